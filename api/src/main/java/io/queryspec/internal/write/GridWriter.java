package io.queryspec.internal.write;

import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.engine.KeyPart;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.plan.Grid;
import io.queryspec.internal.plan.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes what Kendo's DataSource would compute from all the rows: its aggregates, and a page nested in its groups. */
record GridWriter(Slice list, Grid grid, JsonOutput out, SummaryWriter values) {
    void totals() {
        if (!grid.totals().isEmpty()) {
            aggregates(grid.totals(), list.view().parts().summary(), list.figures(), list.count());
        }
    }

    void groups(Consumer<@Nullable Object> item) {
        List<List<Figures.Group>> all = list.figures().groups();
        groups(0, 0, list.items().size(), all.get(all.size() - 1), item);
    }

    /** Nests a range of the page's items, which are in the order of their groups. */
    private void groups(int depth, int from, int to, List<Figures.Group> groups, Consumer<@Nullable Object> item) {
        Grid.Level level = grid.levels().get(depth);
        boolean last = depth + 1 == grid.levels().size();
        Map<Object, Figures.Group> byKey = new HashMap<>();
        groups.forEach(group -> byKey.putIfAbsent(KeyPart.ofAll(group.parts()), group));
        UnaryOperator<Object> spelling = KeyPart.among(byKey.keySet());
        IntFunction<Object> key =
                place -> spelling.apply(KeyPart.ofAll(list.labels().get(place).subList(depth, depth + 1)));
        for (int start = from, end; start < to; start = end) {
            end = start + 1;
            while (end < to && key.apply(end).equals(key.apply(start))) {
                end++;
            }
            // Rows that were changed between the statements have no group.
            Figures.Group group = byKey.get(key.apply(start));
            out.open('{');
            out.key("field");
            out.text(level.field());
            out.key("value");
            values.plain(
                    level.grouping().key().parts().get(0),
                    list.labels().get(start).get(depth));
            out.key("hasSubgroups");
            out.raw(String.valueOf(!last));
            aggregates(
                    level.figures(),
                    level.grouping().summary(),
                    group == null ? Figures.NONE : group.figures(),
                    group == null ? 0 : group.count());
            out.key("items");
            out.open('[');
            if (last) {
                list.items().subList(start, end).forEach(item);
            } else {
                groups(
                        depth + 1,
                        start,
                        end,
                        group == null ? List.of() : group.figures().groups().get(0),
                        item);
            }
            out.close(']');
            out.close('}');
        }
    }

    /** Of no rows Kendo has no aggregates, and its sum of nothing but nulls is null. */
    private void aggregates(List<Grid.Figure> figures, Summary summary, Figures found, long count) {
        Map<String, List<Grid.Figure>> byField = new LinkedHashMap<>();
        (count == 0 ? List.<Grid.Figure>of() : figures)
                .forEach(figure -> byField.computeIfAbsent(figure.field(), field -> new ArrayList<>())
                        .add(figure));
        out.key("aggregates");
        out.open('{');
        byField.forEach((field, ofField) -> {
            out.key(field);
            out.open('{');
            for (Grid.Figure figure : ofField) {
                out.key(figure.function());
                figure.value()
                        .ifPresentOrElse(
                                place -> values.aggregate(
                                        summary.aggregates().get(place),
                                        found.aggregates().get(figure.witness()) == null
                                                ? null
                                                : found.aggregates().get(place)),
                                () -> out.number(count));
            }
            out.close('}');
        });
        out.close('}');
    }
}
