package io.queryspec.internal.model;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.annotation.DefaultField;
import io.queryspec.annotation.DefaultSort;
import io.queryspec.annotation.FieldGroup;
import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.Selectable;
import io.queryspec.annotation.Translated;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.json.Binding;
import io.queryspec.internal.json.Formats;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNillable;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import jakarta.json.bind.annotation.JsonbVisibility;
import jakarta.json.bind.config.PropertyOrderStrategy;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.json.bind.serializer.JsonbSerializer;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the properties of one class by the rules of JSON-B, with what the library's annotations add. */
final class PropertyScanner {
    private final ObjectType owner;
    private final Class<?> javaType;
    private final Mapping.@Nullable MappedType mapped;
    private final Model model;
    private final Binding binding;

    PropertyScanner(ObjectType owner, Mapping.@Nullable MappedType mapped, Model model) {
        this.owner = owner;
        this.javaType = owner.javaType();
        this.mapped = mapped;
        this.model = model;
        this.binding = model.bindings().of(javaType);
    }

    List<Property> scan() {
        Placements.check(javaType);
        ObjectType parent = parent();
        Map<Class<?>, List<Property>> byLevel = new TreeMap<>(
                Comparator.comparingInt(level -> Hierarchy.supertypes(level).size()));
        for (Accessor accessor : Accessor.all(javaType)) {
            Exposure exposure = exposure(accessor);
            Property inherited = parent == null ? null : parent.javaProperty(accessor.name());
            boolean unchanged = inherited != null
                    && inherited.accessor().hasSameMembers(accessor)
                    && inherited.exposure().equals(exposure)
                    && model.bindings().of(inherited.owner().javaType()).isLike(binding);
            byLevel.computeIfAbsent(accessor.level(), level -> new ArrayList<>())
                    .add(inherited != null && unchanged ? inherited : property(accessor, exposure));
        }
        List<Property> all = byLevel.entrySet().stream()
                .flatMap(level -> level.getValue().stream().sorted(order(level.getKey())))
                .toList();
        all.forEach(property -> refuseMisplaced(property, all));
        return all;
    }

    /** What is said of the field {@code isFired} would not hold for the getter {@code isFired()}, whose property is "fired". */
    private void refuseMisplaced(Property field, List<Property> all) {
        Predicate<Property> hidden = property -> property.exposure().presence() == Exposure.Presence.HIDDEN;
        Predicate<Property> restricted = property ->
                property.exposure().selectOnly() || !property.exposure().roles().isEmpty();
        Predicate<Property> described = property ->
                !property.groups().isEmpty() || property.variant() != null || property.defaultSort() != null;
        if (!hidden.and(restricted.or(described)).test(field)) {
            return;
        }
        List<Property> readers = all.stream()
                .filter(hidden.negate())
                .filter(other -> other.fieldsRead().contains(field.javaName()))
                .toList();
        for (Property other : readers) {
            if (restricted.test(field) && !restricted.test(other)) {
                throw new IllegalStateException(
                        javaType.getName() + ": '" + field.javaName() + "' is restricted, but JSON-B reads it through '"
                                + other.javaName() + "'. Restrict that getter.");
            }
        }
        Accessor accessor = field.accessor();
        if (described.test(field)
                && accessor.getter() == null
                && !isSkipped(accessor)
                && readers.stream().noneMatch(described)
                && strategies(accessor).allMatch(Optional::isEmpty)) {
            throw new IllegalStateException(
                    javaType.getName() + ": JSON-B does not write the field '" + field.javaName()
                            + "', so its annotations would do nothing. Put them on its getter, or add @Selectable.");
        }
    }

    /** The nearest supertype whose properties this one can share: for an entity, only another entity. */
    private @Nullable ObjectType parent() {
        for (Class<?> above = javaType.getSuperclass();
                above != null && !Hierarchy.isPlatform(above);
                above = above.getSuperclass()) {
            ObjectType candidate = model.objectType(GenericTypeReflector.getExactSuperType(owner.genericType(), above));
            if (candidate.kind() == owner.kind()) {
                return owner.kind() == ObjectType.Kind.EMBEDDABLE ? null : candidate;
            }
        }
        return null;
    }

    private Comparator<Property> order(Class<?> level) {
        JsonbPropertyOrder declared = level.getAnnotation(JsonbPropertyOrder.class);
        List<String> first = declared == null ? List.of() : List.of(declared.value());
        Comparator<Property> byName = Comparator.comparing(Property::name);
        boolean reverse = binding.property(JsonbConfig.PROPERTY_ORDER_STRATEGY)
                .filter(PropertyOrderStrategy.REVERSE::equals)
                .isPresent();
        return Comparator.<Property>comparingInt(property ->
                        first.contains(property.javaName()) ? first.indexOf(property.javaName()) : first.size())
                .thenComparing(reverse ? byName.reversed() : byName);
    }

