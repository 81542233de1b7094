package io.queryspec.internal.model;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.internal.reflect.Assembly;
import io.queryspec.internal.reflect.ConstructorAnalysis;
import io.queryspec.internal.reflect.GetterAnalysis;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the fields that an instance of a view needs for one property to be read from it, and checks that they can be given. */
record DtoInputs(ObjectType view, Property getter, Model model) {
    Dto.Getter find() {
        Dto dto = view.dto();
        GetterAnalysis.Findings findings = GetterAnalysis.of(getter.accessor(), view.javaType());
        ConstructorAnalysis.Findings constructor = ConstructorAnalysis.of(view.javaType());
        Set<String> read = new TreeSet<>(findings.fieldsRead());
        if (findings.sharesThis()
                || read.stream().anyMatch(this::mayHoldThis)
                || getter.shown().accessor() != getter.accessor()) {
            dto.fields().forEach(field -> read.add(field.javaName()));
        }
        List.copyOf(read).forEach(name -> read.addAll(constructor.changed().getOrDefault(name, Set.of())));
        List<Property> inputs =
                read.stream().flatMap(name -> input(name).stream()).toList();
        List<Property> checked = dto.fields().stream()
                .filter(field -> !inputs.contains(field)
                        && (constructor.read().contains(field.javaName())
                                || (constructor.guarded().contains(field.javaName())
                                        && Assembly.standIn(declared(field)) == null)))
                .toList();
        inputs.forEach(input -> check(input, "it reads", List.of()));
        checked.forEach(input -> check(input, "its record's constructor reads", List.of()));
        return new Dto.Getter(inputs, checked);
    }

    /** A transient field's initializer may have given the view to a lambda or a helper. */
    private boolean mayHoldThis(String name) {
        return !view.dto().fieldNames().contains(name)
                && Stream.<Class<?>>iterate(view.javaType(), Objects::nonNull, Class::getSuperclass)
                        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                        .filter(field -> field.getName().equals(name))
                        .map(Field::getType)
                        .anyMatch(type -> !type.isPrimitive()
                                && !type.getName().matches("java\\.(lang\\.String|(math|text|time)\\..*)"));
    }

    /** Empty for a transient field, which keeps what its initializer gives it. */
    private Optional<Property> input(String name) {
        if (view.dto().fieldNames().contains(name)) {
            try {
                return Optional.of(view.dto().field(name));
            } catch (Dto.Misfit misfit) {
                throw name.equals(getter.javaName())
                        ? misfit
                        : new Dto.Misfit(misfit.getMessage() + " The getter of '" + getter.javaName()
                                + "' reads it, so it must fit, or be static or transient.");
            }
        }
        if (!Assembly.initializes(view.javaType())) {
            throw misfit(
                    "it reads the transient field '" + name
                            + "', which nothing would set. Make that static, or give the class a constructor without parameters.");
        }
        return Optional.empty();
    }

    private static Class<?> declared(Property field) {
        return GenericTypeReflector.erase(field.declaredType());
    }

    private Dto.Misfit misfit(String cause) {
        return view.dto().misfit(getter.javaName(), cause);
    }

    /** {@code above} are the views that are being made around the input. */
    private void check(Property input, String who, List<ObjectType> above) {
        ValueType type = input.type();
        ValueType element = type instanceof ValueType.ListType list ? list.element() : type;
        String reads = who + " '" + input.javaName() + "' of "
                + input.owner().javaType().getSimpleName() + ", ";
        if (type != element && !Assembly.takesList(declared(input))) {
            throw misfit(reads + "whose collection cannot be made. Declare it as a List, a Set or an array.");
        }
        if (element instanceof ObjectType nested && nested.isDto()) {
            if (above.contains(nested)) {
                throw misfit(reads + "which leads back to " + nested.javaType().getSimpleName()
                        + " without end. Read a field with a path to one value, or a view that does not lead back.");
            }
            List<ObjectType> around =
                    Stream.concat(above.stream(), Stream.of(nested)).toList();
            nested.dto().fields().forEach(field -> check(field, who, around));
        } else if (type.innermost() instanceof ObjectType object && !mayBeHandedOver(object, new HashSet<>())) {
            throw misfit(reads + "which could show it what a caller may not see of "
                    + object.javaType().getSimpleName() + ". Declare that field as a view, or as a List of views.");
        }
    }

    /** Whether no rule, role or filter can speak of anything in such an object. */
    private boolean mayBeHandedOver(ObjectType declared, Set<ObjectType> seen) {
        return !seen.add(declared)
                || declared.family().stream()
                        .allMatch(type -> !type.isDto()
                                && type.kind() != ObjectType.Kind.ENTITY
                                && !model.hasRowRule(type.javaType())
                                && type.properties().stream()
                                        .allMatch(property ->
                                                property.exposure().roles().isEmpty()
                                                        && (!(Dto.bare(property.storedType())
                                                                                .innermost()
                                                                        instanceof ObjectType inner)
                                                                || mayBeHandedOver(inner, seen))));
    }
}
