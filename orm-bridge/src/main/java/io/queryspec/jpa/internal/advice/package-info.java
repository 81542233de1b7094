/** What the indexes mean for a statement: how a list is best read, and which of them explain asks for. */
@NullMarked
package io.queryspec.jpa.internal.advice;

import org.jspecify.annotations.NullMarked;
