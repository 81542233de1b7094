/** What one level of {@code fields} selects, once stars, groups, defaults and exclusions are worked out. Queries and allow-lists both ask here. */
@NullMarked
package io.queryspec.internal.select;

import org.jspecify.annotations.NullMarked;
