/** The translation of statements to Criteria. */
@NullMarked
package io.queryspec.jpa.internal.sql;

import org.jspecify.annotations.NullMarked;
