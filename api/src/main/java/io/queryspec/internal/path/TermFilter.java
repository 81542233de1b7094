package io.queryspec.internal.path;

import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Makes a filter on an object out of tests on the values that its routes lead to. */
public final class TermFilter {
    /** What a term says where its route meets a null, a denied object or an empty list. */
    public enum IfAbsent {
        HOLDS,
        FAILS
    }

    /** A test of the value at the end of one route. */
    public record Term(List<Hop> hops, Filter test, IfAbsent ifAbsent) {
        public static Term absent(List<Hop> hops) {
            int view = Hop.indexOfView(hops);
            // A count or a sum is 0 where its list cannot be reached.
            return Operand.of(hops, null).zero() != null
                    ? new Term(hops, Filter.FALSE, IfAbsent.FAILS)
                    : new Term(view < 0 ? hops : hops.subList(0, view), Filter.FALSE, IfAbsent.HOLDS);
        }

        public static Term present(List<Hop> hops, Filter test) {
            int view = Hop.indexOfView(hops);
            if (view >= 0) {
                return new Term(
                        hops.subList(0, view),
                        where(List.of(present(hops.subList(view + 1, hops.size()), test))),
                        IfAbsent.FAILS);
            }
            Step end = hops.isEmpty() ? null : hops.get(hops.size() - 1).step();
            if (end instanceof Step.NameOfType name && name.declared().isDto()) {
                return new Term(
                        hops.subList(0, hops.size() - 1),
                        Filter.of(Filter.holds(test, name.declared().name())),
                        IfAbsent.FAILS);
            }
            if (end instanceof Step.NameOfType name && name.declared().isStoredEntity()) {
                List<Filter> types = name.declared().concrete().stream()
                        .filter(type -> Filter.holds(test, type.name()))
                        .map(type -> type == name.declared()
                                ? Filter.notBelow(type)
                                : new Filter.Has(new Step.Cast(type), Filter.notBelow(type)))
                        .toList();
                return new Term(hops.subList(0, hops.size() - 1), Filter.any(types), IfAbsent.FAILS);
            }
            // A list that cannot be reached is empty.
            Object zero = Operand.of(hops, null).zero();
            return new Term(hops, test, zero != null && Filter.holds(test, zero) ? IfAbsent.HOLDS : IfAbsent.FAILS);
        }

        /** The hops up to the last list that the route goes through, rather than ends in. */
        private int head() {
            for (int i = hops.size() - 2; i >= 0; i--) {
                if (hops.get(i).step() instanceof Step.Each) {
                    return i + 1;
                }
            }
            return 0;
        }
    }

    private TermFilter() {}

    public static Filter where(Operand operand, Function<List<Hop>, Term> term) {
        return where(operand.routes().stream().map(term).toList());
    }

    /**
     * A term that holds for an absent value becomes "no route leads to a value that fails it". That negation stands
     * after the last list, since some element must satisfy the term.
     */
    public static Filter where(List<Term> terms) {
        if (terms.size() == 1 && terms.get(0).ifAbsent() == IfAbsent.FAILS) {
            return Hop.along(terms.get(0).hops(), terms.get(0).test());
        }
        Map<List<Hop>, List<Term>> byHead = new LinkedHashMap<>();
        terms.forEach(term -> byHead.computeIfAbsent(term.hops().subList(0, term.head()), head -> new ArrayList<>())
                .add(term));
        List<Filter> filters = new ArrayList<>();
        byHead.forEach((head, sharing) -> {
            boolean negated = sharing.get(0).ifAbsent() == IfAbsent.HOLDS;
            Filter some = Filter.any(sharing.stream()
                    .map(term -> Hop.along(
                            term.hops().subList(head.size(), term.hops().size()),
                            negated ? Filter.not(term.test()) : term.test()))
                    .toList());
            filters.add(Hop.along(head, negated ? Filter.not(some) : some));
        });
        return Filter.any(filters);
    }
}
