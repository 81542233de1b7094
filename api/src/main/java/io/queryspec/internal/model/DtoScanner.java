package io.queryspec.internal.model;

import static java.util.Objects.requireNonNull;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.annotation.From;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Assembly;
import io.queryspec.internal.reflect.ConstructorAnalysis;
import io.queryspec.internal.reflect.GetterAnalysis;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the properties of a view: those that its mapper writes, each tied to the entity and restricted as that is. */
final class DtoScanner {
    private final ObjectType view;
    private final ObjectType plain;
    private final Dto dto;
    private final Model model;
    private final ConstructorAnalysis.Findings constructor;

    DtoScanner(ObjectType view, Model model) {
        this.view = view;
        this.plain = model.objectType(view.genericType());
        this.dto = view.dto();
        this.model = model;
        this.constructor = ConstructorAnalysis.of(view.javaType());
    }

    List<Property> scan() {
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

    /** What can be told whichever mapper the application has. */
    void checkFields() {
        checkDeclared();
        for (Property property : plain.properties()) {
            if (property.exposure().presence() != Exposure.Presence.HIDDEN
                    && property.accessor().foreign("com.fasterxml.jackson.annotation.JsonIgnore") == null
                    && dto.fieldNames().contains(property.javaName())) {
                dto.field(property.javaName());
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
                && !ConstructorAnalysis.of(owner).changed().contains(field);
        return kept ? Dto.pathOf(owner, requireNonNull(field), model) : null;
    }

    private Property stored(Property property, String path) {
        DtoFit fit = dto.fit(property.javaName(), path);
        return property.backedBy(
                fit.path(),
                view,
                fit.of(property.type()),
                property.exposure().and(fit.path().exposure()),
                fit.variant(property.type()));
    }

    /** A getter may tell anything of what it reads, so it asks for the roles of all of that. */
    private Property computed(Property property) {
        GetterAnalysis.Findings findings = GetterAnalysis.of(property.accessor(), view.javaType());
        Set<String> read = new TreeSet<>(findings.fieldsRead());
        if (findings.sharesThis() || property.shown().accessor() != property.accessor()) {
            dto.fields().forEach(field -> read.add(field.javaName()));
        }
        if (read.stream().anyMatch(constructor.changed()::contains)) {
            read.addAll(constructor.read());
        }
        read.retainAll(dto.fieldNames());
        Exposure exposure =
                read.stream().map(name -> dto.field(name).exposure()).reduce(property.exposure(), Exposure::and);
        List<Property> inputs = Stream.concat(
                        read.stream().map(dto::field),
                        constructor.read().stream().sorted().flatMap(name -> dto.tryField(name).stream()))
                .distinct()
                .toList();
        inputs.forEach(input -> checkInput(property, input, List.of()));
        return property.backedBy(new Dto.Getter(inputs), view, property.type(), exposure, null);
    }

    /** {@code above} are the views that are being made around the input. */
    private void checkInput(Property getter, Property input, List<ObjectType> above) {
        ValueType type = input.type();
        ValueType element = type instanceof ValueType.ListType list ? list.element() : type;
        String reads = "it needs '" + input.javaName() + "' of "
                + input.owner().javaType().getSimpleName() + ", ";
        if (type != element && !Assembly.takesList(GenericTypeReflector.erase(input.declaredType()))) {
            throw dto.misfit(
                    getter.javaName(),
                    reads + "whose collection cannot be made. Declare it as a List, a Set or an array.");
        }
        if (element instanceof ObjectType nested && nested.isDto()) {
            if (above.contains(nested)) {
                throw dto.misfit(
                        getter.javaName(),
                        reads + "which leads back to " + nested.javaType().getSimpleName()
                                + " without end. Read a field with a path to one value, or a view that does not lead back.");
            }
            List<ObjectType> around =
                    Stream.concat(above.stream(), Stream.of(nested)).toList();
            nested.dto().fields().forEach(field -> checkInput(getter, field, around));
        } else if (type.innermost() instanceof ObjectType object && !mayBeHandedOver(object)) {
            throw dto.misfit(
                    getter.javaName(),
                    reads + "which could show it what a caller may not see of "
                            + object.javaType().getSimpleName()
                            + ". Declare that field as a view, or as a List of views.");
        }
    }

    private boolean mayBeHandedOver(ObjectType type) {
        return !type.isDto()
                && type.kind() != ObjectType.Kind.ENTITY
                && type.family().stream().noneMatch(member -> model.hasRowRule(member.javaType()))
                && !new RestrictionFinder(model, Restrictions.all(model).forAnyWriter()).holdBelow(type);
    }
}
