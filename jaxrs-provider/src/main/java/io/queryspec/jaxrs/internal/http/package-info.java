/** What the library reads of a request and writes of a response, the same on every server. */
@NullMarked
package io.queryspec.jaxrs.internal.http;

import org.jspecify.annotations.NullMarked;
