package io.queryspec.jpa.internal.load;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.jpa.internal.vendor.Dialect;
import java.util.List;
import java.util.stream.Stream;

/** Tells whether the database can make a list's groups and aggregates. Where it cannot, they are made in memory. */
final class GroupReach {

    private static final int MOST_JOINS = 16;

    private GroupReach() {}

    static boolean covers(View.Many view, Dialect dialect) {
        if (view.parts().summary().equals(Summary.NONE)) {
            return true;
        }
        boolean identified = view.element() instanceof View.One one
                && Operand.key(one.level().type()).size() == 1;
        return !needsCallbacks(view) && covers(view.parts().summary(), identified, dialect);
    }

    /** A callback that may refuse a row must run before anything shows that row's values. */
    private static boolean needsCallbacks(View.Many view) {
        return view.element() instanceof View.One one
                && (one.level().type().family().stream().anyMatch(ObjectType::isCheckedOnLoad)
                        || operands(view.parts().summary())
                                .flatMap(Operand::reads)
                                .flatMap(List::stream)
                                .map(Property::owner)
                                .anyMatch(owner ->
                                        owner.kind() == ObjectType.Kind.EMBEDDABLE && owner.isCheckedOnLoad()));
    }

    private static Stream<Operand> operands(Summary summary) {
        return Stream.concat(
                summary.aggregates().stream().map(Summary.Aggregate::operand),
                summary.groupings().stream()
                        .flatMap(grouping ->
                                Stream.concat(grouping.key().parts().stream(), operands(grouping.summary()))));
    }

    /** Through a list, one column must tell the elements apart that are counted. */
    private static boolean covers(Summary summary, boolean identified, Dialect dialect) {
        return summary.groupings().stream()
                .allMatch(grouping -> (grouping.key().spread().isEmpty()
                                || (identified && joins(grouping.key().spread())))
                        && Stream.concat(
                                        grouping.key().related() == null
                                                ? grouping.key().parts().stream()
                                                : Stream.empty(),
                                        grouping.paging().ordering().keys().stream()
                                                .map(Ordering.Key::operand))
                                .allMatch(GroupReach::hasOrder)
                        && (dialect != Dialect.OTHER || isPortable(grouping))
                        && covers(grouping.summary(), identified, dialect));
    }

    /** A column has the order of its values unless a converter stands between them. */
    private static boolean hasOrder(Operand operand) {
        PlainType type = operand.type();
        OrmMapping.Attribute attribute =
                operand.end() instanceof Step.Read read ? read.property().attribute() : null;
        return type == null
                || type.kind() == PlainType.Kind.CONSTANT
                || (type.kind() != PlainType.Kind.OTHER && (attribute == null || !attribute.converted()));
    }

    private static boolean joins(List<Hop> spread) {
        return spread.size() <= MOST_JOINS
                && spread.stream()
                        .map(Hop::step)
                        .allMatch(step -> step instanceof Step.Each
                                || (step instanceof Step.Read read
                                        && !read.property().isPacked()));
    }

    /** Not every database groups by an expression that holds a subquery or a parameter. */
    private static boolean isPortable(Grouping grouping) {
        return grouping.key().spread().isEmpty()
                && grouping.key().parts().stream().allMatch(GroupReach::isColumn);
    }

    private static boolean isColumn(Operand key) {
        PlainType type = key.type();
        return key.routes().size() == 1
                && type != null
                && type.kind() != PlainType.Kind.CONSTANT
                && key.routes().get(0).stream()
                        .allMatch(hop ->
                                hop.step() instanceof Step.Read && hop.guard().equals(Filter.TRUE));
    }
}
