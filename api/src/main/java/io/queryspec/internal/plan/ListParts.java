package io.queryspec.internal.plan;

import java.util.List;
import java.util.Locale;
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
        List<Aggregate> aggregates,
        @Nullable Function<List<@Nullable Object>, String> cursors) {

    public static final ListParts ITEMS = new ListParts(true, true, false, List.of(), null);

    /** One value under {@code sum}, {@code avg}, {@code min} or {@code max}. */
    public record Aggregate(Kind kind, String key, Operand operand) {}

    public enum Kind {
        SUM,
        AVG,
        MIN,
        MAX;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
