package io.queryspec.internal.plan;

import io.queryspec.SortKey;
import java.util.List;

/**
 * The order of a list.
 *
 * @param keys all of them, down to the one that breaks ties
 */
public record Ordering(List<Key> keys, Need need) {
    /** What becomes of the order that a list in memory has. */
    public enum Need {
        /** The keys replace it. */
        REQUIRED,
        /** Nobody asked for another, so it may stay. */
        OPTIONAL,
        /** It is the one that is meant, so a provider must load the list. There are no keys. */
        AS_LOADED
    }

    public boolean required() {
        return need == Need.REQUIRED;
    }

    /** Whether it is that of an order column, which a list in memory has already. */
    public boolean isByPosition() {
        return !keys.isEmpty() && keys.get(0).operand().end() instanceof Step.Position;
    }

    /** Nulls come last, unless the key is {@code reversed}: that reads its order from the end. */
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
