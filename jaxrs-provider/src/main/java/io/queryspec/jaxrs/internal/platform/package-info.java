/** What differs between servers: one class for each JAX-RS runtime, and CDI. */
@NullMarked
package io.queryspec.jaxrs.internal.platform;

import org.jspecify.annotations.NullMarked;
