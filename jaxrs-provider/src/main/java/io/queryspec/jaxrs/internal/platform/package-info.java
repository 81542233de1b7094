/** All that differs between servers: one class for each JAX-RS runtime, and the APIs that may be absent. */
@NullMarked
package io.queryspec.jaxrs.internal.platform;

import org.jspecify.annotations.NullMarked;
