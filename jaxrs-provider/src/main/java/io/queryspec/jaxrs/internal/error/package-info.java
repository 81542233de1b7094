/** Faults and exceptions as error responses. */
@NullMarked
package io.queryspec.jaxrs.internal.error;

import org.jspecify.annotations.NullMarked;
