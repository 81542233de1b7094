package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.column.JdbcValues;
import io.queryspec.jpa.internal.column.PackedColumns;
import io.queryspec.jpa.internal.column.PeriodSql;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.Predicate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates operands to the expressions that are sorted by, and reads their values back. An enum or a type's name is
 * sorted by its place among the names that answers show, however the database has it.
 */
public final class OperandTranslator {
    private final ColumnFacts facts;
    private final Vendor vendor;
    private final CriteriaBuilder cb;
    private final Navigator navigator;
    private final Subqueries subqueries;
    private final FilterTranslator filters;
    private final ComparisonTranslator comparisons;
    private final TotalTranslator totals;

    OperandTranslator(
            ColumnFacts facts, Navigator navigator, FilterTranslator filters, ComparisonTranslator comparisons) {
        this.facts = facts;
        this.vendor = facts.vendor();
        this.cb = vendor.builder();
        this.navigator = navigator;
        this.subqueries = navigator.subqueries();
        this.filters = filters;
        this.comparisons = comparisons;
        this.totals = new TotalTranslator(facts, navigator, filters, this);
    }

    /** The Java value of what a {@link Column.Sorted}, a minimum or a maximum gave. */
    public static @Nullable Object read(Operand operand, @Nullable Object raw) {
        PlainType type = operand.type();
        if (raw == null || type == null) {
            return raw == null
                    ? null
                    : operand.end() instanceof Step.Late && !(raw instanceof Number)
                            ? PackedColumns.scalar(raw.toString())
                            : operand.end() instanceof Step.Adapt stored
                                    ? stored.adapter().apply(raw)
                                    : raw;
        }
        if (operand.end() instanceof Step.NameOfType name) {
            return byName(name.declared()).get(((Number) raw).intValue()).name();
        }
        if (type.kind() == PlainType.Kind.CONSTANT) {
            return raw instanceof Number index
                    ? groups(type).get(index.intValue()).get(0)
                    : raw;
        }
        Object value = JdbcValues.convert(raw, type.javaType());
        return value instanceof BigDecimal number && !ColumnFacts.isOfColumn(operand)
                ? Figures.shortest(number)
                : value;
    }

    TotalTranslator totals() {
        return totals;
    }

    /** The text that a step makes of the value at a place. */
    Expression<?> text(Step step, CriteriaPosition at) {
        return text(
                step,
                step instanceof Step.Lower ? ColumnForm.text(at.value(), navigator.attribute(at), facts) : at.value(),
                navigator.attribute(at));
    }

    @SuppressWarnings("unchecked") // only a text is lowered
    private Expression<?> text(Step step, Expression<?> value, AttributePath column) {
        return step instanceof Step.Period period
                ? vendor.sqlOver(PeriodSql.of(period, column, facts), String.class, value)
                : vendor.dialect() == Dialect.OTHER
                        ? cb.lower((Expression<String>) value)
                        : vendor.sqlOver("lower(?)", String.class, value);
    }

    Expression<?> of(Operand operand, CriteriaPosition at) {
        List<Expression<?>> values = operand.routes().stream()
                .filter(route -> route.stream().map(Hop::step).noneMatch(vendor::lacks))
                .<Expression<?>>map(route -> value(route, operand.type(), at))
                .toList();
        if (values.isEmpty()) {
            throw Faults.unsupported("sort", "None of the types that are stored here has this property.");
        }
        Expression<?> value = values.size() == 1 ? values.get(0) : vendor.coalesce(values);
        boolean direct = operand.routes().size() == 1
                && operand.routes().get(0).stream()
                        .allMatch(hop -> hop.step() instanceof Step.Size
                                || hop.step() instanceof Step.Total
                                || (hop.step() instanceof Step.Read read
                                        && read.property().storage() != OrmMapping.Storage.TO_ONE
                                        && !read.property().isPacked()));
        Object zero = operand.zero();
        if (zero == null || direct) {
            return value;
        }
        // The portable sum needs an argument with a type, which only this form has.
        return vendor.dialect() == Dialect.OTHER
                ? cb.coalesce(value, cb.literal(zero))
                : vendor.coalesce(List.of(value, cb.literal(zero)));
    }

