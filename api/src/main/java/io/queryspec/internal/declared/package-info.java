/** What annotations, the setup and the persistence units declare of the application's classes. */
@NullMarked
package io.queryspec.internal.declared;

import org.jspecify.annotations.NullMarked;
