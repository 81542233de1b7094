/** Binds what is spelt with dotted paths: conditions, sort keys and totals. */
@NullMarked
package io.queryspec.internal.path;

import org.jspecify.annotations.NullMarked;
