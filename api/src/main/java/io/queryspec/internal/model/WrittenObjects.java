package io.queryspec.internal.model;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.reflect.Hierarchy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Judges the objects that a mapper reports while it writes. It reports none that it writes as one value, so those are looked for here. */
record WrittenObjects(Model model, Restrictions restrictions) {
    /** Whether a rule speaks of the object's properties, of what they hold unreported, or of the object unless it has passed its row rule. */
    boolean isRestricted(Object written, boolean passed) {
        if (Hierarchy.isPlatform(written.getClass())) {
            return false;
        }
        ObjectType type = model.objectType(written.getClass());
        return restrictions.hidePropertiesOf(type)
                || (!passed && isRuled(type))
                || type.properties().stream()
                        .filter(restrictions.written())
                        .anyMatch(property -> holdsUnreported(written, property));
    }

    /** The mapper follows a relation by itself, and the provider then loads its target past a filter. */
    boolean mayBeFiltered(Object written) {
        return Hierarchy.supertypes(written.getClass()).stream()
                .anyMatch(type -> model.objectType(type).isLoadedPastFilters());
    }

    /** Whether the one property that is written for an object, as its value or its identity, is restricted. */
    boolean hasRestrictedStandIn(Object value) {
        return types(value).anyMatch(this::hasRestrictedStandIn);
    }

    private boolean hasRestrictedStandIn(ValueType type) {
        TypeInfo.Identity identity =
                source(type) instanceof ObjectType object ? object.typeInfo().identity() : null;
        Stream<Property> parts = identity != null
                ? Stream.ofNullable(((ObjectType) source(type)).property(identity.key()))
                : type instanceof ValueType.AdaptedType adapted ? adapted.parts() : Stream.empty();
        return !parts.map(Property::exposure).allMatch(restrictions.admitting());
    }

    private boolean holdsUnreported(Object owner, Property property) {
        if (source(property.type()) instanceof PlainType plain
                && !RestrictionFinder.mayHoldObjects(plain.javaType())
                && !(property.type() instanceof ValueType.MapType)) {
            return false;
        }
        // A stored relation is judged by its declaration, since reading it might load it.
        Stream<ValueType> held = property.attribute() != null
                        && property.owner().isManaged()
                        && property.storage() != OrmMapping.Storage.COLUMN
                ? Stream.of(element(property.type()))
                : types(property.read(owner));
        return held.anyMatch(type -> hasRestrictedStandIn(type)
                || ((type instanceof ValueType.AdaptedType || property.shown() != property)
                        && source(type) instanceof ObjectType object
                        && object.family().stream().anyMatch(this::isRuled)));
    }

    private Stream<ValueType> types(@Nullable Object value) {
        Collection<?> contents = value == null
                ? List.of()
                : value instanceof Map.Entry<?, ?> entry
                        ? Arrays.asList(entry.getKey(), entry.getValue())
                        : value instanceof AtomicReference<?> reference
                                ? Collections.singleton(reference.get())
                                : value instanceof Iterable<?> all && !(value instanceof Path)
                                        ? StreamSupport.stream(all.spliterator(), false)
                                                .toList()
                                        : RestrictionFinder.contents(value);
        return contents == null
                ? Stream.of(model.typeOf(requireNonNull(value), Formats.NONE))
                : contents.stream().flatMap(this::types);
    }

    private static ValueType element(ValueType type) {
        return type instanceof ValueType.ListType list
                ? element(list.element())
                : type instanceof ValueType.MapType map ? element(map.value()) : type;
    }

    private static ValueType source(ValueType type) {
        return element(type) instanceof ValueType.AdaptedType adapted ? source(adapted.source()) : element(type);
    }

    private boolean isRuled(ObjectType type) {
        return restrictions.ruled().test(type.javaType());
    }
}
