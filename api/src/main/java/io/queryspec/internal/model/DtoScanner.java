package io.queryspec.internal.model;

import static java.util.Objects.requireNonNull;

import io.queryspec.annotation.From;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.ConstructorAnalysis;
import io.queryspec.internal.reflect.GetterAnalysis;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the properties of a view: those that its mapper writes, each tied to the entity and restricted as that is. */
final class DtoScanner {
    private final ObjectType view;
    private final ObjectType plain;
    private final Dto dto;
    private final Model model;

    DtoScanner(ObjectType view, Model model) {
        this.view = view;
        this.plain = model.objectType(view.genericType());
        this.dto = view.dto();
        this.model = model;
    }

    List<Property> scan() {
        if (!plain.subtypes().isEmpty()) {
            throw new Dto.Misfit(
                    view.javaType().getName()
                            + " has subtypes, but a view has one shape for all its rows. Answer with each subtype's view by itself.");
        }
        checkDeclared();
        List<Property> all = new ArrayList<>();
        for (Property property : plain.properties()) {
            String path = pathOf(view.javaType(), property);
            boolean hidden = property.exposure().presence() == Exposure.Presence.HIDDEN;
            try {
                if (path != null || !hidden) {
                    all.add(path != null ? stored(property, path) : computed(property));
                }
            } catch (Dto.Misfit misfit) {
                if (!hidden) {
                    throw misfit;
                }
            }
        }
        return List.copyOf(all);
    }

    /** What can be told whichever mapper the application has, of this view and of those in it. */
    void checkFields(Set<ObjectType> seen) {
        if (!seen.add(view)) {
            return;
        }
        checkDeclared();
        for (Property property : plain.properties()) {
            if (property.exposure().presence() != Exposure.Presence.HIDDEN
                    && property.accessor().foreign("com.fasterxml.jackson.annotation.JsonIgnore") == null
                    && dto.fieldNames().contains(property.javaName())
                    && dto.field(property.javaName()).type().innermost() instanceof ObjectType nested
                    && nested.isDto()) {
                new DtoScanner(nested, model).checkFields(seen);
            }
        }
    }

    /** A path that is spelt out must fit, and must be that of a field. */
    private void checkDeclared() {
        Class<?> type = view.javaType();
        Set<String> declared =
                model.declarations().viewing(type).orElseThrow().paths().keySet();
        for (Accessor accessor : Accessor.all(type)) {
            if (accessor.annotation(From.class).isPresent() || declared.contains(accessor.name())) {
                String field =
                        accessor.field() != null ? accessor.name() : GetterAnalysis.returnedField(accessor, type);
                if (field == null || !dto.fieldNames().contains(field)) {
                    throw dto.misfit(
                            accessor.name(),
                            "a path on a getter that computes, or on a transient field, would do nothing. Put it on a field that the getter reads.");
                }
                dto.field(field);
            }
        }
    }

    /** The path whose value an answer has for a property as it is; null where only an instance can tell. */
    private @Nullable String pathOf(Class<?> owner, Property property) {
        if (property.shown() != property || !Dto.bare(property.type()).equals(property.type())) {
            return null;
        }
        Property.Flattening flattening = property.flattening();
        if (flattening != null) {
            String holder = pathOf(owner, flattening.holder());
            String inner = holder == null
                    ? null
                    : pathOf(((ObjectType) flattening.holder().type()).javaType(), flattening.inner());
            return inner == null ? null : holder + "." + inner;
        }
        if (model.viewed(owner).isEmpty()) {
            return property.javaName();
        }
        String field = GetterAnalysis.returnedField(property.accessor(), owner);
        boolean kept = field != null
                && (owner != view.javaType() || dto.fieldNames().contains(field))
                && !ConstructorAnalysis.of(owner).changed().containsKey(field);
        return kept ? Dto.pathOf(owner, requireNonNull(field), model) : null;
    }

    private Property stored(Property property, String path) {
        DtoFit fit = dto.fit(property.javaName(), path);
        ValueType type = fit.of(property.type());
        Exposure exposure = keyExposures(fit.path(), type)
                .reduce(property.exposure().and(fit.path().exposure()), Exposure::and);
        return property.backedBy(fit.path(), view, type, exposure, fit.variant(property.type()));
    }

    /** The keys of a map may show what the view of its values restricts. */
    private static Stream<Exposure> keyExposures(DtoPath path, ValueType type) {
        OrmMapping.Attribute attribute = path.last().property().attribute();
        String key = attribute == null ? null : attribute.mapKey();
        if (key == null || !(type.innermost() instanceof ObjectType value) || !value.isDto()) {
            return Stream.empty();
        }
        return key.isEmpty()
                ? value.stored().ids().stream().flatMap(id -> value.dto().exposures(id.attributeName()))
                : value.dto().exposures(key);
    }

    /** A getter may tell anything of what it reads, so it asks for the roles of all of that. */
    private Property computed(Property property) {
        Dto.Getter getter = new DtoInputs(view, property, model).find();
        Exposure exposure = getter.inputs().stream().map(Property::exposure).reduce(property.exposure(), Exposure::and);
        return property.backedBy(getter, view, made(property.type()), exposure, null);
    }

    /** The properties of the instances that a getter returns. They have their own values, and the view's restrictions. */
    List<Property> scanMade(ObjectType made) {
        return plain.properties().stream()
                .map(property -> property.backedBy(
                        null,
                        made,
                        made(property.type()),
                        Optional.ofNullable(view.javaProperty(property.javaName()))
                                .map(Property::exposure)
                                .orElse(property.exposure()),
                        null))
                .toList();
    }

    private ValueType made(ValueType type) {
        if (type instanceof ValueType.ListType list) {
            return new ValueType.ListType(made(list.element()));
        }
        if (type instanceof ValueType.MapType map) {
            return new ValueType.MapType(made(map.value()));
        }
        return type instanceof ObjectType object
                        && object.concrete().equals(List.of(object))
                        && model.viewed(object.javaType()).isPresent()
                ? model.madeDto(object.genericType())
                : type;
    }
}
