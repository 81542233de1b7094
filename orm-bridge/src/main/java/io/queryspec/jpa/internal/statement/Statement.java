package io.queryspec.jpa.internal.statement;

import io.queryspec.Window;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.vendor.Vendor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One SELECT. It starts at an entity, its owner, and goes along a path to its subject, which the filter, the order and
 * most columns are about. With its values lifted out, it is the key under which its translation is cached.
 *
 * @param path embedded properties, and at the end perhaps one relation, collection or map, which is inner-joined
 * @param owners the keys that the owner must have one of; none for any owner
 * @param mapKeys of a map, the keys to read; none for all
 */
public record Statement(
        ObjectType entity,
        List<Property> path,
        List<Object> owners,
        List<Object> mapKeys,
        Filter filter,
        List<Column> columns,
        List<Ordering.Key> order,
        Arrangement arrangement) {

    /** Oracle takes no more in one IN. */
    public static final int LONGEST_LIST = 1_000;

    /** How the rows are put together. */
    public sealed interface Arrangement {
        Arrangement PLAIN = new Plain();
        Arrangement BY_OWNER = new ByOwner();
        Arrangement DISTINCT = new Distinct();

        record Plain() implements Arrangement {}

        record Distinct() implements Arrangement {}

        /** Grouped, for aggregates. */
        record ByOwner() implements Arrangement {}

        /**
         * Numbered for each owner in one more column, and ordered by that number, with the first {@code skip} of each
         * moved to the end. The rows of every owner's page then come before all others, so a plain row limit cuts there.
         * That column is the first, or the last where groups are numbered.
         */
        record Ranked(int skip) implements Arrangement {}

        /** Read for each owner apart, in one statement, so that an index can stop at the end of each page. */
        record Lateral(Window window, LateralForm form) implements Arrangement {}

        /**
         * One row for each group of each owner. The statement's order speaks of groups, as the filter here does.
         *
         * @param outer the keys of the groups above, which start at the subject
         * @param spread the way through the lists that the key lies behind
         * @param key from the end of that way
         * @param ranked null unless the groups under each owner and outer key are numbered
         */
        record Grouped(
                List<Operand> outer,
                List<Hop> spread,
                List<Operand> key,
                Filter filter,
                @Nullable Ranked ranked) implements Arrangement {
            public Grouped filtered(Filter other) {
                return new Grouped(outer, spread, key, other, ranked);
            }
        }
    }

    public static Statement of(ObjectType entity, List<Property> path, Filter filter, List<Column> columns) {
        return new Statement(entity, path, List.of(), List.of(), filter, columns, List.of(), Arrangement.PLAIN);
    }

    /**
     * What the target of a to-one must satisfy, where the provider hides some of its rows but not from a join: a subquery
     * that starts at it finds it.
     */
    public static Filter reachable(Property property, Vendor vendor) {
        ObjectType target = target(property);
        return property.storage() == OrmMapping.Storage.TO_ONE
                        && target != null
                        && vendor.joins().showsTooMuch(target.javaType())
                ? new Filter.Has(new Step.Cast(target), Filter.TRUE)
                : Filter.TRUE;
    }

    /** Whether a left join finds the target of a to-one only where the provider shows it. */
    public static boolean joinsExactly(Property toOne, Vendor vendor) {
        return reachable(toOne, vendor).equals(Filter.TRUE)
                && !vendor.joins().losesCriteria(toOne.owner().javaType(), List.of(toOne.attributeName()));
    }

    /** The objects that a to-one or a list holds; null if they are plain values. */
    public static @Nullable ObjectType target(Property property) {
        ValueType type =
                property.type() instanceof ValueType.AdaptedType adapted ? adapted.source() : property.storedType();
        ValueType element = type instanceof ValueType.ListType list ? list.element() : type;
        return (element instanceof ValueType.AdaptedType adapted ? adapted.source() : element)
                        instanceof ObjectType target
                ? target
                : null;
    }

    public Statement ownedBy(List<Object> keys) {
        return new Statement(entity, path, keys, mapKeys, filter, columns, order, arrangement);
    }

    public Statement withMapKeys(List<Object> keys) {
        return new Statement(entity, path, owners, keys, filter, columns, order, arrangement);
    }

    public Statement filtered(Filter other) {
        return new Statement(entity, path, owners, mapKeys, other, columns, order, arrangement);
    }

    public Statement ordered(List<Ordering.Key> keys) {
        return new Statement(entity, path, owners, mapKeys, filter, columns, keys, arrangement);
    }

    public Statement arranged(Arrangement other) {
        return new Statement(entity, path, owners, mapKeys, filter, columns, order, other);
    }
}
