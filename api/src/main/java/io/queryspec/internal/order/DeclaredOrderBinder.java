package io.queryspec.internal.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.SortKey.Direction;
import io.queryspec.internal.access.HiddenAttributes;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.declared.DeclaredOrder;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.OperandBinder;
import io.queryspec.internal.path.PathResolver;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.syntax.SortParser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds the order that the model declares for a list. A key that this caller may not see is left out, or the order would
 * give it away.
 *
 * @param list null for a root list
 */
record DeclaredOrderBinder(
        BinderState state, ResolvedPath from, @Nullable Property list) {
    private DeclaredOrder mapped() {
        OrmMapping.Attribute attribute = list == null || list.defaultSort() != null ? null : list.mapping();
        return attribute == null ? DeclaredOrder.Implied.NONE : attribute.order();
    }

    /** Whether the loaded collection has the order. It may rest on any value of the elements, so they must hide none from this caller. */
    boolean isAsLoaded() {
        return mapped() == DeclaredOrder.Implied.AS_LOADED
                && showsAll(from.type(), from.lens())
                && showsAll(stored().type(), stored().lens());
    }

    /** The mapping speaks of the entity, whose names no allow-list of its view has. */
    private ResolvedPath stored() {
        return from.type() instanceof ObjectType view && view.isDto()
                ? from.as(view.stored()).through(from.lens().withoutAllowList())
                : from;
    }

    private static boolean showsAll(ValueType element, Lens lens) {
        return !(element instanceof ObjectType type)
                || type.family().stream()
                        .allMatch(member -> member.properties().stream()
                                .filter(property -> property.exposure().presence() != Exposure.Presence.HIDDEN)
                                .allMatch(property -> lens.sees(member, property)
                                        && showsEmbedded(property, lens.into(member, property))));
    }

    private static boolean showsEmbedded(Property property, Lens inside) {
        OrmMapping.Attribute attribute = property.mapping();
        return attribute == null
                || attribute.storage() != OrmMapping.Storage.EMBEDDED
                || (showsAll(property.type(), inside)
                        && !(property.type() instanceof ObjectType type && inside.mayBeDenied(type)));
    }

    /** Whether the mapping's order is kept from this caller, so that a loaded list must lose it too. */
    boolean isWithheld() {
        return mapped() instanceof DeclaredOrder.By by
                ? by.items().stream().anyMatch(item -> keys(item).findAny().isEmpty())
                : mapped() == DeclaredOrder.Implied.AS_LOADED && !isAsLoaded();
    }

    List<Ordering.Key> keys(OperandBinder values) {
        if (mapped() == DeclaredOrder.Implied.INDEXED) {
            return List.of(new Ordering.Key(
                    Operand.of(
                            List.of(Hop.of(new Step.Position())), state.model().plain(Integer.class)),
                    Direction.ASCENDING,
                    false));
        }
        if (mapped() instanceof DeclaredOrder.By by) {
            return by.items().stream().flatMap(this::keys).toList();
        }
        String sort = list != null && list.defaultSort() != null
                ? list.defaultSort()
                : from.type() instanceof ObjectType type ? type.defaultSort() : null;
        List<Ordering.Key> keys = new ArrayList<>();
        for (SortKey key : sort == null ? List.<SortKey>of() : SortParser.text(sort, "sort")) {
            ResolvedPath start = from.through(from.lens().asApplication());
            List<String> names = PathResolver.names(key.path());
            try {
                if (endsAtHiddenId(start, names)) {
                    continue;
                }
                values.operands(start, names)
                        .forEach(operand -> keys.add(new Ordering.Key(operand, key.direction(), false)));
            } catch (QueryException e) {
                if (e.code() != Fault.Code.UNKNOWN_PROPERTY) {
                    throw new IllegalStateException(
                            "@DefaultSort(\"" + sort + "\") does not fit " + from.type() + ": " + e.getMessage());
                }
            }
        }
        return keys;
    }

    /** A relation sorts by its id. */
    private boolean endsAtHiddenId(ResolvedPath start, List<String> names) {
        return new PathResolver(state, PathResolver.Purpose.SORT, "sort")
                .resolve(start, names).stream()
                        .map(ResolvedPath.End::resolved)
                        .anyMatch(end -> end.type() instanceof ObjectType related
                                && !related.ids().stream()
                                        .allMatch(id -> end.lens().sees(related, id)));
    }

    private Stream<Ordering.Key> keys(DeclaredOrder.Item item) {
        if (from.type() instanceof ObjectType view
                && view.isDto()
                && HiddenAttributes.hides(view, from.lens(), String.join(".", item.path()))) {
            return Stream.empty();
        }
        ResolvedPath at = stored();
        OrmMapping.Attribute last = requireNonNull(list).mapping();
        for (String name : item.path()) {
            Property property = at.type() instanceof ObjectType type ? type.javaProperty(name) : null;
            if (property == null) {
                throw Faults.unsupported(
                        "sort", "The declared order of this list is not a list of properties. Give it a sort.");
            }
            ObjectType type = (ObjectType) at.type();
            if (property.attribute() == null || !mayOrderBy(property, type, at.lens())) {
                return Stream.empty();
            }
            at = at.then(new Step.Read(property), state.guards().filter(property.storedType()), property.storedType())
                    .through(at.lens().into(type, property));
            last = property.attribute();
        }
        List<Hop> before = at.hops();
        Direction direction = item.descending() != item.nullsFirst() ? Direction.DESCENDING : Direction.ASCENDING;
        return parts(at.type(), requireNonNull(last)).stream()
                .map(part -> Operand.of(
                        Stream.concat(before.stream(), part.routes().get(0).stream())
                                .toList(),
                        part.type()))
                .map(operand -> new Ordering.Key(operand, direction, item.nullsFirst()));
    }

    /** What only the mapper skips still counts: it too writes the list in this order. */
    private static boolean mayOrderBy(Property declared, ObjectType holder, Lens lens) {
        return holder.family().stream().allMatch(type -> {
            Property attribute = requireNonNullElse(type.javaProperty(declared.javaName()), declared);
            return type.showing(attribute).stream()
                    .allMatch(shown -> lens.sees(type, shown) && !(shown == attribute && shown.computes()));
        });
    }

    /** A provider orders by what the column has, such as an enum's ordinal. A text has no type here, so that its column's order holds. */
    private static List<Operand> parts(ValueType type, OrmMapping.Attribute attribute) {
        PlainType plain = type instanceof PlainType known ? known : null;
        if (attribute.converted() || (plain != null && plain.javaType().isEnum())) {
            return List.of(Operand.of(List.of(Hop.of(new Step.Adapt(attribute.toColumn()))), null));
        }
        return type instanceof ObjectType object
                ? Operand.key(object)
                : List.of(Operand.of(List.of(), plain != null && plain.javaType() == String.class ? null : plain));
    }
}
