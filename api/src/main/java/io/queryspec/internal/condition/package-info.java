/** Walks over conditions, and the words that gather terms into a condition on one element. */
@NullMarked
package io.queryspec.internal.condition;

import org.jspecify.annotations.NullMarked;
