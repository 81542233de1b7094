/** Where Quarkus finds the library. It loads no portable extension, and Quarkus REST no feature. */
@NullMarked
package io.queryspec.jaxrs.internal.quarkus;

import org.jspecify.annotations.NullMarked;
