/** The library in JAX-RS. It registers itself; an application meets only {@link io.queryspec.jaxrs.Queryable}. */
@NullMarked
package io.queryspec.jaxrs;

import org.jspecify.annotations.NullMarked;
