/** The rows engine: it fills the gaps of an answer from tuple queries, and loads entities only where a getter needs one. */
@NullMarked
package io.queryspec.jpa.internal.load;

import org.jspecify.annotations.NullMarked;
