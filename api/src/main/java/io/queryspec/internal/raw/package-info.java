/** Bodies, JSON and names with brackets before they mean anything, and the count of their parts against the limits. */
@NullMarked
package io.queryspec.internal.raw;

import org.jspecify.annotations.NullMarked;
