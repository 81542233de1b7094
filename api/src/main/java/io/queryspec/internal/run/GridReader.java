package io.queryspec.internal.run;

import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Grid;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a root list, and then the groups that a grid nests its page in: only those on the page, but each over all that match. */
public final class GridReader {
    private GridReader() {}

    /** The grid's groups come after those that the fields ask for. */
    public static Slice read(View.Many list, Function<View.Many, Slice> engine) {
        Slice page = engine.apply(list);
        Grid grid = list.parts().grid();
        if (grid == null || page.labels().isEmpty()) {
            return page;
        }
        Filter onPage = Filter.TRUE;
        List<Grouping> below = List.of();
        for (int i = grid.levels().size() - 1; i >= 0; i--) {
            int level = i;
            Grouping grouping = grid.levels().get(level).grouping();

            Filter among = grouping.key()
                    .among()
                    .apply(page.labels().stream()
                            .map(labels -> labels.subList(level, level + 1))
                            .toList());
            // The groups above must count all their rows, so a lower level keeps groups rather than rows.
            below = List.of(grouping.with(
                    level == 0 || among.equals(Filter.TRUE)
                            ? Filter.TRUE
                            : Hop.along(List.of(Hop.of(new Step.Sample())), among),
                    new Summary(grouping.summary().aggregates(), below)));
            onPage = among;
        }
        Slice grouped =
                engine.apply(list.where(onPage).showing(list.element(), ListParts.of(new Summary(List.of(), below))));
        return page.with(Stream.concat(page.figures().groups().stream(), grouped.figures().groups().stream())
                .toList());
    }
}
