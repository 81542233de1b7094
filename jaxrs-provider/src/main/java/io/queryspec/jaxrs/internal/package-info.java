/** The providers that lead a request to the library and its answer back. */
@NullMarked
package io.queryspec.jaxrs.internal;

import org.jspecify.annotations.NullMarked;
