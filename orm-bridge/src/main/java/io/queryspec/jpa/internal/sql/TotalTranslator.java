package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.vendor.Catalog;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Translates sizes, sums, averages, minimums and maximums. */
final class TotalTranslator {
    /** The types of PostgreSQL's that a minimum or a maximum keeps on its way through a text. */
    private static final Map<String, Set<Class<?>>> TIME_TYPES = Map.of(
            "date",
            Set.of(LocalDate.class),
            "timestamp",
            Set.of(LocalDateTime.class),
            "timestamptz",
            Set.of(Instant.class, OffsetDateTime.class));

    private static final Set<String> NUMBER_TYPES = Set.of("int2", "int4", "int8", "numeric", "float4", "float8");

    private final ColumnFacts facts;
    private final Vendor vendor;
    private final Navigator navigator;
    private final Subqueries subqueries;
    private final FilterTranslator filters;
    private final OperandTranslator operands;
    private final Map<AttributePath, Boolean> scans = new HashMap<>();

    TotalTranslator(ColumnFacts facts, Navigator navigator, FilterTranslator filters, OperandTranslator operands) {
        this.facts = facts;
        this.vendor = facts.vendor();
        this.navigator = navigator;
        this.subqueries = navigator.subqueries();
        this.filters = filters;
        this.operands = operands;
    }

    /** What it has been told by {@link ColumnFacts#scans}. */
    Map<AttributePath, Boolean> scans() {
        return Map.copyOf(scans);
    }

    /** The size or the total of the list that a place is at. */
    Expression<?> of(Step total, CriteriaPosition list) {
        return over(
                total, list, type(total), isTabulated(list) ? sqlType(total, list) : Optional.empty(), Supplier::get);
    }

    /** A {@link Navigator#flag} that is made of that value, inside the subquery that computes it. */
    Expression<?> flag(Step total, CriteriaPosition list, Function<Supplier<Expression<?>>, Expression<?>> flag) {
        return over(total, list, Integer.class, isTabulated(list) ? Optional.of("int4") : Optional.empty(), flag);
    }

    /** Whether the totals of all owners are best computed at once, since each alone would take a scan. */
    boolean isTabulated(CriteriaPosition list) {
        return Operand.key(list.entity()).size() == 1 && scans.computeIfAbsent(navigator.attribute(list), facts::scans);
    }

    /** {@code tabulated} is the type in SQL of a result that is to be computed for all owners at once. */
    private Expression<?> over(
            Step step,
            CriteriaPosition list,
            Class<?> type,
            Optional<String> tabulated,
            Function<Supplier<Expression<?>>, Expression<?>> result) {
        Subqueries.Nested nested = subqueries.nest(list, list.entity(), type);
        CriteriaPosition element = navigator.enter(nested.start());
        Expression<?> value = result.apply(() -> step instanceof Step.Total total
                ? compared(total, element)
                : vendor.builder().count(navigator.key(nested.start()).get(0)));
        List<Predicate> conditions =
                filters.of(step instanceof Step.Total total ? total.filter() : ((Step.Size) step).filter(), element);
        if (tabulated.isEmpty()) {
            return subqueries.scalar(nested, value, conditions);
        }
        // PostgreSQL runs a subquery without a tie once. It gives a JSON object, in which each owner looks up its own.
        List<Expression<?>> arguments = new ArrayList<>(List.of(
                subqueries.perOwner(
                        nested,
                        vendor.sql(
                                "? as owner, ? as total",
                                type,
                                List.of(navigator.key(nested.start()).get(0), value)),
                        conditions),
                navigator.key(list).get(0)));
        String found =
                "(select jsonb_object_agg(cast(owner as text), coalesce(cast(total as text), '')) from ? totals) ->> cast(? as text)";
        if (Operand.of(List.of(Hop.of(step)), null).zero() != null) {
            found = "coalesce(" + found + ", cast(? as text))";
            arguments.add(result.apply(() -> vendor.sqlOver(
                    "(0 * num_nulls(?))", type(step), navigator.key(list).get(0))));
        }
        return vendor.sql("cast(nullif(" + found + ", '') as " + tabulated.get() + ")", type, arguments);
    }

    /** Empty for a minimum or a maximum that would not be the same after it has been a text. */
    private Optional<String> sqlType(Step step, CriteriaPosition list) {
        if (!(step instanceof Step.Total total)) {
            return Optional.of("int8");
        }
        if (total.kind().adds() || !ColumnFacts.isOfColumn(total.operand())) {
            return Optional.of(type(total) == Double.class ? "float8" : "numeric");
        }
        AttributePath column = navigator.attribute(list).elements().after(total.operand());
        Class<?> type = type(total);
        if (total.operand().routes().size() > 1 || !column.isPlainColumn()) {
            return Optional.empty();
        }
        return facts.of(column)
                .map(Catalog.Entry::typeName)
                .filter(name -> Number.class.isAssignableFrom(type)
                        ? NUMBER_TYPES.contains(name)
                        : TIME_TYPES.getOrDefault(name, Set.of()).contains(type));
    }

    private static Class<?> type(Step step) {
        return !(step instanceof Step.Total total)
                ? Long.class
                : !total.kind().adds()
                        ? requireNonNull(total.operand().type()).javaType()
                        : total.isApproximate() ? Double.class : BigDecimal.class;
    }

    /** A total over the elements at a place, as a search or a sort compares it. */
    @SuppressWarnings("unchecked") // the binder lets only numbers be added
    Expression<?> compared(Step.Total total, CriteriaPosition element) {
        if (!total.kind().adds()) {
            return shown(
                    total.kind() == Summary.Kind.MIN ? Column.Function.MIN : Column.Function.MAX,
                    total.operand(),
                    element);
        }
        CriteriaBuilder cb = vendor.builder();
        Expression<?> value = value(total.operand(), element);
        boolean sum = total.kind() == Summary.Kind.SUM;
        if (vendor.dialect() == Dialect.OTHER) {
            return sum
                    ? cb.coalesce(cb.sum((Expression<Number>) value), cb.literal(0))
                    : cb.avg((Expression<Number>) value);
        }
        // Left to itself, MariaDB gives an average four decimals more than its values have.
        String sql = sum
                ? "coalesce(sum(?), 0)"
                : total.isApproximate()
                        ? "avg(?)"
                        : "round(avg(cast(? as decimal(60, 20))), " + Step.Total.DECIMALS + ")";
        return vendor.sql(
                total.isApproximate()
                        ? "cast(" + sql
                                + (vendor.dialect() == Dialect.MARIADB ? " as double)" : " as double precision)")
                        : sql,
                type(total),
                List.of(value));
    }

    /** A column from which an answer's aggregate is computed. */
    @SuppressWarnings("unchecked") // the binder lets only numbers be added, and only ordered values be compared
    Expression<?> shown(Column.Function function, Operand operand, CriteriaPosition element) {
        CriteriaBuilder cb = vendor.builder();
        Expression<?> value = value(operand, element);
        return switch (function) {
            case COUNT -> cb.count(value);
            case MIN -> cb.least((Expression<Comparable<Object>>) value);
            case MAX -> cb.greatest((Expression<Comparable<Object>>) value);
            // Providers would give the sum a type that it may not fit.
            case SUM ->
                vendor.dialect() == Dialect.OTHER
                        ? cb.sum((Expression<Number>) value)
                        : vendor.sql("sum(?)", BigDecimal.class, List.of(value));
        };
    }

    private Expression<?> value(Operand operand, CriteriaPosition element) {
        return vendor.nullable(operands.of(operand, element));
    }
}
