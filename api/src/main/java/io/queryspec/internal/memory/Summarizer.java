package io.queryspec.internal.memory;

import io.queryspec.internal.engine.Aggregation;
import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.engine.KeyPart;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.ValueOrder;
import io.queryspec.internal.plan.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes aggregates and groups over lists in memory, for all the lists at once. */
record Summarizer(
        Evaluator evaluator,
        FreshCopies copies,
        Budget budget,
        BiFunction<View, List<@Nullable Object>, List<@Nullable Object>> projector) {
    List<Figures> figures(Summary summary, List<List<@Nullable Object>> lists) {
        List<Function<Integer, @Nullable Object>> aggregates = new ArrayList<>();
        for (Summary.Aggregate aggregate : summary.aggregates()) {
            List<List<@Nullable Object>> values =
                    Batch.across(lists, all -> evaluator.values(aggregate.operand(), all));
            aggregates.add(list -> Aggregation.of(aggregate.kind(), values.get(list)));
        }
        List<List<List<Figures.Group>>> groups = summary.groupings().stream()
                .map(grouping -> groups(grouping, lists))
                .toList();
        return IntStream.range(0, lists.size())
                .mapToObj(list -> new Figures(
                        aggregates.stream()
                                .<@Nullable Object>map(aggregate -> aggregate.apply(list))
                                .toList(),
                        groups.stream().map(ofGrouping -> ofGrouping.get(list)).toList()))
                .toList();
    }

    private List<List<Figures.Group>> groups(Grouping grouping, List<List<@Nullable Object>> lists) {
        List<List<@Nullable Object>> pages = pages(grouping, buckets(grouping.key(), lists));
        List<Bucket> shown =
                pages.stream().flatMap(List::stream).map(Bucket.class::cast).toList();
        budget.require(shown.size());
        List<@Nullable Object> keys = keys(grouping.key(), shown);
        List<Figures> figures =
                figures(grouping.summary(), shown.stream().map(Bucket::members).toList());
        Iterator<Figures.Group> groups = IntStream.range(0, shown.size())
                .mapToObj(i -> new Figures.Group(
                        shown.get(i).parts(),
                        keys.get(i),
                        shown.get(i).members().size(),
                        figures.get(i)))
                .iterator();
        return pages.stream()
                .map(page -> page.stream().map(bucket -> groups.next()).toList())
                .toList();
    }

    private List<List<@Nullable Object>> buckets(Grouping.Key key, List<List<@Nullable Object>> lists) {
        List<List<@Nullable Object>> samples = routes().reached(key.spread(), Batch.flat(lists));
        List<@Nullable Object> all = Batch.flat(samples);
        List<List<@Nullable Object>> values =
                key.parts().stream().map(part -> evaluator.values(part, all)).toList();
        Comparator<List<@Nullable Object>> sameness = Batch.byColumns(key.parts().stream()
                .map(part -> Comparator.nullsLast(ValueOrder.of(part.type())))
                .toList());
        List<List<@Nullable Object>> result = new ArrayList<>();
        Iterator<List<@Nullable Object>> ofElement = samples.iterator();
        int place = 0;
        for (List<@Nullable Object> list : lists) {
            Map<List<@Nullable Object>, Bucket> buckets = new TreeMap<>(sameness);
            for (Object element : list) {
                Set<Bucket> joined = Collections.newSetFromMap(new IdentityHashMap<>(2));
                for (Object sample : ofElement.next()) {
                    budget.step();
                    Bucket bucket = buckets.computeIfAbsent(
                            Batch.row(values, place++), parts -> new Bucket(parts, sample, new ArrayList<>()));
                    if (joined.add(bucket)) {
                        bucket.members().add(element);
                    }
                }
            }
            result.add(new ArrayList<>(buckets.values()));
        }
        return result;
    }

    /** Searches, sorts and cuts the groups of each list. */
    private List<List<@Nullable Object>> pages(Grouping grouping, List<List<@Nullable Object>> buckets) {
        List<@Nullable Object> all = evaluator.passing(grouping.filter(), Batch.flat(buckets));
        Comparator<Integer> order = Slicer.order(
                grouping.paging().ordering().keys(),
                grouping.paging().ordering().keys().stream()
                        .map(key -> evaluator.values(key.operand(), all))
                        .toList(),
                budget);
        List<List<@Nullable Object>> pages = new ArrayList<>();
        int from = 0;
        for (List<@Nullable Object> list : buckets) {
            pages.add(Batch.pick(
                    all,
                    grouping.window()
                            .cut(IntStream.range(from, from + list.size())
                                    .filter(i -> all.get(i) != null)
                                    .boxed()
                                    .sorted(order)
                                    .toList())));
            from += list.size();
        }
        return pages;
    }

    /** A related object is shown from memory where it is there, and else from its database. */
    private List<@Nullable Object> keys(Grouping.Key key, List<Bucket> buckets) {
        Grouping.Related related = key.related();
        if (related == null) {
            return buckets.stream()
                    .<@Nullable Object>map(bucket -> bucket.parts().get(0))
                    .toList();
        }
        List<@Nullable Object> ids = buckets.stream()
                .<@Nullable Object>map(bucket -> KeyPart.id(bucket.parts()))
                .toList();
        List<@Nullable Object> objects = routes().atHand(
                        related.routes(),
                        IntStream.range(0, ids.size())
                                .<@Nullable Object>mapToObj(i -> ids.get(i) == null
                                        ? null
                                        : buckets.get(i).sample())
                                .toList());
        List<@Nullable Object> rows = new ArrayList<>(projector.apply(related.view(), objects));
        Set<Object> missing = new LinkedHashSet<>();
        IntStream.range(0, ids.size())
                .filter(i -> objects.get(i) == null)
                .mapToObj(ids::get)
                .filter(Objects::nonNull)
                .forEach(missing::add);
        if (!missing.isEmpty()) {
            Map<Object, @Nullable Object> stored =
                    copies.database(related.type()).rows(related.view(), missing);
            IntStream.range(0, ids.size())
                    .filter(i -> objects.get(i) == null && ids.get(i) != null)
                    .forEach(i -> rows.set(i, stored.get(ids.get(i))));
        }
        return rows;
    }

    private KeyRoutes routes() {
        return new KeyRoutes(evaluator, copies, budget);
    }
}
