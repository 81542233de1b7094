/** What every engine works with: the rows that it fills, the budget that it spends, and what it may ask of a database. */
@NullMarked
package io.queryspec.internal.engine;

import org.jspecify.annotations.NullMarked;
