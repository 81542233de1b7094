/** Runs a query on Jakarta Persistence. Start at {@link io.queryspec.jpa.JpaQuery}. */
@NullMarked
package io.queryspec.jpa;

import org.jspecify.annotations.NullMarked;
