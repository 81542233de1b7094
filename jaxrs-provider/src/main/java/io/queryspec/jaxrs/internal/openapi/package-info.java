/** The endpoints' parameters and schemas in an OpenAPI document. */
@NullMarked
package io.queryspec.jaxrs.internal.openapi;

import org.jspecify.annotations.NullMarked;
