package io.queryspec.internal.plan;

import io.queryspec.internal.model.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A step, and what its destination must satisfy for the caller to get there. */
public record Hop(Step step, Filter guard) {
    public static final Hop INTO_VIEW = of(new Step.IntoView());

    public static Hop of(Step step) {
        return new Hop(step, Filter.TRUE);
    }

    public static Hop read(Property property) {
        return of(new Step.Read(property));
    }

    /** Holds where these hops lead to a value that passes the filter. */
    public static Filter along(List<Hop> hops, Filter filter) {
        Filter result = filter;
        for (int i = hops.size() - 1; i >= 0; i--) {
            Filter inner = Filter.all(hops.get(i).guard(), result);
            result = inner.equals(Filter.FALSE)
                    ? inner
                    : new Filter.Has(hops.get(i).step(), inner);
        }
        return result;
    }

    /** The place of a route's {@link Step.IntoView}, or -1. */
    public static int indexOfView(List<Hop> route) {
        return route.indexOf(INTO_VIEW);
    }

    public static List<Hop> concat(List<Hop> first, List<Hop> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    public static List<Hop> append(List<Hop> hops, Hop hop) {
        List<Hop> longer = new ArrayList<>(hops.size() + 1);
        longer.addAll(hops);
        longer.add(hop);
        return longer;
    }
}
