package io.queryspec.internal.model;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.Selectable;
import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.declared.PlacementCheck;
import io.queryspec.internal.declared.PropertyTraits;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Conversion;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.MapperProperty;
import io.queryspec.internal.mapper.Rendering;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.GetterAnalysis;
import io.queryspec.internal.reflect.Hierarchy;
import io.queryspec.internal.reflect.ModelAnnotations;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the properties of one class by the rules of the mapper, with what the library's annotations add. */
final class PropertyScanner {
    private final ObjectType owner;
    private final Class<?> javaType;
    private final OrmMapping.@Nullable MappedType mapped;
    private final Model model;
    private final List<MapperProperty> members;

    PropertyScanner(ObjectType owner, OrmMapping.@Nullable MappedType mapped, Model model) {
        this.owner = owner;
        this.javaType = owner.javaType();
        this.mapped = mapped;
        this.model = model;
        this.members = model.mapper().properties(owner.genericType());
    }

    List<Property> scan() {
        PlacementCheck.check(javaType);
        ObjectType parent = parent();
        List<Property> own = new ArrayList<>();
        List<Property> all = new ArrayList<>();

        for (MapperProperty member : members) {
            Exposure exposure = exposure(member);
            if (member.layout() instanceof MapperProperty.Layout.Unwrapped unwrapped
                    && exposure.presence() != Exposure.Presence.HIDDEN) {
                Property holder = shared(
                        parent,
                        member,
                        new Exposure(Exposure.Presence.HIDDEN, exposure.roles(), exposure.selectOnly()));
                own.add(holder);
                all.add(holder);
                all.addAll(flattened(holder, unwrapped.names()));
            } else {
                own.add(shared(parent, member, exposure));
                all.add(own.get(own.size() - 1));
            }
        }
        for (int i = 0; i < own.size(); i++) {
            new SharedFieldCheck(javaType, model.mapper().name(), all)
                    .check(own.get(i), members.get(i).treatment());
        }
        return List.copyOf(all);
    }

    /** The parent's very property, where nothing about it has changed. */
    private Property shared(@Nullable ObjectType parent, MapperProperty member, Exposure exposure) {
        Property inherited =
                parent == null ? null : parent.javaProperty(member.accessor().name());
        return inherited != null
                        && inherited.accessor().hasSameMembers(member.accessor())
                        && inherited.exposure().equals(exposure)
                        && inherited.name().equals(member.name())
                        && inherited.omission().equals(member.omission())
                        && inherited.formats().equals(member.formats())
                        && inherited.hiddenInside().equals(member.hiddenInside())
                        && inherited.shown() == inherited
                        && member.rendering().isEmpty()
                        && model.mapper().writesAlike(inherited.owner().javaType(), javaType)
                ? inherited
                : property(member, exposure);
    }

    private List<Property> flattened(Property holder, UnaryOperator<String> names) {
        ObjectType type = (ObjectType) holder.type();
        Stream.of(type, (ObjectType) holder.storedType())
                .flatMap(each -> each.family().stream())
                .filter(member -> model.hasRowRule(member.javaType()))
                .findFirst()
                .ifPresent(ruled -> {
                    throw unwrappedWithRule(holder, ruled);
                });
        return type.properties().stream()
                .filter(inner -> inner.exposure().presence() != Exposure.Presence.HIDDEN
                        && !holder.hiddenInside().hides(type.javaType(), inner.javaName(), inner.name()))
                .map(inner -> holder.flattened(
                        inner,
                        names.apply(inner.name()),
                        new Exposure(
                                inner.exposure().presence(),
                                Stream.concat(holder.exposure().roles().stream(), inner.exposure().roles().stream())
                                        .toList(),
                                holder.exposure().selectOnly()
                                        || inner.exposure().selectOnly()
                                        || type.subtypes().stream()
                                                .anyMatch(subtype ->
                                                        !subtype.properties().contains(inner))),
                        model))
                .toList();
    }

    /** The nearest supertype whose properties this one can share: for an entity, only another entity. */
    private @Nullable ObjectType parent() {
        for (Class<?> above = javaType.getSuperclass();
                above != null && !Hierarchy.isPlatform(above);
                above = above.getSuperclass()) {
            ObjectType candidate = model.objectType(GenericTypeReflector.getExactSuperType(owner.genericType(), above));
            if (candidate.kind() == owner.kind()) {
                // What an adapter makes of the same class is read by that class's own properties.
                boolean apart = (owner.kind() == ObjectType.Kind.EMBEDDABLE && !isStoredAs(above))
                        || (owner.kind() == ObjectType.Kind.PLAIN && owner.isAdaptedUnlike(candidate));
                return apart ? null : candidate;
            }
        }
        return null;
    }

    private boolean isStoredAs(Class<?> supertype) {
        OrmMapping.MappedType above = model.mapping().describe(supertype);
        return above != null && above.subtypes().contains(javaType);
    }

