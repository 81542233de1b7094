package io.queryspec.jpa.internal.load;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills the gaps of one member, by the way that its property is stored. */
final class GapLoader {
    private final Executor executor;
    private final Run run;

    GapLoader(Executor executor, Run run) {
        this.executor = executor;
        this.run = run;
    }

    void fill(Row.Site given, List<Row.Gap> gaps) {
        Member member = gaps.get(0).member();
        Property property = member.property();
        // A subtype's property is read from that subtype.
        Row.Site site = given.path().isEmpty() && !given.entity().isA(property.owner())
                ? new Row.Site(property.owner(), List.of())
                : given;
        if (property.storage() == OrmMapping.Storage.COLUMN || property.storage() == OrmMapping.Storage.EMBEDDED) {
            Map<Shape, List<Row.Gap>> byShape = new LinkedHashMap<>();
            gaps.forEach(gap -> byShape.computeIfAbsent(gap.row().shape(), shape -> new ArrayList<>())
                    .add(gap));
            byShape.forEach((shape, some) ->
                    columns(site.path().isEmpty() ? new Row.Site(shape.type(), List.of()) : site, some));
            return;
        }
        Set<Object> owners = owners(gaps);
        Map<Object, ?> values = switch (property.storage()) {
            case TO_ONE -> toOnes(site.into(property), (View.One) member.view(), owners);
            case MAP -> maps(site.into(property), member.view(), owners);
            default -> lists(site.into(property), (View.Many) member.view(), owners);
        };
        gaps.forEach(gap -> gap.fill(values.get(gap.row().key())));
    }

    private static Set<Object> owners(List<Row.Gap> gaps) {
        Set<Object> owners = new LinkedHashSet<>();
        gaps.forEach(gap -> owners.add(requireNonNull(gap.row().key())));
        return owners;
    }

    /** Reads the gap's member, and with it all else that these rows lack and one statement can give. */
    private void columns(Row.Site site, List<Row.Gap> gaps) {
        Row first = gaps.get(0).row();
        boolean fromMemory = gaps.stream().anyMatch(gap -> gap.row().isFromMemory());
        SelectList columns = new SelectList();
        Function<Object[], Object> owner = columns.owner(site.entity(), owners(gaps));
        RowReaderFactory readers = new RowReaderFactory(columns, run, executor.vendor());
        Map<Integer, RowReaderFactory.Reader> byIndex = new HashMap<>();
        for (int i = 0; i < first.shape().size(); i++) {
            boolean wanted = i == gaps.get(0).index()
                    || (!fromMemory
                            && first.get(i) == Row.UNLOADED
                            && first.shape().member(i).hasProperty());
            RowReaderFactory.Reader reader =
                    wanted ? readers.member(first.shape().member(i), List.of(), site) : null;
            if (reader != null) {
                byIndex.put(i, reader);
            }
        }
        Map<Object, Object[]> tuples = new HashMap<>();
        executor.rows(Statement.of(site.entity(), site.path(), Filter.TRUE, columns.list()), owners(gaps))
                .forEach(tuple -> tuples.put(owner.apply(tuple), tuple));
        for (Row.Gap gap : gaps) {
            Object[] tuple = tuples.get(gap.row().key());
            byIndex.forEach((index, reader) -> {
                if (gap.row().get(index) == Row.UNLOADED) {
                    gap.row()
                            .set(
                                    index,
                                    tuple == null
                                            ? null
                                            : reader.read(tuple, gap.row().key()));
                }
            });
        }
    }

    /** The rows that a view shows, of the entities with these keys or of what a to-one of theirs leads to. */
    Map<Object, @Nullable Object> toOnes(Row.Site site, View.One view, Collection<Object> owners) {
        SelectList columns = new SelectList();
        Function<Object[], Object> owner = columns.owner(site.entity(), owners);
        RowReaderFactory.Reader reader =
                new RowReaderFactory(columns, run, executor.vendor()).subject(idsIfVeiled(view));
        Map<Object, @Nullable Object> rows = new HashMap<>();
        Filter reachable = site.path().isEmpty()
                ? Filter.TRUE
                : Statement.reachable(site.path().get(site.path().size() - 1), executor.vendor());
        executor.rows(
                        Statement.of(site.entity(), site.path(), Filter.all(reachable, view.filter()), columns.list()),
                        owners)
                .forEach(tuple -> rows.put(owner.apply(tuple), reader.read(tuple, null)));
        UnaryOperator<@Nullable Object> unveil = unveiling(view, rows.values().stream());
        rows.replaceAll((key, row) -> unveil.apply(row));
        return rows;
    }

    private Map<Object, Slice> lists(Row.Site site, View.Many view, Set<Object> owners) {
        NestedListLoader lists = new NestedListLoader(executor, run, site, view);
        Map<Object, List<@Nullable Object>> pages = lists.pages(owners, idsIfVeiled(view.element()));
        if (view.element() instanceof View.One one && one.veil() != null) {
            UnaryOperator<@Nullable Object> unveil =
                    unveiling(one, pages.values().stream().flatMap(List::stream));
            pages.values().forEach(page -> page.replaceAll(unveil));
        }
        return lists.slices(owners, pages);
    }

    /** Under a rule that reveals ids, the first statement reads ids alone, and a second the rest of those allowed. */
    private static View idsIfVeiled(View view) {
        return view instanceof View.One one && one.veil() != null
                ? new View.One(one.veil().idOnly(), Filter.TRUE, null)
                : view;
    }

    private UnaryOperator<@Nullable Object> unveiling(View.One view, Stream<@Nullable Object> idRows) {
        View.Veil veil = view.veil();
        if (veil == null || veil.filter().equals(Filter.FALSE)) {
            return UnaryOperator.identity();
        }
        Function<@Nullable Object, Object> key = row -> requireNonNull(((Row) requireNonNull(row)).key());
        Map<Object, @Nullable Object> allowed = toOnes(
                new Row.Site(view.level().type(), List.of()),
                new View.One(view.level(), veil.filter(), null),
                idRows.map(key).distinct().toList());
        return row -> allowed.getOrDefault(key.apply(row), row);
    }

    private Map<Object, @Nullable Object> maps(Row.Site site, View view, Set<Object> owners) {
        SelectList columns = new SelectList();
        Function<Object[], Object> owner = columns.owner(site.entity(), owners);
        int key = columns.add(new Column.MapKey());
        int value = columns.add(new Column.Value(List.of()));
        Statement statement = Statement.of(site.entity(), site.path(), Filter.TRUE, columns.list())
                .withMapKeys(view instanceof View.Choice choice ? List.copyOf(choice.keys()) : List.of());
        Map<Object, Map<Object, Object>> maps = new LinkedHashMap<>();
        owners.forEach(each -> maps.put(each, new TreeMap<>()));
        for (List<Object> chunk : executor.chunks(statement, owners)) {
            List<Object[]> tuples = executor.page(
                    statement.ownedBy(chunk), List.of(), 0, run.budget().remaining() + 1);
            run.budget().spend(tuples.size());
            tuples.forEach(tuple -> requireNonNull(maps.get(owner.apply(tuple))).put(tuple[key], tuple[value]));
        }
        Iterator<@Nullable Object> projected =
                run.memory().project(view, new ArrayList<>(maps.values())).iterator();
        Map<Object, @Nullable Object> values = new HashMap<>();
        maps.keySet().forEach(each -> values.put(each, projected.next()));
        return values;
    }
}
