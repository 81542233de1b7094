package io.queryspec.internal.plan;

import java.util.List;
import java.util.OptionalInt;

/**
 * What Kendo's {@code aggregate} and {@code group} ask of the root list. The list's order starts with the keys of the levels.
 *
 * @param totals over all that match
 */
public record Grid(List<Figure> totals, List<Level> levels) {
    /**
     * One aggregate, by Kendo's names.
     *
     * @param value its place among the aggregates of its list or group; empty for a count
     * @param witness the place of one that is null where there is no value to add
     */
    public record Figure(String field, String function, OptionalInt value, int witness) {}

    /** One field that the page is nested by. */
    public record Level(String field, Grouping grouping, List<Figure> figures) {}
}