    /** All that must let a property through; empty stands for the default one. */
    private Stream<Optional<PropertyVisibilityStrategy>> strategies(Accessor accessor) {
        Optional<PropertyVisibilityStrategy> annotated =
                inScope(accessor, JsonbVisibility.class).map(visibility -> binding.component(visibility.value()));
        return annotated.isPresent()
                ? Stream.of(annotated)
                : Stream.concat(
                        model.bindings().alsoHiding().stream()
                                .map(Binding::visibility)
                                .filter(Optional::isPresent),
                        Stream.of(binding.visibility()));
    }

    private boolean isSkipped(Accessor accessor) {
        return accessor.annotation(JsonbTransient.class).isPresent() || JacksonHints.hides(accessor, javaType);
    }

    private Exposure exposure(Accessor accessor) {
        // The class's own strategy comes last, since it decides how the property is read.
        boolean visible = strategies(accessor)
                .map(strategy -> accessor.resolveVisibility(strategy.orElse(null)))
                .reduce(true, Boolean::logicalAnd);
        boolean skipped = isSkipped(accessor);
        List<Set<String>> roles = new ArrayList<>();
        accessor.annotations(VisibleTo.class).forEach(annotation -> roles.add(Set.copyOf(List.of(annotation.value()))));
        boolean selectOnly = accessor.annotation(SelectOnly.class).isPresent();
        for (Declarations.Restriction restriction : model.declarations().restrictions()) {
            if (restriction.type().isAssignableFrom(javaType)
                    && restriction.property().equals(accessor.name())) {
                selectOnly |= restriction.roles() == null;
                Optional.ofNullable(restriction.roles()).ifPresent(roles::add);
            }
        }
        if (visible && !skipped) {
            return new Exposure(Exposure.Presence.WRITTEN, roles, selectOnly);
        }
        boolean offered = accessor.annotation(Selectable.class).isPresent();
        return new Exposure(offered ? Exposure.Presence.OFFERED : Exposure.Presence.HIDDEN, roles, selectOnly);
    }

    private Property property(Accessor accessor, Exposure exposure) {
        Optional<JsonbProperty> named = accessor.annotation(JsonbProperty.class);
        String name = named.map(JsonbProperty::value)
                .filter(value -> !value.isEmpty())
                .orElseGet(() -> Naming.translate(accessor.name(), binding));
        Set<String> groups = new HashSet<>();
        accessor.annotations(FieldGroup.class).forEach(group -> groups.addAll(List.of(group.value())));
        accessor.annotation(DefaultField.class).ifPresent(annotation -> groups.add("_defaults"));
        Property.Traits traits = new Property.Traits(
                groups,
                accessor.annotation(Translated.class).map(Translated::by).orElse(null),
                accessor.annotation(DefaultSort.class).map(DefaultSort::value).orElse(null),
                nillable(accessor, named),
                JacksonHints.hiddenInside(accessor),
                mapped != null && mapped.changedOnLoad().contains(accessor.name()));
        Mapping.Attribute attribute =
                mapped == null ? null : mapped.attributes().get(accessor.name());
        return new Property(owner, accessor, name, type(accessor), exposure, traits, attribute);
    }

    @SuppressWarnings("deprecation") // JSON-B still honours JsonbProperty.nillable
    private boolean nillable(Accessor accessor, Optional<JsonbProperty> named) {
        return accessor.annotation(JsonbNillable.class)
                .map(JsonbNillable::value)
                .or(() -> named.map(JsonbProperty::nillable).filter(nillable -> nillable))
                .or(() -> inScope(accessor, JsonbNillable.class).map(JsonbNillable::value))
                .orElse(binding.isOn(JsonbConfig.NULL_VALUES));
    }

    private ValueType type(Accessor accessor) {
        Type type = accessor.type(owner.genericType());
        Formats formats = new Formats(
                accessor.annotation(JsonbDateFormat.class)
                        .or(() -> inScope(accessor, JsonbDateFormat.class))
                        .orElse(null),
                accessor.annotation(JsonbNumberFormat.class)
                        .or(() -> inScope(accessor, JsonbNumberFormat.class))
                        .orElse(null));
        return accessor.annotation(JsonbTypeSerializer.class)
                .<Object>map(annotation -> binding.component(annotation.value()))
                // Any serializer wins over any adapter.
                .or(() -> accessor.annotation(JsonbTypeAdapter.class)
                        .flatMap(adapter -> model.customiser(type))
                        .filter(JsonbSerializer.class::isInstance))
                .or(() -> accessor.annotation(JsonbTypeAdapter.class)
                        .map(annotation -> binding.component(annotation.value())))
                .map(customiser -> model.adapted(type, customiser, formats))
                .orElseGet(() -> {
                    ValueType general = narrowed(model.type(type, formats), accessor);
                    return binding == model.bindings().general() ? general : model.inside(binding, general, formats);
                });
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

    /** An annotation on the property's class, a supertype of it, or its package. */
    private <A extends Annotation> Optional<A> inScope(Accessor accessor, Class<A> kind) {
        return Stream.<AnnotatedElement>concat(
                        Hierarchy.supertypes(accessor.level()).stream(),
                        Stream.ofNullable(accessor.level().getPackage()))
                .map(element -> element.getAnnotation(kind))
                .filter(Objects::nonNull)
                .findFirst();
    }
}
