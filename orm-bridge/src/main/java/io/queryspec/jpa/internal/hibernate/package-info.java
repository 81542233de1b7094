/** Hibernate ORM as a {@link io.queryspec.jpa.internal.vendor.Vendor}. No other package imports its types. */
@NullMarked
package io.queryspec.jpa.internal.hibernate;

import org.jspecify.annotations.NullMarked;
