package io.queryspec.jpa.internal.load;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import io.queryspec.Window;
import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.engine.KeyPart;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.sql.OperandTranslator;
import io.queryspec.jpa.internal.sql.RootRestriction;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Dialect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the groups of a list for all its owners: one statement for each grouping, and one for the fields of its keys unless those are plain columns. */
final class GroupLoader {

    /**
     * The lists or the groups whose elements are grouped. Each is known by its owner, if it has one, and then its keys.
     *
     * @param filter lets their elements pass, and perhaps more
     * @param keys the values of the groups above
     * @param whole whether the filter lets no others pass
     */
    private record Parents(
            Set<List<@Nullable Object>> ids,
            Collection<Object> owners,
            Filter filter,
            List<Operand> keys,
            boolean whole) {}

    /** A group as its statement gave it. */
    @SuppressWarnings("ArrayRecordComponent") // it is never compared
    private record Found(List<@Nullable Object> parent, List<@Nullable Object> parts, Object[] tuple) {
        List<@Nullable Object> id() {
            return Stream.concat(parent.stream(), KeyPart.ofAll(parts).stream()).toList();
        }
    }

    private final Executor executor;
    private final Run run;
    private final Row.Site list;
    private final List<RootRestriction> restrictions;
    private long loaded;

    GroupLoader(Executor executor, Run run, Row.Site list, List<RootRestriction> restrictions) {
        this.executor = executor;
        this.run = run;
        this.list = list;
        this.restrictions = restrictions;
    }

    List<List<Figures.Group>> ofRoot(View.Many view) {
        return read(
                        view.parts().summary(),
                        new Parents(Set.of(List.of()), List.of(), view.aggregated(), List.of(), true))
                .apply(List.of());
    }

    Function<Object, List<List<Figures.Group>>> ofOwners(View.Many view, Collection<Object> owners) {
        Summary summary = view.parts().summary();
        if (summary.groupings().isEmpty()) {
            return owner -> List.of();
        }
        Set<List<@Nullable Object>> ids = owners.stream()
                .map(Collections::<@Nullable Object>singletonList)
                .collect(toSet());
        return read(summary, new Parents(ids, owners, view.aggregated(), List.of(), true))
                .compose(Collections::singletonList);
    }

    private Function<List<@Nullable Object>, List<List<Figures.Group>>> read(Summary summary, Parents parents) {
        List<Map<List<@Nullable Object>, List<Figures.Group>>> all = summary.groupings().stream()
                .map(grouping -> read(grouping, parents))
                .toList();
        return parent -> all.stream()
                .map(groups -> groups.getOrDefault(parent, List.of()))
                .toList();
    }

    private Map<List<@Nullable Object>, List<Figures.Group>> read(Grouping grouping, Parents parents) {
        SelectList columns = new SelectList();
        Totals totals = new Totals(grouping.summary(), columns);
        Optional<RowReaderFactory.Reader> joined = new GroupKeyReader(executor, run).in(columns, grouping.key());
        List<Found> found = parents.ids().isEmpty() || grouping.window().limit() == 0
                ? List.of()
                : find(grouping, parents, columns);
        Function<Found, @Nullable Object> key = joined.isPresent()
                ? group -> joined.get().read(group.tuple(), null)
                : keys(grouping.key().related(), found);
        Function<List<@Nullable Object>, List<List<Figures.Group>>> below =
                grouping.summary().groupings().isEmpty()
                        ? id -> List.of()
                        : read(grouping.summary(), below(grouping, parents, found));
        Map<List<@Nullable Object>, List<Figures.Group>> groups = new HashMap<>();
        for (Found group : found) {
            groups.computeIfAbsent(group.parent(), parent -> new ArrayList<>())
                    .add(new Figures.Group(
                            group.parts(),
                            key.apply(group),
                            totals.count(group.tuple()),
                            new Figures(totals.aggregates(group.tuple()), below.apply(group.id()))));
        }
        if (grouping.window().from() == Window.End.LAST) {
            groups.values().forEach(Collections::reverse);
        }
        return groups;
    }

    private Function<Found, @Nullable Object> keys(Grouping.@Nullable Related related, List<Found> found) {
        if (related == null) {
            return group -> group.parts().get(0);
        }
        Map<Object, @Nullable Object> rows = new GapLoader(executor, run)
                .toOnes(
                        new Row.Site(related.type(), List.of()),
                        related.view(),
                        found.stream()
                                .map(group -> KeyPart.id(group.parts()))
                                .filter(Objects::nonNull)
                                .collect(toCollection(LinkedHashSet::new)));
        return group -> rows.get(KeyPart.id(group.parts()));
    }

