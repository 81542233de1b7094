package io.queryspec.internal.memory;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.engine.ProviderObjects;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.ValueOrder;
import io.queryspec.internal.plan.View;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches, sorts and pages lists in memory. */
final class Slicer {
    private static final int DEEPEST = 100;

    private final Unwrapper unwrapper;
    private final FreshCopies copies;

    private final Evaluator evaluator;
    private final Budget budget;
    private final BiFunction<View, List<@Nullable Object>, List<@Nullable Object>> projector;
    private final Summarizer summarizer;
    private int depth;

    Slicer(
            ObjectReaders readers,
            Evaluator evaluator,
            Budget budget,
            BiFunction<View, List<@Nullable Object>, List<@Nullable Object>> projector) {
        this.unwrapper = readers.unwrapper();
        this.copies = readers.copies();

        this.evaluator = evaluator;
        this.budget = budget;
        this.projector = projector;
        this.summarizer = new Summarizer(evaluator, copies, budget, projector);
    }

    /** A list can hold itself, with no object in between for the walk to count. */
    <T> T guardingDepth(Supplier<T> work) {
        if (++depth > DEEPEST) {
            throw new QueryException(
                    Fault.Code.LIMIT_EXCEEDED, "fields", "The answer would have lists more than " + DEEPEST + " deep.");
        }
        T result = work.get();
        depth--;
        return result;
    }

    /** Takes out the entities that the library has had loaded past a filter, and moves the starts of the lists up. */
    private void dropOverreached(List<@Nullable Object> elements, int[] starts) {
        List<@Nullable Object> shown = copies.asShown(elements);
        IntPredicate doubted = i ->
                shown.get(i) instanceof ProviderObjects.Hollow && !(elements.get(i) instanceof ProviderObjects.Hollow);
        if (IntStream.range(0, elements.size()).noneMatch(doubted)) {
            return;
        }
        List<@Nullable Object> found = evaluator.existing(shown);
        List<@Nullable Object> kept = new ArrayList<>();
        int from = 0;
        for (int list = 1; list < starts.length; list++) {
            IntStream.range(from, starts[list])
                    .filter(i -> !doubted.test(i) || found.get(i) != null)
                    .forEach(i -> kept.add(elements.get(i)));
            from = starts[list];
            starts[list] = kept.size();
        }
        elements.clear();
        elements.addAll(kept);
    }

    /** {@code provided} tells the lists that a provider loaded. Without an order column, their own order is an accident. */
    List<@Nullable Object> slices(View.Many view, List<@Nullable Object> containers, IntPredicate provided) {
        IntPredicate unordered = view.ordering().isByPosition() ? list -> false : provided;
        List<@Nullable Object> lists = copies.opened(containers, ProviderObjects.Hollow.class::isInstance);
        List<@Nullable Object> elements = new ArrayList<>();
        int[] starts = new int[lists.size() + 1];
        boolean anyUnordered = false;
        for (int i = 0; i < lists.size(); i++) {
            Object list = lists.get(i);
            unwrapper.refuseConverted(list);
            elements.addAll(list == null ? List.of() : unwrapper.elements(list));
            starts[i + 1] = elements.size();
            anyUnordered |= unordered.test(i);
        }
        if (view.element() instanceof View.One one) {
            unwrapper.refuseUnruled(one.level().type(), elements);
        }
        dropOverreached(elements, starts);
        Sorted sorted = new Sorted(view, elements, view.ordering().required() || anyUnordered);
        List<List<Integer>> pages = new ArrayList<>();
        List<@Nullable Object> shown = new ArrayList<>();
        for (int i = 0; i < lists.size(); i++) {
            List<Integer> candidates =
                    sorted.candidates(starts[i], starts[i + 1], view.ordering().required() || unordered.test(i));
            pages.add(candidates);
            shown.addAll(Batch.pick(elements, view.window().cut(candidates)));
            budget.require(view.element() instanceof View.One ? shown.size() : 0);
        }
        List<@Nullable Object> items = projector.apply(view.element(), shown);
        List<Figures> figures = sorted.figures(starts);
        List<@Nullable Object> slices = new ArrayList<>();
        for (int i = 0, at = 0; i < lists.size(); i++) {
            List<Integer> page = view.window().cut(pages.get(i));
            slices.add(
                    lists.get(i) == null
                            ? null
                            : new Slice(
                                    view,
                                    items.subList(at, at + page.size()),
                                    sorted.matching
                                            .get(starts[i], starts[i + 1])
                                            .cardinality(),
                                    figures.get(i),
                                    sorted.next(page, pages.get(i)),
                                    sorted.labels(page)));
            at += page.size();
        }
        return slices;
    }

