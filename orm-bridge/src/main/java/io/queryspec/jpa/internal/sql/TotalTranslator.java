package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Translates sizes, sums, averages, minimums and maximums. */
record TotalTranslator(Vendor vendor, Navigator navigator, FilterTranslator filters, OperandTranslator operands) {
    /** The size or the total of the list that a place is at. */
    Expression<?> of(Step total, CriteriaPosition list) {
        return over(total, list, type(total), Supplier::get);
    }

    /** What is made of that value, inside the subquery that computes it. */
    Expression<?> over(
            Step step, CriteriaPosition list, Class<?> type, Function<Supplier<Expression<?>>, Expression<?>> result) {
        Navigator.Nested nested = navigator.nest(list, list.entity(), type);
        CriteriaPosition element = navigator.enter(nested.start());
        return navigator.scalar(
                nested,
                result.apply(() -> step instanceof Step.Total total
                        ? compared(total, element)
                        : vendor.builder().count(navigator.key(nested.start()).get(0))),
                filters.of(step instanceof Step.Total total ? total.filter() : ((Step.Size) step).filter(), element));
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
