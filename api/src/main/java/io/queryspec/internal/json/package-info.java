/** The buffer that JSON is written into. */
@NullMarked
package io.queryspec.internal.json;

import org.jspecify.annotations.NullMarked;