    /** Compares places by the values that each key has there. */
    static Comparator<Integer> order(List<Ordering.Key> keys, List<List<@Nullable Object>> values, Budget budget) {
        List<Comparator<@Nullable Object>> orders = new ArrayList<>();
        for (Ordering.Key key : keys) {
            Comparator<Object> order = ValueOrder.of(key.operand().type());
            Comparator<Object> directed = key.descends() ? order.reversed() : order;
            orders.add(key.reversed() ? Comparator.nullsFirst(directed) : Comparator.nullsLast(directed));
        }
        return (first, second) -> {
            budget.step();
            int result = 0;
            for (int key = 0; key < orders.size() && result == 0; key++) {
                result = orders.get(key)
                        .compare(values.get(key).get(first), values.get(key).get(second));
            }
            return result;
        };
    }

    /** The elements of all the lists, with their sort values; each list is a range of them. */
    private final class Sorted {
        private final View.Many view;
        private final BitSet matching;
        private final BitSet reachable;
        private final List<List<@Nullable Object>> keys = new ArrayList<>();
        private final List<@Nullable Object> elements;
        private final Comparator<Integer> order;

        Sorted(View.Many view, List<@Nullable Object> elements, boolean needsKeys) {
            this.view = view;
            this.elements = elements;
            matching = evaluator.test(view.filter(), elements);
            // A null element is no object that a rule could deny, but no search finds it.
            for (int i = 0; i < elements.size(); i++) {
                if (elements.get(i) == null && !view.searched()) {
                    matching.set(i);
                }
            }
            List<@Nullable Object> matches = Batch.keep(elements, matching);
            reachable = !view.parts().items() && view.parts().cursors() == null
                    ? new BitSet()
                    : view.after().equals(Filter.TRUE) ? matching : evaluator.test(view.after(), matches);
            List<Ordering.Key> wanted =
                    needsKeys && !reachable.isEmpty() ? view.ordering().keys() : List.of();
            wanted.forEach(key -> keys.add(evaluator.values(key.operand(), matches)));
            order = order(wanted, keys, budget);
        }

        List<Integer> candidates(int from, int to, boolean sort) {
            List<Integer> candidates = new ArrayList<>(to - from);
            for (int i = from; i < to; i++) {
                if (reachable.get(i)) {
                    candidates.add(i);
                }
            }
            if (sort) {
                candidates.sort(order);
            }
            return candidates;
        }

        @Nullable
        String next(List<Integer> page, List<Integer> candidates) {
            Function<List<@Nullable Object>, String> cursors = view.parts().cursors();
            if (cursors == null || page.isEmpty() || view.window().skip() + page.size() == candidates.size()) {
                return null;
            }
            return cursors.apply(keys.stream()
                    .map(values -> values.get(page.get(page.size() - 1)))
                    .toList());
        }

        List<List<@Nullable Object>> labels(List<Integer> page) {
            int labels = view.parts().labels();
            return labels == 0
                    ? List.of()
                    : page.stream()
                            .map(place -> Batch.row(keys.subList(0, labels), place))
                            .toList();
        }

        /** An object that is shown as its id alone adds no value, and is in no group. */
        List<Figures> figures(int[] starts) {
            if (view.parts().summary().equals(Summary.NONE)) {
                return Collections.nCopies(starts.length - 1, Figures.NONE);
            }
            BitSet counted = view.element() instanceof View.One one && one.veil() != null
                    ? evaluator.test(one.veil().filter(), Batch.keep(elements, matching))
                    : matching;
            return summarizer.figures(
                    view.parts().summary(),
                    IntStream.range(1, starts.length)
                            .mapToObj(list -> Batch.pick(
                                    elements,
                                    IntStream.range(starts[list - 1], starts[list])
                                            .filter(counted::get)
                                            .boxed()
                                            .toList()))
                            .toList());
        }
    }
}