    static IllegalStateException unwrappedWithRule(Property holder, ObjectType ruled) {
        return new IllegalStateException(
                holder.owner().javaType().getName() + ": '" + holder.javaName() + "' is unwrapped, so the row rule of "
                        + ruled.javaType().getName() + " cannot hold for it. Write it as an object.");
    }

    private Exposure exposure(MapperProperty member) {
        Accessor accessor = member.accessor();
        List<Set<String>> roles = new ArrayList<>();
        accessor.declarations().stream().flatMap(ModelAnnotations::roles).forEach(roles::add);
        MapperProperty behind = behind(accessor);
        boolean selectOnly = isSelectOnly(member) || (behind != null && isSelectOnly(behind));
        restrictions(accessor)
                .map(Declarations.Restriction::roles)
                .filter(Objects::nonNull)
                .forEach(roles::add);
        if (member.treatment() == MapperProperty.Treatment.WRITTEN) {
            return new Exposure(Exposure.Presence.WRITTEN, roles, selectOnly);
        }
        boolean offered = accessor.annotation(Selectable.class).isPresent();
        return new Exposure(offered ? Exposure.Presence.OFFERED : Exposure.Presence.HIDDEN, roles, selectOnly);
    }

    private boolean isSelectOnly(MapperProperty member) {
        return member.accessor().annotation(SelectOnly.class).isPresent()
                || member.rendering().isPresent()
                || restrictions(member.accessor()).anyMatch(restriction -> restriction.roles() == null);
    }

    private Stream<Declarations.Restriction> restrictions(Accessor accessor) {
        return model.declarations().restrictions().stream()
                .filter(restriction -> restriction.type().isAssignableFrom(javaType)
                        && restriction.property().equals(accessor.name()));
    }

    private OrmMapping.@Nullable Attribute attribute(Accessor accessor) {
        return mapped == null ? null : mapped.attributes().get(accessor.name());
    }

    /** The attribute of another name whose field a getter returns, as {@code isActive()} does {@code isActive}; null if there is none. */
    private @Nullable MapperProperty behind(Accessor accessor) {
        String field =
                mapped == null || attribute(accessor) != null || accessor.field() != null || accessor.getter() == null
                        ? null
                        : GetterAnalysis.returnedField(accessor, javaType);
        return field == null
                ? null
                : members.stream()
                        .filter(other -> Optional.ofNullable(attribute(other.accessor()))
                                .filter(attribute -> field.equals(attribute.field()))
                                .isPresent())
                        .findFirst()
                        .orElse(null);
    }

    private Property property(MapperProperty member, Exposure exposure) {
        MapperProperty behind = behind(member.accessor());
        Accessor accessor =
                behind == null ? member.accessor() : member.accessor().over(behind.accessor());
        Accessor stored = behind == null ? accessor : behind.accessor();
        PropertyTraits traits = PropertyTraits.of(accessor, member.omission(), member.hiddenInside(), member.formats())
                .with(
                        member.layout() == MapperProperty.Layout.Own.SPREAD,
                        mapped != null && mapped.onLoad().changed().contains(stored.name()),
                        member.isIgnored());
        Property property =
                new Property(owner, accessor, member.name(), type(member, stored), exposure, traits, attribute(stored));
        Optional.ofNullable(attribute(stored))
                .filter(attribute -> attribute.storage() != OrmMapping.Storage.COLUMN)
                .ifPresent(attribute -> property.leadTo(() -> model.type(attribute.valueType())));
        member.rendering().ifPresent(rendering -> render(property, rendering));
        return property;
    }

    private void render(Property property, Rendering rendering) {
        Accessor accessor = property.accessor();
        if (rendering.input() == Rendering.Input.VALUE) {
            property.showAs(
                    accessor, model.adapted(accessor.type(owner.genericType()), rendering.serializer(), Formats.NONE));
        } else {
            property.showAs(
                    accessor.derive(
                            accessor.name(),
                            Verbatim.class,
                            new GuardedSerializer(model, rendering.serializer())::whole),
                    model.adapted(
                            Verbatim.class, (Conversion.Serializer) (json, check) -> (Verbatim) json, Formats.NONE));
        }
    }

    private ValueType type(MapperProperty member, Accessor stored) {
        Type type = member.accessor().type(owner.genericType());
        Formats formats = member.formats();
        return member.conversion()
                .map(conversion -> model.adapted(type, conversion, formats))
                .orElseGet(() -> model.inside(member, narrowed(model.type(type, formats), stored)));
    }

    /** A {@code Date} that is stored as a day or a time alone has no zone, and compares like its SQL subclass. */
    private static ValueType narrowed(ValueType type, Accessor accessor) {
        String temporal = String.valueOf(Accessor.element(accessor.foreign("jakarta.persistence.Temporal"), "value"));
        if (type instanceof PlainType plain
                && plain.javaType() == Date.class
                && (temporal.equals("DATE") || temporal.equals("TIME"))) {
            Class<?> narrow = temporal.equals("DATE") ? java.sql.Date.class : java.sql.Time.class;
            return new PlainType(narrow, plain.kind(), plain.encoder(), plain.constants());
        }
        return type;
    }
}
