/** The library's part of a MicroProfile OpenAPI document. */
@NullMarked
package io.queryspec.jaxrs.openapi;

import org.jspecify.annotations.NullMarked;
