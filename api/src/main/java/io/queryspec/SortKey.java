package io.queryspec;

/**
 * One key of an order. Nulls come last in both directions.
 *
 * @param path a dotted path of JSON names
 * @param direction which way
 */
public record SortKey(String path, Direction direction) {
    /** Which way a key sorts. */
    public enum Direction {
        /** Smallest first. */
        ASCENDING,
        /** Largest first. */
        DESCENDING
    }

    /** The key as a client writes it: {@code -price}. */
    @Override
    public String toString() {
        return direction == Direction.DESCENDING ? "-" + path : path;
    }
}
