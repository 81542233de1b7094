/** The indexes that statements lack, for explain. */
@NullMarked
package io.queryspec.jpa.internal.advice;

import org.jspecify.annotations.NullMarked;
