package io.queryspec.internal.engine;

import io.queryspec.internal.plan.View;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of the answer, with what was asked about it.
 *
 * @param count -1 if it is not known
 * @param next the cursor of the following page
 * @param labels the first sort values of each item, where the view wants them
 */
public record Slice(
        View.Many view,
        List<@Nullable Object> items,
        long count,
        Figures figures,
        @Nullable String next,
        List<List<@Nullable Object>> labels) {
    public Slice(View.Many view, List<@Nullable Object> items, long count, Figures figures, @Nullable String next) {
        this(view, items, count, figures, next, List.of());
    }

    public Slice with(List<List<Figures.Group>> groups) {
        return new Slice(view, items, count, new Figures(figures.aggregates(), groups), next, labels);
    }
}
