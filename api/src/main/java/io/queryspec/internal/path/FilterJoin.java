package io.queryspec.internal.path;

import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins the tests that go the same way, so that an engine goes it once. A database would make a subquery of each. */
final class FilterJoin {

    /** Tests of one junction that take the same step, and are all negated or all not. */
    private record Group(Step step, boolean negated) {}

    private enum Junction {
        ALL,
        ANY;

        Filter of(List<Filter> parts) {
            return this == ALL ? Filter.all(parts) : Filter.any(parts);
        }

        Junction dual() {
            return this == ALL ? ANY : ALL;
        }
    }

    private FilterJoin() {}

    static Filter all(List<Filter> parts) {
        return join(Junction.ALL, parts);
    }

    static Filter any(List<Filter> parts) {
        return join(Junction.ANY, parts);
    }

    private static Filter join(Junction junction, List<Filter> given) {
        Filter flat = junction.of(given);
        List<Filter> parts = junction == Junction.ALL
                ? conjuncts(flat)
                : flat instanceof Filter.Any any ? any.filters() : List.of(flat);
        if (parts.size() < 2) {
            return flat;
        }
        Map<Object, List<Filter>> groups = new LinkedHashMap<>();
        for (Filter part : parts) {
            boolean negated = part instanceof Filter.Not;
            // Of a list, one element need not pass all the tests that some element passes.
            if ((part instanceof Filter.Not not ? not.filter() : part) instanceof Filter.Has has
                    && ((negated ? junction.dual() : junction) == Junction.ANY || !(has.step() instanceof Step.Each))) {
                groups.computeIfAbsent(new Group(has.step(), negated), unused -> new ArrayList<>())
                        .add(has.filter());
            } else {
                groups.put(part, List.of());
            }
        }
        List<Filter> joined = new ArrayList<>();
        groups.forEach((key, inner) -> {
            if (key instanceof Group group) {
                Filter has = new Filter.Has(group.step(), inside(group.negated() ? junction.dual() : junction, inner));
                joined.add(group.negated() ? Filter.not(has) : has);
            } else {
                joined.add((Filter) key);
            }
        });
        return junction.of(joined);
    }

    /** Each alternative starts with the row rules of the step's destination. */
    private static Filter inside(Junction junction, List<Filter> parts) {
        if (junction == Junction.ALL || parts.size() == 1) {
            return join(junction, parts);
        }
        List<Filter> shared = new ArrayList<>(conjuncts(parts.get(0)));
        parts.forEach(part -> shared.retainAll(conjuncts(part)));
        List<Filter> rests = parts.stream()
                .map(part -> Filter.all(conjuncts(part).stream()
                        .filter(each -> !shared.contains(each))
                        .toList()))
                .toList();
        return Filter.all(Filter.all(shared), any(rests));
    }

    private static List<Filter> conjuncts(Filter filter) {
        return filter instanceof Filter.All all ? all.filters() : List.of(filter);
    }
}
