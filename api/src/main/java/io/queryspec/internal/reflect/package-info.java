/** The application's classes as Java has them: fields, getters, supertypes and bytecode. */
@NullMarked
package io.queryspec.internal.reflect;

import org.jspecify.annotations.NullMarked;
