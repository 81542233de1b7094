package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.column.PackedColumns;
import io.queryspec.jpa.internal.vendor.Catalog;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.json.JsonValue;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates what {@link PackedColumns} has restated to PostgreSQL's {@code jsonb} functions. An array is looked into as JSON too. */
final class PackedTranslator {
    /** The types of array that take every value of a Java type. */
    private static final Map<Class<?>, Set<String>> ARRAYS = Map.of(
            String.class,
            Set.of("_text", "_varchar"),
            Short.class,
            Set.of("_int2", "_int4", "_int8"),
            Integer.class,
            Set.of("_int4", "_int8"),
            Long.class,
            Set.of("_int8"),
            UUID.class,
            Set.of("_uuid"),
            BigDecimal.class,
            Set.of("_numeric"),
            LocalDate.class,
            Set.of("_date"));

    private static final Map<JsonValue.ValueType, String> KINDS = Map.of(
            JsonValue.ValueType.OBJECT,
            "object",
            JsonValue.ValueType.ARRAY,
            "array",
            JsonValue.ValueType.STRING,
            "string",
            JsonValue.ValueType.NUMBER,
            "number",
            JsonValue.ValueType.TRUE,
            "boolean",
            JsonValue.ValueType.NULL,
            "null");

    private final ColumnFacts facts;
    private final Vendor vendor;
    private final CriteriaBuilder cb;
    private final Navigator navigator;
    private final ComparisonTranslator comparisons;
    private int aliases;

    PackedTranslator(ColumnFacts facts, Navigator navigator, ComparisonTranslator comparisons) {
        this.facts = facts;
        this.vendor = facts.vendor();
        this.cb = vendor.builder();
        this.navigator = navigator;
        this.comparisons = comparisons;
    }

    /** True where the column has a value that passes; else false or unknown. */
    Predicate passes(Filter filter, CriteriaPosition column) {
        return present(filter, json(column), column);
    }

    Predicate not(Predicate predicate) {
        return holds("((?) is not true)", predicate);
    }

    private Expression<?> json(CriteriaPosition column) {
        return vendor.sqlOver(isArray(column) ? "to_jsonb(?)" : "cast(? as jsonb)", String.class, column.value());
    }

    private static boolean isArray(CriteriaPosition column) {
        return requireNonNull(column.last().attribute()).encoding() == OrmMapping.Encoding.ARRAY;
    }

    private Predicate present(Filter filter, Expression<?> json, CriteriaPosition column) {
        Predicate present = holds("(jsonb_typeof(?) <> 'null')", json);
        return filter.equals(Filter.TRUE) ? present : cb.and(present, translate(filter, json, column));
    }

    private Predicate translate(Filter filter, Expression<?> json, CriteriaPosition column) {
        if (filter instanceof Filter.Not not) {
            return not(translate(not.filter(), json, column));
        }
        if (filter instanceof Filter.Test test) {
            return test.comparison() == Comparison.INCLUDES
                    ? includes(test, json, column)
                    : comparisons.test(test, ColumnForm.asMapped(scalar(json, test.type())));
        }
        if (filter instanceof Filter.Has has) {
            return has(has, json, column);
        }
        List<Filter> parts = filter instanceof Filter.All all ? all.filters() : ((Filter.Any) filter).filters();
        List<Predicate> translated =
                parts.stream().map(part -> translate(part, json, column)).toList();
        return parts.isEmpty()
                ? holds(String.valueOf(filter instanceof Filter.All))
                : filter instanceof Filter.All ? navigator.all(translated) : navigator.any(translated);
    }

