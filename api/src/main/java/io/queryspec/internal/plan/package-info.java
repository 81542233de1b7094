/** A checked query: resolved properties, typed values, and the row rules woven in. Engines take nothing else. */
@NullMarked
package io.queryspec.internal.plan;

import org.jspecify.annotations.NullMarked;
