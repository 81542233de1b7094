/** The second stage: names meet the model and the caller, and become a plan. Only this stage knows names, access rules and the conversion of values, so the engines cannot disagree about them. */
@NullMarked
package io.queryspec.internal.bind;

import org.jspecify.annotations.NullMarked;