    private Predicate has(Filter.Has has, Expression<?> json, CriteriaPosition column) {
        if (has.step() instanceof Step.Json kind) {
            Predicate ofKind = holds("(jsonb_typeof(?) = '" + KINDS.get(kind.kind()) + "')", json);
            return cb.and(ofKind, translate(has.filter(), json, column));
        }
        if (!(has.step() instanceof Step.Each)) {
            return present(has.filter(), step(has.step(), json), column);
        }
        String alias = "packed" + ++aliases;
        Predicate passes = present(has.filter(), vendor.sql(alias + ".v", String.class, List.of()), column);
        return holds(
                "exists(select 1 from jsonb_path_query(?, case when jsonb_typeof(?) = 'array' then cast('strict $[*]' as jsonpath) else 'strict $.*' end, '{}', true) "
                        + alias + "(v) where ?)",
                json,
                json,
                passes);
    }

    private Expression<?> step(Step step, Expression<?> json) {
        if (step instanceof Step.Entry entry) {
            List<Expression<?>> values = entry.keys().stream()
                    .<Expression<?>>map(key -> vendor.sql(
                            "nullif(? -> cast(? as text), 'null')",
                            String.class,
                            List.of(json, comparisons.value(key))))
                    .toList();
            return values.size() == 1 ? values.get(0) : vendor.coalesce(values);
        }
        return vendor.sqlOver(
                step instanceof Step.Json kind
                        ? "(case when jsonb_typeof(?) = '" + KINDS.get(kind.kind()) + "' then ? end)"
                        : "(select to_jsonb(count(*)) from jsonb_array_elements(case when jsonb_typeof(?) = 'array' then ? end) e(v) where e.v <> 'null')",
                String.class,
                json);
    }

    private Predicate includes(Filter.Test test, Expression<?> json, CriteriaPosition column) {
        if (!isArray(column)) {
            return navigator.any(test.values().stream()
                    .map(part -> holds("(? @> cast(? as jsonb))", json, comparisons.value(part)))
                    .toList());
        }
        Set<String> fitting = ARRAYS.getOrDefault(((Lifting.Slot) test.values().get(0)).type(), Set.of());
        Catalog.Entry type = facts.of(navigator.attribute(column))
                .filter(entry -> fitting.contains(entry.typeName()))
                .orElse(null);
        return type == null
                ? holds("true")
                : holds(
                        "(? && cast(array[?" + ", ?".repeat(test.values().size() - 1) + "] as " + type.typeName()
                                + "))",
                        Stream.concat(
                                        Stream.of(column.value()),
                                        test.values().stream().map(comparisons::value))
                                .toArray(Expression<?>[]::new));
    }

    /** The value at the end of a route inside a column. Without a type, it is given as JSON. */
    Expression<?> value(List<Hop> route, @Nullable PlainType type, CriteriaPosition column) {
        Expression<?> json = json(column);
        for (Hop hop : route) {
            json = step(hop.step(), json);
        }
        if (type == null) {
            return vendor.sqlOver(
                    "(case when jsonb_typeof(?) in ('string', 'number', 'boolean') then cast(? as text) end)",
                    String.class,
                    json);
        }
        Expression<?> scalar = scalar(json, type);
        return type.kind() == PlainType.Kind.CONSTANT
                ? OperandTranslator.rank(type, vendor, stored -> cb.equal(scalar, stored))
                : scalar;
    }

    /** Null where the JSON is of another kind, since a cast would fail. */
    private Expression<?> scalar(Expression<?> json, PlainType type) {
        Class<?> java = type.javaType();
        return switch (type.kind()) {
            case NUMBER ->
                vendor.sqlOver("(case when jsonb_typeof(?) = 'number' then cast(? as numeric) end)", java, json);
            case TEMPORAL ->
                vendor.sqlOver(
                        "(case when jsonb_typeof(?) = 'string' then cast(? #>> '{}' as "
                                + (java == LocalDate.class
                                        ? "date"
                                        : java == LocalDateTime.class ? "timestamp" : "timestamptz")
                                + ") end)",
                        java,
                        json);
            default -> vendor.sqlOver("(? #>> '{}')", String.class, json);
        };
    }

    private Predicate holds(String sql, Expression<?>... arguments) {
        return vendor.holds(sql, List.of(arguments));
    }
}
