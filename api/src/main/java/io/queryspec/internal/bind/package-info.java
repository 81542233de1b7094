/** The second stage: the names of a query meet the model and the caller, and become a plan. */
@NullMarked
package io.queryspec.internal.bind;

import org.jspecify.annotations.NullMarked;
