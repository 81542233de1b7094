/** EclipseLink as a {@link io.queryspec.jpa.internal.vendor.Vendor}, reached by reflection because servers hide its classes. */
@NullMarked
package io.queryspec.jpa.internal.eclipselink;

import org.jspecify.annotations.NullMarked;
