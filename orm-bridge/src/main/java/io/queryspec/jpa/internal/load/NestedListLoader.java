package io.queryspec.jpa.internal.load;

import io.queryspec.Window;
import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Dialect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one list property for many owners at once: one statement for the pages, and one for counts and aggregates. */
final class NestedListLoader {
    private final Executor executor;
    private final Run run;
    private final ObjectType entity;
    private final List<Property> path;
    private final View.Many list;
    private long loaded;

    NestedListLoader(Executor executor, Run run, Row.Site list, View.Many view) {
        this.executor = executor;
        this.run = run;
        this.entity = list.entity();
        this.path = list.path();
        this.list = view;
    }

    /** The page of each owner that has one, with its elements as {@code element} shows them. */
    Map<Object, List<@Nullable Object>> pages(Collection<Object> owners, View element) {
        Map<Object, List<@Nullable Object>> pages = new HashMap<>();
        Window window = list.window();
        if (!list.parts().items() || window.limit() == 0) {
            return pages;
        }
        SelectList columns = new SelectList();
        Function<Object[], Object> owner = columns.owner(entity, owners);
        RowReaderFactory.Reader reader = new RowReaderFactory(columns, run, executor.vendor()).subject(element);
        boolean backwards = window.from() == Window.End.LAST;
        Statement statement = Statement.of(entity, path, list.filter(), columns.list())
                .ordered(
                        backwards
                                ? list.ordering().reversedKeys()
                                : list.ordering().keys());
        for (List<Object> chunk : executor.chunks(statement, owners)) {
            for (Object[] tuple : tuples(statement.ownedBy(chunk), owner)) {
                pages.computeIfAbsent(owner.apply(tuple), key -> new ArrayList<>())
                        .add(reader.read(tuple, null));
            }
        }
        if (backwards && !statement.order().isEmpty()) {
            pages.values().forEach(Collections::reverse);
        }
        // The walk counts objects; plain values are counted here, or nothing would bound them.
        run.budget().spend(element instanceof View.Plain ? loaded : 0);
        return pages;
    }

    /** The tuples in the owners' windows, and never more than one past the budget. */
    private List<Object[]> tuples(Statement statement, Function<Object[], Object> owner) {
        Window window = list.window();
        long room = run.budget().remaining() - loaded + 1;
        boolean whole = window.limit() == Window.UNLIMITED && window.skip() == 0;
        if (whole || (window.from() == Window.End.LAST && statement.order().isEmpty())) {
            // A list with no order has no end to read from but the one that it happens to have.
            return cut(counted(executor.page(statement, List.of(), 0, room)), owner, window);
        }
        int owners = statement.owners().size();
        Statement.Arrangement.Lateral lateral =
                executor.lateral(statement, window).orElse(null);
        if (lateral != null) {
            // A row limit that cannot be reached would only mislead the planner.
            List<Object[]> tuples = (long) owners * window.limit() < room
                    ? executor.execute(statement.arranged(lateral), List.of(), query -> {})
                    : executor.page(statement.arranged(lateral), List.of(), 0, room);
            return counted(lateral.form().addsColumn() ? withoutFirstColumn(tuples) : tuples);
        }
        if (owners == 1) {
            return counted(executor.page(statement, List.of(), window.skip(), Math.min(window.limit(), room)));
        }
        if (executor.vendor().dialect() != Dialect.OTHER) {
            Statement ranked = statement.arranged(new Statement.Arrangement.Ranked(window.skip()));
            List<Object[]> tuples = executor.page(ranked, List.of(), 0, Math.min((long) owners * window.limit(), room));
            return counted(withoutFirstColumn(tuples.stream()
                    .filter(tuple -> {
                        long rank = ((Number) tuple[0]).longValue() - window.skip();
                        return rank > 0 && rank <= window.limit();
                    })
                    .toList()));
        }
        // Without window functions, read all if they are few, and else ask for each owner.
        long few = Math.min(owners * ((long) window.skip() + window.limit()), room);
        List<Object[]> all = executor.page(statement, List.of(), 0, few + 1);
        return all.size() <= few
                ? counted(cut(all, owner, new Window(window.skip(), window.limit(), Window.End.FIRST)))
                : statement.owners().stream()
                        .flatMap(key -> tuples(statement.ownedBy(List.of(key)), owner).stream())
                        .toList();
    }

    private static List<Object[]> withoutFirstColumn(List<Object[]> tuples) {
        return tuples.stream()
                .map(tuple -> Arrays.copyOfRange(tuple, 1, tuple.length))
                .toList();
    }

    private static List<Object[]> cut(List<Object[]> tuples, Function<Object[], Object> owner, Window window) {
        if (window.skip() == 0 && tuples.size() <= window.limit()) {
            return tuples;
        }
        Map<Object, List<Object[]>> byOwner = new HashMap<>();
        tuples.forEach(tuple -> byOwner.computeIfAbsent(owner.apply(tuple), key -> new ArrayList<>())
                .add(tuple));
        List<Object[]> kept = new ArrayList<>(tuples.size());
        byOwner.values().forEach(all -> kept.addAll(window.cut(all)));
        return kept;
    }

    private List<Object[]> counted(List<Object[]> tuples) {
        loaded += tuples.size();
        run.budget().require(loaded);
        return tuples;
    }

    /** Each owner's slice, with the totals that its page does not show read in one more statement. */
    Map<Object, Slice> slices(Collection<Object> owners, Map<Object, List<@Nullable Object>> pages) {
        ListParts parts = list.parts();
        Function<Object, List<@Nullable Object>> page = owner -> pages.getOrDefault(owner, List.of());
        Map<Object, Slice> slices = new HashMap<>();
        Function<Object, List<List<Figures.Group>>> groups =
                new GroupLoader(executor, run, new Row.Site(entity, path), List.of()).ofOwners(list, owners);
        if (!parts.count() && parts.aggregates().isEmpty()) {
            owners.forEach(owner -> slices.put(
                    owner, new Slice(list, page.apply(owner), -1, new Figures(List.of(), groups.apply(owner)), null)));
            return slices;
        }
        SelectList columns = new SelectList();
        Function<Object[], Object> key = columns.owner(entity, owners);
        Totals totals = new Totals(parts.summary(), columns);
        Function<Filter, Function<Collection<Object>, Map<Object, Object[]>>> read = filter -> some -> {
            Map<Object, Object[]> byOwner = new HashMap<>();
            executor.rows(
                            Statement.of(entity, path, filter, columns.list()).arranged(Statement.Arrangement.BY_OWNER),
                            some)
                    .forEach(tuple -> byOwner.put(key.apply(tuple), tuple));
            return byOwner;
        };
        List<Object> uncounted = owners.stream()
                .filter(owner ->
                        parts.count() && Totals.shownBy(page.apply(owner).size(), list) < 0)
                .toList();
        Map<Object, Object[]> aggregated = parts.aggregates().isEmpty()
                ? Map.of()
                : read.apply(list.aggregated()).apply(owners);
        // A list that reveals ids counts the denied objects, but adds up none of their values.
        Map<Object, Object[]> counted =
                !parts.aggregates().isEmpty() && list.aggregated().equals(list.filter())
                        ? aggregated
                        : read.apply(list.filter()).apply(uncounted);
        for (Object owner : owners) {
            long shown = Totals.shownBy(page.apply(owner).size(), list);
            slices.put(
                    owner,
                    new Slice(
                            list,
                            page.apply(owner),
                            shown >= 0 ? shown : totals.count(counted.get(owner)),
                            new Figures(totals.aggregates(aggregated.get(owner)), groups.apply(owner)),
                            null));
        }
        return slices;
    }
}
