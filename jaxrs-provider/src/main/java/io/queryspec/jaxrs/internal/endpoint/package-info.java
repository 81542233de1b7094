/** Which resource methods have opted in, and what their annotations declare. */
@NullMarked
package io.queryspec.jaxrs.internal.endpoint;

import org.jspecify.annotations.NullMarked;
