/** Statements as values. */
@NullMarked
package io.queryspec.jpa.internal.statement;

import org.jspecify.annotations.NullMarked;
