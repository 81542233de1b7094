/** The third stage: one walk through the answer, which has each gap filled by the engine that has its value. */
@NullMarked
package io.queryspec.internal.run;

import org.jspecify.annotations.NullMarked;
