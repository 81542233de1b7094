/** A client's text becomes a typed value, or a test on values of one type. */
@NullMarked
package io.queryspec.internal.value;

import org.jspecify.annotations.NullMarked;
