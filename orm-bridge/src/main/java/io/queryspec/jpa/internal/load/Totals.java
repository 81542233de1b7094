package io.queryspec.jpa.internal.load;

import io.queryspec.Window;
import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.jpa.internal.sql.OperandTranslator;
import io.queryspec.jpa.internal.statement.Column;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The count and the aggregates of a list, as the columns of one statement. */
final class Totals {
    private final List<Summary.Aggregate> aggregates;
    private final SelectList columns;
    private final int count;

    Totals(Summary summary, SelectList columns) {
        this.aggregates = summary.aggregates();
        this.columns = columns;
        this.count = columns.add(new Column.Count());
        aggregates.forEach(this::columns);
    }

    private List<Integer> columns(Summary.Aggregate aggregate) {
        List<Column.Function> functions = switch (aggregate.kind()) {
            case MIN -> List.of(Column.Function.MIN);
            case MAX -> List.of(Column.Function.MAX);
            case SUM -> List.of(Column.Function.SUM);
            case AVG -> List.of(Column.Function.SUM, Column.Function.COUNT);
        };
        return functions.stream()
                .map(function -> columns.add(new Column.Total(function, aggregate.operand())))
                .toList();
    }

    /** No tuple stands for an empty list. */
    long count(Object @Nullable [] tuple) {
        return tuple == null ? 0 : ((Number) tuple[count]).longValue();
    }

    List<@Nullable Object> aggregates(Object @Nullable [] tuple) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Summary.Aggregate aggregate : aggregates) {
            List<Integer> at = columns(aggregate);
            Object first = tuple == null ? null : tuple[at.get(0)];
            values.add(
                    switch (aggregate.kind()) {
                        case MIN, MAX -> OperandTranslator.read(aggregate.operand(), first);
                        case SUM, AVG ->
                            Figures.additive(
                                    aggregate.kind(),
                                    (Number) first,
                                    tuple == null || at.size() == 1 ? 0 : ((Number) tuple[at.get(1)]).longValue());
                    });
        }
        return values;
    }

    /** The count, if a page that was not filled tells it; else -1. */
    static long shownBy(int items, View.Many list) {
        Window window = list.window();
        boolean last = list.parts().items() && items < window.limit() && (items > 0 || window.skip() == 0);
        return last && list.after().equals(Filter.TRUE) ? (long) window.skip() + items : -1;
    }

    /** The count, if some grouping has each element in exactly one of its groups, and none of those was cut; else -1. */
    static long shownBy(List<List<Figures.Group>> groups, View.Many list) {
        for (int i = 0; i < groups.size() && list.aggregated().equals(list.filter()); i++) {
            Grouping grouping = list.parts().summary().groupings().get(i);
            if (grouping.key().spread().isEmpty()
                    && grouping.filter().equals(Filter.TRUE)
                    && grouping.window().skip() == 0
                    && groups.get(i).size() < grouping.window().limit()) {
                return groups.get(i).stream().mapToLong(Figures.Group::count).sum();
            }
        }
        return -1;
    }
}
