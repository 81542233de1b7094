package io.queryspec.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What is computed over all the elements of a list or a group, beside their count. */
public record Summary(List<Aggregate> aggregates, List<Grouping> groupings) {
    public static final Summary NONE = new Summary(List.of(), List.of());

    /**
     * One value under {@code sum}, {@code avg}, {@code min} or {@code max}.
     *
     * @param path the keys that it is written under; none for one that only a {@link Grid} shows
     */
    public record Aggregate(Kind kind, List<String> path, Operand operand) {}

    public enum Kind {
        SUM,
        AVG,
        MIN,
        MAX;

        public static Optional<Kind> named(String word) {
            return Arrays.stream(values())
                    .filter(kind -> kind.toString().equals(word))
                    .findFirst();
        }

        /** Whether it gives a new number, rather than one of the values. */
        public boolean adds() {
            return this == SUM || this == AVG;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
