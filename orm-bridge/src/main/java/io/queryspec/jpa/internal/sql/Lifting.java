package io.queryspec.jpa.internal.sql;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.KeyPart;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Regex;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.StoredValue;
import io.queryspec.internal.plan.ValueOrder;
import io.queryspec.jpa.internal.column.PackedColumns;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import java.lang.reflect.Array;
import java.time.Instant;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lifts the values out of a statement, in the form that the database takes them, and leaves numbered slots. */
final class Lifting {
    static final char LIKE_ESCAPE = '!';

    /** Where a value stood. */
    record Slot(int index, Class<?> type, Content content) {
        boolean many() {
            return content == Content.ARRAY;
        }

        boolean exact() {
            return content == Content.STORED;
        }
    }

    enum Content {
        VALUE,
        /** Many values, as one. */
        ARRAY,
        /** The column's own value, which is of another type than the property's. */
        STORED,
        /** The null part of a composite key. Nothing is bound. */
        NULL
    }

    private final Vendor vendor;

    private final PackedColumns packed;
    private final Dialect dialect;
    private final boolean ownWordSearch;
    private final List<Object> values = new ArrayList<>();

    Lifting(Vendor vendor, @Nullable WordSearch words, PackedColumns packed) {
        this.packed = packed;
        this.vendor = vendor;
        this.dialect = vendor.dialect();
        this.ownWordSearch = words != null;
    }

    List<Object> values() {
        return values;
    }

    Statement lift(Statement statement) {
        List<Object> owners = statement.owners().isEmpty() ? List.of() : owners(statement.entity(), statement.owners());
        List<Column> columns = new ArrayList<>(statement.columns());
        columns.replaceAll(column -> column instanceof Column.Sorted sorted
                ? new Column.Sorted(lift(sorted.operand()))
                : column instanceof Column.Exact exact
                        ? new Column.Exact(lift(exact.operand()), exact.precision())
                        : column instanceof Column.Total total
                                ? new Column.Total(total.function(), liftNumber(total.operand()))
                                : column);
        List<Ordering.Key> order = new ArrayList<>();
        statement.order().forEach(key -> order.addAll(packed.keys(key)));
        order.replaceAll(key -> new Ordering.Key(liftValues(key.operand()), key.direction(), key.reversed()));
        return new Statement(
                statement.entity(),
                statement.path(),
                owners,
                slots(statement.mapKeys(), String.class),
                lift(statement.filter()),
                columns,
                order,
                statement.arrangement() instanceof Statement.Arrangement.Grouped groups
                        ? lift(groups)
                        : statement.arrangement());
    }

    private Statement.Arrangement lift(Statement.Arrangement.Grouped groups) {
        return new Statement.Arrangement.Grouped(
                groups.outer().stream().map(this::lift).toList(),
                liftValues(Operand.of(groups.spread(), null)).routes().get(0),
                groups.key().stream().map(this::lift).toList(),
                lift(groups.filter()),
                groups.ranked());
    }

    private Operand liftNumber(Operand operand) {
        return liftValues(packed.number(operand));
    }

    private List<Object> owners(ObjectType entity, List<Object> keys) {
        List<Operand> parts = Operand.key(entity);
        Class<?> type = keys.get(0).getClass();
        OrmMapping.Attribute id = entity.ids().get(0).attribute();
        if (keys.size() > 1
                && vendor.bindsArrays()
                && (type == Integer.class || type == Long.class)
                && id != null
                && !id.converted()) {
            values.add(keys.toArray((Object[]) Array.newInstance(type, keys.size())));
            return List.of(new Slot(values.size() - 1, type.arrayType(), Content.ARRAY));
        }
        // The last key is repeated up to a power of two, so that a few translations serve every number of owners.
        int count = vendor.plans().canKeep() && keys.size() > 2
                ? Math.min(Statement.LONGEST_LIST, Integer.highestOneBit(keys.size() - 1) * 2)
                : keys.size();
        List<Object> slots = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            Object key = keys.get(Math.min(i, keys.size() - 1));
            slots.add(
                    parts.size() == 1
                            ? slot(key, parts.get(0))
                            : IntStream.range(0, parts.size())
                                    .mapToObj(part -> slot(((List<?>) key).get(part), parts.get(part)))
                                    .toList());
        }
        return slots;
    }

    private Operand lift(Operand operand) {
        return liftValues(packed.lower(operand));
    }

    private Operand liftValues(Operand operand) {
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
            return new Step.Entry(slots(entry.keys(), String.class), lift(entry.guard()));
        }
        if (step instanceof Step.Total total) {
            return new Step.Total(total.kind(), lift(total.filter()), liftNumber(total.operand()));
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
            Filter inner =
                    has.step() instanceof Step.Read read && read.property().isPacked()
                            ? packed.lower(read.property(), has.filter())
                            : has.filter();
            return new Filter.Has(lift(has.step()), lift(inner));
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
            case INCLUDES -> new Filter.Test(test.comparison(), test.type(), slots(test.values(), value.getClass()));
            case IN, VERBATIM, GREATER, AT_LEAST, LESS, AT_MOST, EQUAL_IGNORE_CASE ->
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

    private static String escape(Object text) {
        return text.toString().replace("!", "!!").replace("%", "!%").replace("_", "!_");
    }

    private List<Object> slots(List<Object> given, Class<?> type) {
        List<Object> slots = new ArrayList<>(given.size());
        given.forEach(value -> slots.add(slot(value, type)));
        return slots;
    }

    private Slot slot(@Nullable Object part, Operand keyPart) {
        if (part == null) {
            return new Slot(-1, Object.class, Content.NULL);
        }
        Object value = KeyPart.value(part);
        return slot(value, keyPart.type() != null ? keyPart.type().javaType() : value.getClass());
    }

    private Slot slot(Object given, Class<?> type) {
        Object value = given instanceof StoredValue stored ? stored.exact() : given;
        // Only a cursor has either, and none that this database gave.
        if ((given instanceof StoredValue
                        && (!vendor.takesSql()
                                || (dialect == Dialect.OTHER
                                        && value instanceof TemporalAccessor
                                        && !(value instanceof Instant))))
                || (value instanceof Number number && !ValueOrder.isFinite(number) && dialect == Dialect.MARIADB)) {
            throw Faults.badValue("after", "This cursor belongs to another list. Pass 'next' on unchanged.");
        }
        values.add(value);
        return given instanceof StoredValue
                ? new Slot(values.size() - 1, value.getClass(), Content.STORED)
                : new Slot(values.size() - 1, type, Content.VALUE);
    }
}
