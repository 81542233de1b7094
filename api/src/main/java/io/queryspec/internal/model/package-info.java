/** The application's classes as JSON-B and its persistence units see them. The model knows no caller. */
@NullMarked
package io.queryspec.internal.model;

import org.jspecify.annotations.NullMarked;
