/** What stands behind {@link io.queryspec.jpa.JpaQuery}, and what the core knows as its persistence. */
@NullMarked
package io.queryspec.jpa.internal;

import org.jspecify.annotations.NullMarked;
