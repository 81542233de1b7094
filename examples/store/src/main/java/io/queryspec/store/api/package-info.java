/** The store's resources, under {@code /api}. */
@NullMarked
package io.queryspec.store.api;

import org.jspecify.annotations.NullMarked;