    private Expression<?> value(List<Hop> route, @Nullable PlainType type, CriteriaPosition at) {
        if (route.isEmpty() || route.get(0).step() instanceof Step.Adapt) {
            return plain(at, type);
        }
        Step step = route.get(0).step();
        Filter guard = route.get(0).guard();
        List<Hop> rest = route.subList(1, route.size());
        if (step instanceof Step.Read read && read.property().isPacked()) {
            CriteriaPosition column = at.into(read.property());
            Operand inside = Operand.of(rest, type);
            return inside.argument()
                    .<Expression<?>>map(argument -> text(
                            requireNonNull(inside.end()),
                            filters.packed().value(argument.routes().get(0), argument.type(), column),
                            navigator.attribute(column)))
                    .orElseGet(() -> filters.packed().value(rest, type, column));
        }
        if (step instanceof Step.Lower || step instanceof Step.Period) {
            return text(step, at);
        }
        if (step instanceof Step.Read read && navigator.gaps().mustEnter(at, read)) {
            Subqueries.Nested nested = subqueries.nest(at.into(read.property()), at.entity(), sqlType(route, type));
            CriteriaPosition target = navigator.enter(nested.start());
            return subqueries.scalar(
                    nested,
                    value(rest, type, target),
                    filters.of(Filter.all(navigator.reachable(read), guard), target));
        }
        if (step instanceof Step.Read read && !navigator.isFull(at, read)) {
            // An entity's own id stays its id, whatever it refers to. A client's path through it sees no hidden row.
            boolean ownId = read.property().isId()
                    && navigator.reachable(read).equals(Filter.TRUE)
                    && rest.stream()
                            .allMatch(hop -> hop.step() instanceof Step.Read part
                                    && part.property().isId());
            CriteriaPosition next = ownId ? navigator.read(at, read.property()) : navigator.read(at, read);
            Expression<?> value = value(rest, type, next);
            Filter both = ownId ? guard : Filter.all(navigator.reachable(read), guard);
            return both.equals(Filter.TRUE) ? value : vendor.firstOf(filters.of(both, next), List.of(value));
        }
        if (step instanceof Step.Size || step instanceof Step.Total) {
            return totals().of(step, at);
        }
        if (step instanceof Step.IntoView) {
            Predicate present = filters.presence(at);
            Expression<?> total = of(Operand.of(rest, type), at);
            return present == null ? total : vendor.firstOf(List.of(present), List.of(total));
        }
        if (step instanceof Step.Cast cast && cast.isOfEmbedded()) {
            return vendor.firstOf(
                    List.of(navigator.all(filters.of(new Filter.Has(cast, guard), at))),
                    List.of(value(rest, type, at)));
        }
        if (step instanceof Step.Position) {
            return ((ListJoin<?, ?>) at.from()).index();
        }
        if (step instanceof Step.NameOfType name) {
            return vendor.indexOf(byName(name.declared()).stream()
                    .map(real -> filters.present(exactly(real), at))
                    .toList());
        }
        if (step instanceof Step.Entry entry) {
            List<Expression<?>> values = entry.keys().stream()
                    .<Expression<?>>map(key -> entry(key, Filter.all(entry.guard(), guard), rest, type, at))
                    .toList();
            if (values.size() == 1 || (rest.isEmpty() && guard.equals(Filter.TRUE))) {
                return values.size() == 1 ? values.get(0) : vendor.coalesce(values);
            }
            return vendor.firstOf(
                    entry.keys().stream()
                            .map(key -> filters.hasEntry(key, entry.guard(), at))
                            .toList(),
                    values);
        }
        Subqueries.Nested nested =
                subqueries.nest(at, step instanceof Step.Cast cast ? cast.type() : at.entity(), sqlType(route, type));
        return step instanceof Step.Cast
                ? subqueries.scalar(nested, value(rest, type, nested.start()), filters.of(guard, nested.start()))
                : subqueries.scalar(nested, value(route, type, nested.start()), List.of());
    }

