package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.queryspec.Window;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.vendor.Joins;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * PostgreSQL's lateral join, which the standard lacks. The provider writes the query for one owner, with its tenant and
 * filters, and fragments at both ends of that query put the join around it:
 *
 * <pre>
 * select [page.* from (select id as k0 ...) owners cross join lateral (select 1], t.name
 * from album a join track t on t.album_id = a.id where [a.id = owners.k0]
 * order by t.name, [a.id limit 3 offset 0) page order by cast(null as int)]
 * </pre>
 *
 * The last order is there for the provider to add a direction to, and sorts nothing. Such a join is always a nested loop,
 * so each owner's rows arrive in the inner order.
 */
public final class LateralJoin {

    private static final Map<Class<?>, String> KEY_TYPES = Map.of(Integer.class, "int4", Long.class, "int8");

    private LateralJoin() {}

    /** The first column. It has no meaning. */
    static Expression<?> opening(Vendor vendor, Subquery<?> keys) {
        return vendor.sqlOver("page.* from ? owners cross join lateral (select 1", Integer.class, keys);
    }

    /** The same as the owner's id, for a statement that has a {@link #backReference}. */
    static Expression<?> openingWithKey(Vendor vendor, Subquery<?> keys, ObjectType owner) {
        Class<?> type = requireNonNull(Operand.key(owner).get(0).type()).javaType();
        return vendor.sqlOver(
                "page.* from ? owners cross join lateral (select cast(owners.k0 as " + KEY_TYPES.get(type) + ")",
                type,
                keys);
    }

    /**
     * Ties elements to their owner, for an order that starts with that reference. PostgreSQL drops a column that equals a constant from the order, and
     * could then take the order from an index that has all owners' rows mixed.
     */
    static Predicate tieByRange(Vendor vendor, Expression<?> reference) {
        return vendor.holds("(? between owners.k0 and owners.k0)", List.of(reference));
    }

    /** Where the elements of a statement have their owner's id, and nothing else decides which are the owner's. */
    public static Optional<Joins.BackReference> backReference(Vendor vendor, Statement statement) {
        if (statement.path().size() > 1
                || !statement.columns().get(0).equals(new Column.Owner(0))
                || statement.order().stream().anyMatch(key -> key.operand().end() instanceof Step.Position)) {
            return Optional.empty();
        }
        List<Operand> key = Operand.key(statement.entity());
        PlainType type = key.get(0).type();
        AttributePath id = AttributePath.of(statement.entity()).after(key.get(0));
        return key.size() == 1
                        && key.get(0).routes().get(0).size() == 1
                        && id.isPlainColumn()
                        && type != null
                        && KEY_TYPES.containsKey(type.javaType())
                ? vendor.joins()
                        .backReference(
                                statement.entity().javaType(),
                                statement.path().get(0).attributeName(),
                                id.last().attributeName())
                : Optional.empty();
    }

    /** The columns of the owners' keys, as the table that {@link #opening} is given must have them. */
    static Expression<String> columns(Vendor vendor, List<Expression<?>> key) {
        return vendor.sql(
                IntStream.range(0, key.size()).mapToObj(i -> "? as k" + i).collect(joining(", ")), String.class, key);
    }

    static List<Predicate> tie(Vendor vendor, List<Expression<?>> key) {
        return IntStream.range(0, key.size())
                .mapToObj(i -> vendor.holds("(? = owners.k" + i + ")", List.of(key.get(i))))
                .toList();
    }

    static List<Order> closing(Vendor vendor, List<Order> orders, Expression<?> key, Window window) {
        String sql = "? limit " + window.limit() + " offset " + window.skip() + ") page order by cast(null as int)";
        return Stream.concat(orders.stream(), Stream.of(vendor.builder().asc(vendor.sqlOver(sql, Integer.class, key))))
                .toList();
    }
}
