package io.queryspec.internal.plan;

import io.queryspec.SortKey;
import java.util.List;

/**
 * The order of a list.
 *
 * @param keys all of them, down to the one that breaks ties
 * @param required false if nobody asked for it, so that a list in memory may keep its own
 */
public record Ordering(List<Key> keys, boolean required) {
    /** Nulls come last, unless the key is {@code reversed}: that reads a list from its end. */
    public record Key(Operand operand, SortKey.Direction direction, boolean reversed) {
        public boolean descends() {
            return (direction == SortKey.Direction.DESCENDING) != reversed;
        }
    }

    public List<Key> reversedKeys() {
        return keys.stream()
                .map(key -> new Key(key.operand(), key.direction(), !key.reversed()))
                .toList();
    }
}
