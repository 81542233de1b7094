package io.queryspec.internal.plan;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A bound condition on a value. It is true or false, never unknown. */
public sealed interface Filter {
    Filter TRUE = new All(List.of());
    Filter FALSE = new Any(List.of());

    record All(List<Filter> filters) implements Filter {}

    record Any(List<Filter> filters) implements Filter {}

    record Not(Filter filter) implements Filter {}

    /** The step leads to at least one value that is not null and passes the filter. */
    record Has(Step step, Filter filter) implements Filter {}

    /** A comparison of the value itself, which is not null, with values of its own type. */
    record Test(Comparison comparison, PlainType type, List<Object> values) implements Filter {}

    /** The filter that the value's real type gives. Only memory evaluates it. */
    record Late(Function<ValueType, Filter> filters) implements Filter {}

    /** Whether a plain value passes a filter that is made of tests alone. */
    static boolean holds(Filter filter, Object value) {
        if (filter instanceof Test test) {
            return test.comparison().against(test.type(), test.values()).test(value);
        }
        if (filter instanceof Not not) {
            return !holds(not.filter(), value);
        }
        return filter instanceof All all
                ? all.filters().stream().allMatch(part -> holds(part, value))
                : ((Any) filter).filters().stream().anyMatch(part -> holds(part, value));
    }

    static Filter all(Filter first, Filter second) {
        return first == TRUE ? second : second == TRUE ? first : all(List.of(first, second));
    }

    static Filter all(List<Filter> filters) {
        List<Filter> flat = new ArrayList<>();
        for (Filter filter : filters) {
            if (filter.equals(FALSE)) {
                return FALSE;
            }
            flat.addAll(filter instanceof All all ? all.filters() : List.of(filter));
        }
        return flat.isEmpty() ? TRUE : flat.size() == 1 ? flat.get(0) : new All(flat);
    }

    static Filter any(List<Filter> filters) {
        List<Filter> flat = new ArrayList<>();
        for (Filter filter : filters) {
            if (filter.equals(TRUE)) {
                return TRUE;
            }
            flat.addAll(filter instanceof Any any ? any.filters() : List.of(filter));
        }
        return flat.isEmpty() ? FALSE : flat.size() == 1 ? flat.get(0) : new Any(flat);
    }

    static Filter not(Filter filter) {
        if (filter instanceof Not not) {
            return not.filter();
        }
        return filter.equals(TRUE) ? FALSE : filter.equals(FALSE) ? TRUE : new Not(filter);
    }

    /** Holds for objects of this very type, among those that are known to be of it or below it. */
    static Filter notBelow(ObjectType type) {
        return not(any(type.subtypes().stream()
                .<Filter>map(subtype -> new Has(new Step.Cast(subtype), TRUE))
                .toList()));
    }

    static Filter of(boolean constant) {
        return constant ? TRUE : FALSE;
    }

    static Filter test(Comparison comparison, PlainType type, Object value) {
        return new Test(comparison, type, List.of(value));
    }

    static Filter in(PlainType type, List<Object> values) {
        return values.isEmpty() ? FALSE : new Test(Comparison.IN, type, values);
    }
}
