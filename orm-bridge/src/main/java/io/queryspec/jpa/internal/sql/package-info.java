/** Statements as values, and their translation to Criteria. */
@NullMarked
package io.queryspec.jpa.internal.sql;

import org.jspecify.annotations.NullMarked;