    private Expression<?> entry(
            Object key, Filter guard, List<Hop> rest, @Nullable PlainType type, CriteriaPosition map) {
        Subqueries.Nested nested = subqueries.nest(map, map.entity(), sqlType(rest, type));
        CriteriaPosition entry = navigator.enter(nested.start());
        List<Predicate> conditions = Stream.concat(
                        Stream.of(filters.hasKey(entry, List.of(key))), filters.of(guard, entry).stream())
                .toList();
        return subqueries.scalar(nested, vendor.scalar(value(rest, type, entry)), conditions);
    }

    /** The type of the expression at the end of a route. */
    private Class<?> sqlType(List<Hop> route, @Nullable PlainType type) {
        if (type == null || (type.kind() == PlainType.Kind.UUID && vendor.dialect() == Dialect.MARIADB)) {
            return type == null ? Object.class : String.class;
        }
        Step end = route.isEmpty() ? null : route.get(route.size() - 1).step();
        return end instanceof Step.NameOfType || isRanked(type, end instanceof Step.Read read ? read.property() : null)
                ? Integer.class
                : type.javaType();
    }

    /** Whether the expression of an operand is a boolean. */
    static boolean isBoolean(Operand operand) {
        PlainType type = operand.type();
        return type != null
                && type.javaType() == Boolean.class
                && !isRanked(type, operand.end() instanceof Step.Read read ? read.property() : null);
    }

    /** A boolean that is stored as one has the right order already, and an index can serve it. */
    private static boolean isRanked(PlainType type, @Nullable Property property) {
        OrmMapping.Attribute attribute = property == null ? null : property.attribute();
        return type.kind() == PlainType.Kind.CONSTANT
                && (type.javaType() != Boolean.class || attribute == null || attribute.converted());
    }

    private Expression<?> plain(CriteriaPosition at, @Nullable PlainType type) {
        AttributePath attribute = navigator.attribute(at);

        if (type == null || !isRanked(type, at.path().isEmpty() ? null : at.last())) {
            return comparisons.ordered(
                    type == null ? at.value() : ColumnForm.sorted(at.value(), type, attribute, facts), type);
        }
        boolean byLabel = facts.of(attribute)
                .filter(column -> ColumnForm.isNativeEnum(column, vendor.dialect()))
                .isPresent();
        UnaryOperator<Object> toColumn =
                requireNonNull(attribute.last().attribute()).toColumn();
        return rank(
                type,
                vendor,
                constant -> byLabel
                        ? cb.equal(
                                vendor.sqlOver("cast(? as text)", String.class, at.value()),
                                String.valueOf(toColumn.apply(constant)))
                        : cb.equal(navigator.term(at), constant));
    }

    /** The place of a constant among the names of its type. */
    static Expression<?> rank(PlainType type, Vendor vendor, Function<Object, Predicate> is) {
        return vendor.indexOf(groups(type).stream()
                .map(group -> group.size() == 1
                        ? is.apply(group.get(0))
                        : vendor.builder().or(group.stream().map(is).toArray(Predicate[]::new)))
                .toList());
    }

    /** The constants that share a name, in the order of the names. */
    private static List<List<Object>> groups(PlainType type) {
        Map<String, List<Object>> groups = new LinkedHashMap<>();
        type.constants()
                .forEach((constant, name) -> groups.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(constant));
        return List.copyOf(groups.values());
    }

    private static List<ObjectType> byName(ObjectType declared) {
        return declared.concrete().stream()
                .sorted(Comparator.comparing(ObjectType::name))
                .toList();
    }

    private static Filter exactly(ObjectType type) {
        return type.isDto() ? Filter.TRUE : new Filter.Has(new Step.Cast(type), Filter.notBelow(type));
    }
}
