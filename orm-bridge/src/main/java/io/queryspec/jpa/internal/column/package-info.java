/** What columns really hold: their nulls, their precision, and the insides of arrays and JSON. */
@NullMarked
package io.queryspec.jpa.internal.column;

import org.jspecify.annotations.NullMarked;
