package io.queryspec.jpa.internal.sql;

import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Regex;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.vendor.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lifts the values out of a statement, in the form that the database takes them, and leaves numbered slots. */
final class Lifting {
    static final char LIKE_ESCAPE = '!';

    /** Where a value stood. */
    record Slot(int index, Class<?> type) {}

    private final Dialect dialect;
    private final boolean ownWordSearch;
    private final List<Object> values = new ArrayList<>();

    Lifting(Dialect dialect, @Nullable WordSearch words) {
        this.dialect = dialect;
        this.ownWordSearch = words != null;
    }

    List<Object> values() {
        return values;
    }

    Statement lift(Statement statement) {
        List<Object> owners = new ArrayList<>(statement.owners().size());
        List<Operand> parts = statement.owners().isEmpty() ? List.of() : Operand.key(statement.entity());
        for (Object key : statement.owners()) {
            owners.add(
                    parts.size() == 1
                            ? slot(key, parts.get(0))
                            : IntStream.range(0, parts.size())
                                    .mapToObj(i -> slot(((List<?>) key).get(i), parts.get(i)))
                                    .toList());
        }
        List<Column> columns = new ArrayList<>(statement.columns());
        columns.replaceAll(column -> column instanceof Column.Sorted sorted
                ? new Column.Sorted(lift(sorted.operand()))
                : column instanceof Column.Total total
                        ? new Column.Total(total.function(), lift(total.operand()))
                        : column);
        List<Ordering.Key> order = new ArrayList<>(statement.order());
        order.replaceAll(key -> new Ordering.Key(lift(key.operand()), key.direction(), key.reversed()));
        return new Statement(
                statement.entity(),
                statement.path(),
                owners,
                slots(statement.mapKeys(), String.class),
                lift(statement.filter()),
                columns,
                order,
                statement.arrangement());
    }

    private Operand lift(Operand operand) {
        List<List<Hop>> routes = new ArrayList<>(1);
        for (List<Hop> route : operand.routes()) {
            List<Hop> hops = new ArrayList<>(route);
            hops.replaceAll(hop -> new Hop(lift(hop.step()), lift(hop.guard())));
            routes.add(hops);
        }
        return new Operand(routes, operand.type());
    }

    private Step lift(Step step) {
        if (step instanceof Step.Entry entry) {
            return new Step.Entry(slots(entry.keys(), String.class));
        }
        return step instanceof Step.Size size ? new Step.Size(lift(size.filter())) : step;
    }

    private Filter lift(Filter filter) {
        if (filter instanceof Filter.All all) {
            return all.filters().isEmpty()
                    ? Filter.TRUE
                    : new Filter.All(all.filters().stream().map(this::lift).toList());
        }
        if (filter instanceof Filter.Any any) {
            return new Filter.Any(any.filters().stream().map(this::lift).toList());
        }
        if (filter instanceof Filter.Not not) {
            return new Filter.Not(lift(not.filter()));
        }
        if (filter instanceof Filter.Has has) {
            return new Filter.Has(lift(has.step()), lift(has.filter()));
        }
        return lift((Filter.Test) filter);
    }

    private Filter lift(Filter.Test test) {
        Object value = test.values().get(0);
        return switch (test.comparison()) {
            case CONTAINS -> text(test, Comparison.CONTAINS, "%" + escape(value) + "%");
            case STARTS_WITH -> text(test, Comparison.CONTAINS, escape(value) + "%");
            case ENDS_WITH -> text(test, Comparison.CONTAINS, "%" + escape(value));
            case REGEX -> text(test, Comparison.REGEX, dialect.pattern((Regex) value));
            case WORDS ->
                ownWordSearch || dialect == Dialect.POSTGRESQL
                        ? text(test, Comparison.WORDS, (String) value)
                        : text(test, Comparison.REGEX, dialect.wordsPattern((String) value));
            default ->
                new Filter.Test(
                        test.comparison(),
                        test.type(),
                        slots(test.values(), test.type().javaType()));
        };
    }

    /** From here on, {@code CONTAINS} stands for LIKE with a finished pattern. */
    private Filter text(Filter.Test test, Comparison comparison, String value) {
        return new Filter.Test(comparison, test.type(), slots(List.of(value), String.class));
    }

    /** SQL Server also gives '[' a meaning, and Oracle refuses to see it escaped, so it is left to the former's users. */
    private static String escape(Object text) {
        return text.toString().replace("!", "!!").replace("%", "!%").replace("_", "!_");
    }

    private List<Object> slots(List<Object> given, Class<?> type) {
        List<Object> slots = new ArrayList<>(given.size());
        given.forEach(value -> slots.add(slot(value, type)));
        return slots;
    }

    private Slot slot(Object value, Operand keyPart) {
        return slot(value, keyPart.type() != null ? keyPart.type().javaType() : value.getClass());
    }

    private Slot slot(Object value, Class<?> type) {
        values.add(value);
        return new Slot(values.size() - 1, type);
    }
}