    /** Where some groups were left out, so are their elements. */
    private static Parents below(Grouping grouping, Parents parents, List<Found> found) {
        Window window = grouping.window();
        boolean all = window.skip() == 0
                && grouping.filter().equals(Filter.TRUE)
                && found.stream().collect(groupingBy(Found::parent, counting())).values().stream()
                        .allMatch(size -> size < window.limit());
        Filter among = all
                ? Filter.TRUE
                : grouping.key().among().apply(found.stream().map(Found::parts).toList());
        return new Parents(
                found.stream().map(Found::id).collect(toSet()),
                parents.owners(),
                Filter.all(parents.filter(), among),
                Stream.concat(parents.keys().stream(), grouping.key().parts().stream())
                        .toList(),
                parents.whole()
                        && (all
                                || (parents.ids().size() == 1
                                        && grouping.key().parts().size() == 1
                                        && !among.equals(Filter.TRUE))));
    }

    /** The groups in each parent's window, in their order. */
    private List<Found> find(Grouping grouping, Parents parents, SelectList columns) {
        List<Function<Object[], @Nullable Object>> parent = new ArrayList<>();
        if (!parents.owners().isEmpty()) {
            Function<Object[], Object> owner = columns.owner(list.entity(), parents.owners());
            parent.add(tuple -> owner.apply(tuple));
        }
        List<Function<Object[], @Nullable Object>> parts = new ArrayList<>();
        List<Operand> keys = Stream.concat(parents.keys().stream(), grouping.key().parts().stream())
                .toList();
        for (int i = 0; i < keys.size(); i++) {
            Operand key = keys.get(i);
            int column = columns.add(new Column.GroupKey(i));
            Function<Object[], @Nullable Object> value = tuple -> OperandTranslator.read(key, tuple[column]);
            (i < parents.keys().size() ? parent : parts)
                    .add(i < parents.keys().size() ? value.andThen(KeyPart::of) : value);
        }
        Function<List<@Nullable Object>, List<@Nullable Object>> asked = spelling(parents);
        Map<List<@Nullable Object>, List<Found>> byParent = new LinkedHashMap<>();
        Window rest = tuples(grouping, parents, columns, tuple -> {
            List<@Nullable Object> id = asked.apply(SelectList.read(parent, tuple));
            if (parents.ids().contains(id)) {
                byParent.computeIfAbsent(id, unused -> new ArrayList<>())
                        .add(new Found(id, SelectList.read(parts, tuple), tuple));
            }
        });
        return byParent.values().stream()
                .flatMap(groups -> rest.cut(groups).stream())
                .toList();
    }

    /**
     * Where a collation takes two spellings of a key for equal, each statement may give another. One that is some parent's as it
     * stands may also be that of a group which this parent does not show.
     */
    @SuppressWarnings("unchecked") // it gives one of the lists that it was given
    private static Function<List<@Nullable Object>, List<@Nullable Object>> spelling(Parents parents) {
        UnaryOperator<Object> among = KeyPart.among(List.copyOf(parents.ids()));
        Set<@Nullable Object> shown = parents.whole()
                ? Set.of()
                : parents.ids().stream().flatMap(List::stream).collect(toSet());
        return id -> !parents.whole() && shown.containsAll(id) ? id : (List<@Nullable Object>) among.apply(id);
    }

    /** Runs the statement, and returns the window that is still to be cut from each parent's groups. */
    private Window tuples(Grouping grouping, Parents parents, SelectList columns, Consumer<Object[]> reader) {
        Window window = grouping.window();
        Ordering ordering = grouping.paging().ordering();
        boolean one = parents.ids().size() == 1 && parents.whole();
        boolean ranks = !one && canRank(grouping) && (window.limit() != Window.UNLIMITED || window.skip() > 0);
        Grouping.Key key = grouping.key();
        Statement statement = Statement.of(list.entity(), list.path(), parents.filter(), columns.list())
                .ordered(window.from() == Window.End.LAST ? ordering.reversedKeys() : ordering.keys())
                .arranged(new Statement.Arrangement.Grouped(
                        parents.keys(),
                        key.spread(),
                        key.parts(),
                        grouping.filter(),
                        ranks ? new Statement.Arrangement.Ranked(window.skip()) : null));
        long wanted = one || (ranks && parents.whole()) ? (long) parents.ids().size() * window.limit() : Long.MAX_VALUE;
        for (List<Object> owners :
                parents.owners().isEmpty() ? List.of(List.of()) : executor.chunks(statement, parents.owners())) {
            long room = run.budget().remaining() - loaded + 1;
            for (Object[] tuple : executor.page(
                    statement.ownedBy(owners), restrictions, one ? window.skip() : 0, Math.min(wanted, room))) {
                long rank = ranks ? ((Number) tuple[tuple.length - 1]).longValue() - window.skip() : 1;
                if (rank > 0 && rank <= window.limit()) {
                    run.budget().require(++loaded);
                    reader.accept(tuple);
                }
            }
        }
        return new Window(one || ranks ? 0 : window.skip(), window.limit(), Window.End.FIRST);
    }

    /** MariaDB numbers groups wrongly where they count distinct values. */
    private boolean canRank(Grouping grouping) {
        Dialect dialect = executor.vendor().dialect();
        return dialect != Dialect.OTHER
                && (dialect != Dialect.MARIADB || grouping.key().spread().isEmpty());
    }
}
