package io.queryspec.internal.plan;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One value of an object, for sorting or aggregating.
 *
 * @param routes the ways to it, of which at most one fits an object: subtypes may each have their own
 * @param type null if only the values tell
 */
public record Operand(List<List<Hop>> routes, @Nullable PlainType type) {
    public static Operand of(List<Hop> route, @Nullable PlainType type) {
        return new Operand(List.of(route), type);
    }

    /** The plain values that together identify an object of this type, or the entity of a view. */
    public static List<Operand> key(ObjectType type) {
        List<Operand> parts = new ArrayList<>(1);
        flatten(type.stored().ids(), List.of(), parts);
        return parts;
    }

    private static void flatten(List<Property> properties, List<Hop> before, List<Operand> parts) {
        for (Property property : properties) {
            ValueType type =
                    property.type() instanceof ValueType.AdaptedType adapted ? adapted.source() : property.type();
            // An id stays what it is where the provider hides what it refers to.
            Step.Sight sight = type instanceof ObjectType target && target.isJoinedPastFilters()
                    ? Step.Sight.STORED
                    : Step.Sight.SHOWN;
            List<Hop> route = Hop.append(before, Hop.of(new Step.Read(property, sight)));
            if (type instanceof ObjectType object
                    && (object.isManaged() || !property.owner().isManaged())) {
                boolean stored = object.kind() == ObjectType.Kind.EMBEDDABLE;
                List<Property> own = object.properties().stream()
                        .filter(part -> !stored || (part.attribute() != null && !part.isAlias()))
                        .toList();
                flatten(object.hasId() ? object.ids() : own, route, parts);
            } else {
                parts.add(of(route, type instanceof PlainType plain ? plain : null));
            }
        }
    }

    /** The last step of the first route; all routes end alike. */
    public @Nullable Step end() {
        List<Hop> route = routes.get(0);
        return route.isEmpty() ? null : route.get(route.size() - 1).step();
    }

    /** The properties that its routes read, each route from its start, and with what its totals read. */
    public Stream<List<Property>> reads() {
        return routes.stream().flatMap(route -> {
            List<Property> own = route.stream()
                    .flatMap(hop -> hop.step() instanceof Step.Read read ? Stream.of(read.property()) : Stream.empty())
                    .toList();
            return !route.isEmpty() && route.get(route.size() - 1).step() instanceof Step.Total total
                    ? total.operand()
                            .reads()
                            .map(inner ->
                                    Stream.concat(own.stream(), inner.stream()).toList())
                    : Stream.of(own);
        });
    }

    /** Whether it is a list's size. */
    public boolean isSize() {
        return end() instanceof Step.Size;
    }

    /** Its value where its list cannot be reached: 0 for a size or a sum, and else null. */
    public @Nullable Object zero() {
        if (Hop.indexOfView(routes.get(0)) >= 0) {
            return null;
        }
        if (end() instanceof Step.Total total && total.kind() == Summary.Kind.SUM) {
            return total.isApproximate() ? (Object) 0.0 : BigDecimal.ZERO;
        }
        return isSize() ? Long.valueOf(0) : null;
    }

    /** One step further on each route. */
    public Operand then(Step step, @Nullable PlainType result) {
        return rerouted(route -> Hop.append(route, Hop.of(step)), result);
    }

    /** With the same change to each route, and the type that they then lead to. */
    public Operand rerouted(UnaryOperator<List<Hop>> change, @Nullable PlainType result) {
        return new Operand(routes.stream().map(change).toList(), result);
    }

    /** What its last step is taken from, where that step makes a text of a text or of a date. */
    public Optional<Operand> argument() {
        PlainType from =
                end() instanceof Step.Period period ? period.date() : end() instanceof Step.Lower ? type : null;
        return Optional.ofNullable(from).map(source -> rerouted(route -> route.subList(0, route.size() - 1), source));
    }

    /** Whether the mapping promises a value. Only the database can tell if that is true. */
    public boolean isRequired() {
        boolean withinId = false;
        for (Hop hop : routes.get(0)) {
            if (!(hop.step() instanceof Step.Read read) || !hop.guard().equals(Filter.TRUE)) {
                return false;
            }
            Property property = read.property();
            OrmMapping.Attribute attribute = property.attribute();
            boolean mayBeHidden = read.sight() == Step.Sight.SHOWN
                    && property.storedType() instanceof ObjectType target
                    && target.isJoinedPastFilters();
            boolean partOfId = attribute != null
                    && !mayBeHidden
                    && (property.isId() || (withinId && !property.owner().hasId()));
            // An entity's own restriction can hide the target of a relation that the schema requires.
            if (!partOfId
                    && (withinId
                            || attribute == null
                            || attribute.optional()
                            || attribute.storage() != OrmMapping.Storage.COLUMN)) {
                return false;
            }
            withinId = partOfId;
        }
        return routes.size() == 1 && !routes.get(0).isEmpty();
    }
}
