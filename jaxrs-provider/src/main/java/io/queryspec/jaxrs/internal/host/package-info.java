/** What the application runs on: which APIs it has, whose a class is, and its configuration. */
@NullMarked
package io.queryspec.jaxrs.internal.host;

import org.jspecify.annotations.NullMarked;
