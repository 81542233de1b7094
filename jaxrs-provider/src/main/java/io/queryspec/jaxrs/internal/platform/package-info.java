/** What a server offers beyond JAX-RS: one class for each runtime, CDI, and the other APIs that may be absent. */
@NullMarked
package io.queryspec.jaxrs.internal.platform;

import org.jspecify.annotations.NullMarked;
