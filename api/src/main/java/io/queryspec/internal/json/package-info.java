/** Values as JSON-B writes them, and the buffer that they are written into. */
@NullMarked
package io.queryspec.internal.json;

import org.jspecify.annotations.NullMarked;
