/** Fills an empty database at start. */
@NullMarked
package io.queryspec.store.data;

import org.jspecify.annotations.NullMarked;
