package io.queryspec.internal.model;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.reflect.Accessor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads the path of one property of a view.
 *
 * @param misfit makes the exception for a cause and its remedy
 */
record DtoPathReader(Model model, Function<String, Dto.Misfit> misfit) {
    private static final List<String> TOTALS = List.of("count", "sum", "avg", "min", "max");

    DtoPath read(ObjectType entity, String path) {
        return read(entity, List.of(path.split("\\.", -1)));
    }

    private DtoPath read(ValueType start, List<String> names) {
        List<DtoPath.Link> links = new ArrayList<>();
        ValueType at = start;
        for (int i = 0; i < names.size(); i++) {
            if (at instanceof ValueType.ListType list && !links.isEmpty()) {
                return new DtoPath(List.copyOf(links), total(list, names.get(i - 1), names.subList(i, names.size())));
            }
            if (!(at instanceof ObjectType holder)) {
                throw misfit.apply("a path cannot go on to '" + names.get(i)
                        + "' inside a plain value or a map. End it before that name.");
            }
            links.add(link(holder, names.get(i)));
            at = links.get(i).target();
        }
        return new DtoPath(List.copyOf(links), null);
    }

    private DtoPath.Link link(ObjectType holder, String name) {
        Property property = holder.javaProperty(name);
        if (property != null) {
            return new DtoPath.Link(holder, property.viaGetter(), target(holder, property));
        }
        List<String> names = holder.properties().stream()
                .map(Property::javaName)
                .filter(other -> !other.contains("."))
                .sorted()
                .toList();
        throw misfit.apply(holder.javaType().getSimpleName() + " has no property '" + name + "'. "
                + holder.subtypes().stream()
                        .filter(subtype -> subtype.javaProperty(name) != null)
                        .findFirst()
                        .map(subtype ->
                                "Only its subtype " + subtype.javaType().getSimpleName() + " has. Make a view of that.")
                        .orElse("Name its path in @From"
                                + (name.endsWith("Id") && names.contains(name.substring(0, name.length() - 2))
                                        ? ", as " + name.substring(0, name.length() - 2) + ".id"
                                        : "")
                                + ", or have the mapper leave it out. The Java names there are " + names + "."));
    }

    /** Before its unit is known, only the annotation tells which entity a relation to an interface leads to. */
    private ValueType target(ObjectType holder, Property property) {
        ValueType declared = Dto.bare(property.storedType());
        return Stream.of("ManyToOne", "OneToOne", "OneToMany", "ManyToMany")
                .filter(unused -> !holder.isManaged())
                .map(kind ->
                        Accessor.element(property.accessor().foreign("jakarta.persistence." + kind), "targetEntity"))
                .filter(entity -> entity != null && entity != void.class)
                .map(entity -> holding(declared, model.objectType((Class<?>) requireNonNull(entity))))
                .findFirst()
                .orElse(declared);
    }

    private static ValueType holding(ValueType declared, ObjectType entity) {
        return declared instanceof ValueType.ListType
                ? new ValueType.ListType(entity)
                : declared instanceof ValueType.MapType ? new ValueType.MapType(entity) : entity;
    }

    private DtoPath.Total total(ValueType.ListType list, String listName, List<String> names) {
        String word = names.get(0);
        if (!TOTALS.contains(word) || (word.equals("count") && names.size() > 1)) {
            throw misfit.apply(
                    "'" + listName + "' is a list. End the path there and declare a List of views, or go on with "
                            + listName + ".count or a total such as " + listName + ".sum.price.");
        }
        if (word.equals("count")) {
            return new DtoPath.Total(word, null);
        }
        DtoPath argument = read(list.element(), names.subList(1, names.size()));
        boolean fits = DtoFit.valueOf(argument, list.element(), model) instanceof PlainType plain
                && (plain.kind() == PlainType.Kind.NUMBER
                        || (plain.kind() == PlainType.Kind.TEMPORAL && word.startsWith("m")));
        if (!fits) {
            throw misfit.apply("'" + word + "' takes " + (word.startsWith("m") ? "numbers and dates" : "numbers")
                    + ". Name such a property of the elements after it, as in " + listName + "." + word + ".price.");
        }
        if (argument.exposure().selectOnly() || !argument.links().stream().allMatch(DtoPathReader::canBeAdded)) {
            throw misfit.apply(
                    "'" + argument + "' is computed, converted or select-only, so a database cannot take its " + word
                            + ". Compute the total in a getter of the view.");
        }
        return new DtoPath.Total(word, argument);
    }

    private static boolean canBeAdded(DtoPath.Link link) {
        Property property = link.property();
        OrmMapping.Attribute attribute = property.attribute();
        return !property.computes()
                && !(property.type() instanceof ValueType.AdaptedType)
                && (attribute == null
                        ? link.holder().kind() == ObjectType.Kind.PLAIN
                                || !link.holder().isManaged()
                        : property.isStored() && !attribute.converted());
    }
}
