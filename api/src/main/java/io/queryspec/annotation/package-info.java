/** What an application can say on its classes. None of it is needed to start. */
@NullMarked
package io.queryspec.annotation;

import org.jspecify.annotations.NullMarked;
