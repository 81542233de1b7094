/** What an application meets: the query ({@link io.queryspec.QuerySpec}), its parts, its answer and its errors. */
@NullMarked
package io.queryspec;

import org.jspecify.annotations.NullMarked;
