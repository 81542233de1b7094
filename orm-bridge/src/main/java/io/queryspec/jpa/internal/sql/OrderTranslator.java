package io.queryspec.jpa.internal.sql;

import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Translates an order, of rows or of groups.
 *
 * @param values asked once for each use of a key
 */
record OrderTranslator(
        Vendor vendor, List<Ordering.Key> keys, Function<Operand, Expression<?>> values, Predicate<Operand> mayBeNull) {
    List<Order> orders() {
        return keys.stream().flatMap(key -> orders(key).stream()).toList();
    }

    private List<Order> orders(Ordering.Key key) {
        Supplier<Expression<?>> value = () -> values.apply(key.operand());
        if (mayBeNull.test(key.operand())) {
            return vendor.orderWithNulls(value, key);
        }
        return List.of(
                key.descends()
                        ? vendor.builder().desc(value.get())
                        : vendor.builder().asc(value.get()));
    }

    /** Orders a query by each row's number among those of its partition, and returns that number. */
    Expression<?> rank(
            CriteriaQuery<?> query, Supplier<List<Expression<?>>> partition, Statement.Arrangement.Ranked ranked) {
        Expression<?> number = number("%s", partition);
        String order = ranked.skip() == 0
                ? "%s"
                : "case when %1$s > " + ranked.skip() + " then %1$s else " + Integer.MAX_VALUE + " end";
        query.orderBy(vendor.builder().asc(number(order, partition)));
        return number;
    }

    /** Each {@code %s} of the format is the number. */
    private Expression<?> number(String format, Supplier<List<Expression<?>>> partition) {
        StringJoiner order = new StringJoiner(", ", " order by ", "").setEmptyValue("");
        List<Operand> sorted = new ArrayList<>();
        for (Ordering.Key key : keys) {
            if (mayBeNull.test(key.operand())) {
                order.add(Vendor.NULLNESS + (key.reversed() ? " desc" : ""));
                sorted.add(key.operand());
            }
            order.add(key.descends() ? "? desc" : "?");
            sorted.add(key.operand());
        }
        List<Expression<?>> arguments = new ArrayList<>();
        int width = 0;
        for (int use = format.split("%", -1).length - 1; use > 0; use--) {
            List<Expression<?>> columns = partition.get();
            width = columns.size();
            arguments.addAll(columns);
            sorted.forEach(operand -> arguments.add(values.apply(operand)));
        }
        String window = "row_number() over (partition by ?" + ", ?".repeat(width - 1) + order + ")";
        return vendor.sql(format.formatted(window), Long.class, arguments);
    }
}
