/** Where a server finds the library. Service files, and perhaps an application's configuration, name these classes, so they stay here. */
@NullMarked
package io.queryspec.jaxrs.internal;

import org.jspecify.annotations.NullMarked;
