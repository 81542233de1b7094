package io.queryspec.jpa.internal.load;

import io.queryspec.Window;
import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.column.Precision;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.sql.OperandTranslator;
import io.queryspec.jpa.internal.sql.RootRestriction;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.Statement;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a root list: one statement for its page, one for its count and aggregates if neither the page nor a grouping shows them, and its groups. */
final class RootListLoader {
    private final Executor executor;
    private final Run run;

    RootListLoader(Executor executor, Run run) {
        this.executor = executor;
        this.run = run;
    }

    Slice read(View.Many list, List<RootRestriction> restrictions) {
        ListParts parts = list.parts();
        ObjectType entity = ((View.One) list.element()).level().type();
        List<@Nullable Object> items = new ArrayList<>();
        List<List<@Nullable Object>> labels = new ArrayList<>(0);
        String next =
                (parts.items() || parts.cursors() != null) && list.window().limit() > 0
                        ? page(list, restrictions, items, labels)
                        : null;
        List<List<Figures.Group>> groups =
                new GroupLoader(executor, run, new Row.Site(entity, List.of()), restrictions).ofRoot(list);
        long count = Math.max(Totals.shownBy(items.size(), list), Totals.shownBy(groups, list));
        List<@Nullable Object> aggregates = List.of();
        if ((parts.count() && count < 0) || !parts.aggregates().isEmpty()) {
            SelectList columns = new SelectList();
            Totals totals = new Totals(parts.summary(), columns);
            Object[] tuple = executor.execute(
                            Statement.of(entity, List.of(), list.filter(), columns.list()), restrictions, query -> {})
                    .get(0);
            count = totals.count(tuple);
            aggregates = totals.aggregates(tuple);
        }
        return new Slice(list, items, count, new Figures(aggregates, groups), next, labels);
    }

    /** Adds the page to {@code items} and {@code labels}, and returns the cursor of the next one. */
    private @Nullable String page(
            View.Many list,
            List<RootRestriction> restrictions,
            List<@Nullable Object> items,
            List<List<@Nullable Object>> labels) {
        ObjectType entity = ((View.One) list.element()).level().type();
        Window window = list.window();
        Function<List<@Nullable Object>, String> cursors = list.parts().cursors();
        SelectList columns = new SelectList();
        RowReaderFactory.Reader reader = list.parts().items()
                ? new RowReaderFactory(columns, run, executor.vendor()).subject(list.element())
                : null;
        List<Ordering.Key> keys = window.from() == Window.End.FIRST
                ? list.ordering().keys()
                : list.ordering().reversedKeys();
        List<Function<Object[], @Nullable Object>> sorted = cursors == null
                ? List.of()
                : keys.stream()
                        .map(key -> sortValue(entity, key.operand(), columns))
                        .toList();
        List<Function<Object[], @Nullable Object>> labelled = keys.stream()
                .limit(list.parts().labels())
                .map(key -> columns.sorted(key.operand()))
                .toList();
        Statement statement = Statement.of(entity, List.of(), Filter.all(list.filter(), list.after()), columns.list())
                .ordered(keys);
        // One row more tells whether there is a next page.
        long most = Math.min(window.limit(), run.budget().remaining() + 1) + (cursors == null ? 0 : 1);
        List<Object[]> tuples = executor.page(statement, restrictions, window.skip(), most);
        List<Object[]> page = tuples.subList(0, Math.min(tuples.size(), window.limit()));
        run.budget().require(page.size());
        if (reader != null) {
            page.forEach(tuple -> items.add(reader.read(tuple, null)));
        }
        if (!labelled.isEmpty()) {
            page.forEach(tuple -> labels.add(SelectList.read(labelled, tuple)));
        }
        if (window.from() == Window.End.LAST) {
            Collections.reverse(items);
        }
        if (cursors == null || tuples.size() == page.size()) {
            return null;
        }
        List<@Nullable Object> last = SelectList.read(sorted, page.get(page.size() - 1));
        // Providers and drivers shift its offset or cut its fraction, so that it may not find its own row again.
        if (last.stream().anyMatch(OffsetTime.class::isInstance)) {
            throw Faults.inexactCursor("sort");
        }
        return cursors.apply(last);
    }

    /** Reads one value of a cursor. */
    private Function<Object[], @Nullable Object> sortValue(ObjectType entity, Operand operand, SelectList columns) {
        int shown = columns.add(new Column.Sorted(operand));
        Precision finer = executor.precision(entity, operand).orElse(null);
        int exact = finer == null ? shown : columns.add(new Column.Exact(operand, finer));
        return tuple -> {
            Object value = OperandTranslator.read(operand, tuple[shown]);
            return value == null || finer == null ? value : finer.cursorValue(value, tuple[exact]);
        };
    }
}
