package io.queryspec;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Objects that the application has searched, sorted and paged itself. The library only projects them.
 *
 * @param <T> the type of the objects
 */
public final class Page<T> {
    private final List<T> items;
    private final long total;
    private final @Nullable String next;
    private final boolean rowRulesApplied;
    private final @Nullable QuerySpec rulesOf;

    private Page(
            List<T> items, long total, @Nullable String next, boolean rowRulesApplied, @Nullable QuerySpec rulesOf) {
        this.rulesOf = rulesOf;
        this.items = items;
        this.total = total;
        this.next = next;
        this.rowRulesApplied = rowRulesApplied;
    }

    /** These objects, out of {@code total} that match. */
    public static <T> Page<T> of(List<? extends T> items, long total) {
        return new Page<>(List.copyOf(items), total, null, false, null);
    }

    /**
     * States that {@link QuerySpec#rowCondition} was applied to the objects and the total. Without it, a page of a
     * type that has a row rule fails the request.
     */
    public Page<T> withRowRulesApplied() {
        return new Page<>(items, total, next, true, null);
    }

    /**
     * States that the row conditions of this query were applied: to the objects, the total, and each related type that
     * its search or sort leads through. Unlike {@link #withRowRulesApplied}, that holds only for an answer whose caller
     * has the same.
     */
    public Page<T> withRowRulesOf(QuerySpec query) {
        return new Page<>(items, total, next, false, query.snapshot());
    }

    /** Gives {@code next} the application's own cursor, which comes back in {@link Options#after()}. */
    public Page<T> withNext(String cursor) {
        return new Page<>(items, total, cursor, rowRulesApplied, rulesOf);
    }

    /** The objects of this page. */
    public List<T> items() {
        return items;
    }

    /** How many match, on all pages together. */
    public long total() {
        return total;
    }

    /** The cursor of the following page. */
    public Optional<String> next() {
        return Optional.ofNullable(next);
    }

    /** Whether the application has stated that it applied the row rules, of whichever query. */
    public boolean rowRulesApplied() {
        return rowRulesApplied || rulesOf != null;
    }

    /** Whether it has been stated that what this query's row rules demand of a type was applied. */
    public boolean rowRulesApplied(QuerySpec query, Class<?> type) {
        return rulesOf == null ? rowRulesApplied : rulesOf.rowCondition(type).equals(query.rowCondition(type));
    }

    /** Whether that has been stated for a type that the search or the sort leads through. */
    public boolean rowRulesAppliedAlongPaths(QuerySpec query, Class<?> type) {
        return rulesOf != null && rowRulesApplied(query, type);
    }
}
