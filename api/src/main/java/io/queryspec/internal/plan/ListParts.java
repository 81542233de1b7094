package io.queryspec.internal.plan;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is asked about a list.
 *
 * @param bare whether it is written as an array, with no object around it
 * @param cursors makes {@code next} from the last element's sort values; null if {@code next} is not asked for
 */
public record ListParts(
        boolean bare,
        boolean items,
        boolean count,
        Summary summary,
        @Nullable Function<List<@Nullable Object>, String> cursors,
        @Nullable Grid grid) {
    public static final ListParts ITEMS = new ListParts(true, true, false, Summary.NONE, null, null);

    /** Nothing but aggregates and groups. */
    public static ListParts of(Summary summary) {
        return new ListParts(false, false, false, summary, null, null);
    }

    public List<Summary.Aggregate> aggregates() {
        return summary.aggregates();
    }

    /** How many of each item's sort values are wanted with it. */
    public int labels() {
        return grid == null ? 0 : grid.levels().size();
    }
}
