package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.queryspec.SortKey.Direction;
import io.queryspec.Window;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.LateralForm;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Joins;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
 * so each owner's rows arrive in the inner order. A {@link LateralForm.Stepwise} one has a second loop inside the first:
 *
 * <pre>
 * select [page.* from (...) owners cross join lateral (select found.* from (select distinct ... order by ...) steps
 *     cross join lateral (select 1], t.name
 * from playlist p join playlist_track l on ... join track t on ... where [p.id = owners.k0] and [t.id = steps.step]
 * order by t.id, [p.id offset 0) found limit 3 offset 0) page order by cast(null as int)]
 * </pre>
 */
public final class LateralJoin {

    private static final Map<Class<?>, String> KEY_TYPES =
            Map.of(Integer.class, "int4", Long.class, "int8", String.class, "varchar", UUID.class, "uuid");

    /**
     * PostgreSQL drops a column that plainly equals a constant from an order, and could then take the order from an index that
     * has all owners' rows mixed.
     */
    private static final String IS_OWNER = " = any(array[owners.k0])";

    private LateralJoin() {}

    /** The first column. It has no meaning. */
    static Expression<?> opening(Vendor vendor, Subquery<?> keys, LateralForm form) {
        String steps = form instanceof LateralForm.Stepwise stepwise
                ? "select found.* from (" + steps(stepwise) + ") steps cross join lateral ("
                : "";
        return vendor.sqlOver("page.* from ? owners cross join lateral (" + steps + "select 1", Integer.class, keys);
    }

    /** Without a limit of its own, PostgreSQL would plan to read all of it. */
    private static String steps(LateralForm.Stepwise form) {
        return "select distinct link." + form.owner() + " as k, link." + form.column() + " as step from " + form.table()
                + " link where link." + form.owner() + IS_OWNER + " order by 1"
                + (form.scan() == Direction.DESCENDING ? " desc" : "") + ", 2"
                + (form.key().descends() ? " desc" : "")
                + " limit " + Integer.MAX_VALUE;
    }

    static Predicate tieToStep(Vendor vendor, Expression<?> value) {
        return vendor.holds("(? = steps.step)", List.of(value));
    }

    /** Whether the column at the end of a path can give the steps, since it is sorted as it is stored. */
    public static boolean canStep(AttributePath column, @Nullable PlainType type, ColumnFacts facts) {
        return type == null || ColumnForm.sortSql(type, column, facts).isEmpty();
    }

    /** The same as the owner's id, for a statement that has a {@link #backReference}. */
    static Expression<?> openingWithKey(Vendor vendor, Subquery<?> keys, ObjectType owner) {
        Class<?> type = requireNonNull(Operand.key(owner).get(0).type()).javaType();
        return vendor.sqlOver(
                "page.* from ? owners cross join lateral (select cast(owners.k0 as " + KEY_TYPES.get(type) + ")",
                type,
                keys);
    }

    /** Ties elements to their owner, for an order that starts with that reference. */
    static Predicate tie(Vendor vendor, LateralForm.FromElements form, From<?, ?> element) {
        return vendor.holds(
                "(?" + (form.tie() == LateralForm.Tie.VALUE ? IS_OWNER : " between owners.k0 and owners.k0") + ")",
                List.of(form.reference().from(element)));
    }

    /** Where the elements of a statement have their owner's id, and nothing else decides which are the owner's. */
    public static Optional<Joins.BackReference> backReference(ColumnFacts facts, Statement statement) {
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
                        && survivesCast(id, type.javaType(), facts)
                ? facts.vendor()
                        .joins()
                        .backReference(
                                statement.entity().javaType(),
                                statement.path().get(0).attributeName(),
                                id.last().attributeName())
                : Optional.empty();
    }

    /** A provider has its own ways with a padded text, and with a UUID that is stored as something else. */
    private static boolean survivesCast(AttributePath id, Class<?> type, ColumnFacts facts) {
        String cast = KEY_TYPES.get(type);
        return cast != null
                && (Number.class.isAssignableFrom(type)
                        || facts.of(id)
                                .map(column -> column.typeName().equals("text") ? "varchar" : column.typeName())
                                .filter(cast::equals)
                                .isPresent());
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

    /** The offset keeps PostgreSQL from merging a step's query with the steps, and from then joining whole tables. */
    static List<Order> closing(
            Vendor vendor, List<Order> orders, Expression<?> key, Statement.Arrangement.Lateral lateral) {
        Window window = lateral.window();
        String sql = (lateral.form() instanceof LateralForm.Stepwise ? "? offset 0) found" : "?") + " limit "
                + window.limit() + " offset " + window.skip() + ") page order by cast(null as int)";
        return Stream.concat(orders.stream(), Stream.of(vendor.builder().asc(vendor.sqlOver(sql, Integer.class, key))))
                .toList();
    }
}
