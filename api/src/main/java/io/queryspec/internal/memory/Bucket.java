package io.queryspec.internal.memory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A group in the making.
 *
 * @param parts its key's values
 * @param sample the first value, at the end of the key's lists, that gave them
 * @param members each element that has them, once
 */
record Bucket(List<@Nullable Object> parts, @Nullable Object sample, List<@Nullable Object> members) {}
