/** The TypeScript client, made for the endpoints as one caller sees them. */
@NullMarked
package io.queryspec.jaxrs.internal.client;

import org.jspecify.annotations.NullMarked;
