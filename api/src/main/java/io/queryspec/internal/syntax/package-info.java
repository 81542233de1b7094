/** The first stage: text in any spelling becomes one tree of names, and that tree prints back as text. */
@NullMarked
package io.queryspec.internal.syntax;

import org.jspecify.annotations.NullMarked;
