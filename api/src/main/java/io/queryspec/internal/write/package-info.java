/** The last stage: loaded rows become JSON in its envelope. */
@NullMarked
package io.queryspec.internal.write;

import org.jspecify.annotations.NullMarked;
