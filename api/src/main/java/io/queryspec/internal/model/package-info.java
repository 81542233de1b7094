/** The application's classes as types of the language, from what the mapper and the persistence units say. It knows no caller. */
@NullMarked
package io.queryspec.internal.model;

import org.jspecify.annotations.NullMarked;
