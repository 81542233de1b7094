/** Jackson's answers to what the model asks of a mapper. Jackson is optional: only {@code JacksonHints} loads without it. */
@NullMarked
package io.queryspec.internal.jackson;

import org.jspecify.annotations.NullMarked;
