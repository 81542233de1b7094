/** Binds what is spelt with dotted paths: conditions, the values of sort keys and groups, and totals. */
@NullMarked
package io.queryspec.internal.path;

import org.jspecify.annotations.NullMarked;
