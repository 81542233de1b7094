package io.queryspec.internal.access;

import static java.util.stream.Collectors.toSet;

import io.queryspec.Fields;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.select.Selection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells what an allow-list permits of an object that stands outside the answer that the list was written for. It follows the list
 * through the endpoint's type as the binder would, and notes what holds for each class on the way.
 */
final class LevelFinder {
    private record Place(ValueType type, Allowance allowance) {}

    /** Recursions through any-getters combine their levels in every way. */
    private static final int MOST_PLACES_OF_A_TYPE = 500;

    private final Lens lens;

    /** By the parts of each allowance, whose order says nothing. */
    private final Map<ValueType, Set<Set<Allowance>>> visited = new HashMap<>();

    /** For each distance from the root, what holds for the classes there. */
    private final List<Map<Class<?>, Allowance>> byClass = new ArrayList<>();

    /** The levels over values of no declared class, the nearest first. Only its names tell which is meant for an object. */
    private final Map<Fields, AllowedLevel> byNames = new LinkedHashMap<>();

    /** {@code target} is null if the endpoint does not say what it answers with. */
    LevelFinder(Fields fields, @Nullable ValueType target, Lens lens) {
        this.lens = lens;
        AllowedLevel root = AllowedLevel.of(fields, lens);
        if (target == null || !(target.innermost() instanceof ObjectType)) {
            noteNames(root);
        }
        List<Place> places = target == null ? List.of() : List.of(new Place(target, root));
        while (!places.isEmpty()) {
            Map<Class<?>, Allowance> classes = new LinkedHashMap<>();
            byClass.add(classes);
            places = places.stream()
                    .flatMap(place -> visit(place.type(), place.allowance(), classes))
                    .toList();
        }
    }

    Lens lens() {
        return lens;
    }

    /** Notes the classes that stand at a place, and returns the places of their properties. */
    private Stream<Place> visit(ValueType type, Allowance allowance, Map<Class<?>, Allowance> classes) {
        Set<Set<Allowance>> seen = visited.computeIfAbsent(type, unused -> new HashSet<>());
        if (!seen.add(parts(allowance).collect(toSet()))) {
            return Stream.empty();
        }
        if (seen.size() > MOST_PLACES_OF_A_TYPE) {
            throw Faults.unsupported("", "The allow-list leads to one class in too many ways.");
        }
        if (type instanceof ValueType.ListType list) {
            return visit(list.element(), allowance, classes);
        }
        if (type instanceof ValueType.MapType map) {
            return keys(allowance).flatMap(key -> visit(map.value(), allowance.intoEntry(key), classes));
        }
        if (type instanceof ValueType.AdaptedType adapted) {
            ObjectType source = adapted.shapeless();
            if (source == null) {
                return visit(adapted.target(), allowance, classes);
            }
            classes.merge(source.javaType(), allowance, Allowance.Both::of);
        } else if (type instanceof ValueType.AnyType) {
            levels(allowance).forEach(this::noteNames);
        } else if (type instanceof ObjectType object) {
            classes.merge(object.javaType(), allowance, Allowance.Both::of);
            if (object.isOpen()) {
                levels(allowance).forEach(this::noteNames);
            }
            return object.family().stream()
                    .flatMap(member -> member.properties().stream()
                            .filter(property -> allowance.permits(member, property))
                            .map(property -> new Place(property.type(), allowance.into(member, property))));
        }
        return Stream.empty();
    }

    /** Those that the list permits by name, and one that stands for all the others. */
    private static Stream<String> keys(Allowance allowance) {
        return Stream.concat(levels(allowance).flatMap(level -> names(level.fields())), Stream.of(Allowance.ANY_KEY))
                .filter(allowance::permitsEntry);
    }

    private static Stream<AllowedLevel> levels(Allowance allowance) {
        return parts(allowance).map(part -> part instanceof Unspent unspent ? unspent.level() : (AllowedLevel) part);
    }

    private static Stream<Allowance> parts(Allowance allowance) {
        return allowance instanceof Allowance.Both both
                ? Stream.concat(parts(both.one()), parts(both.other()))
                : Stream.of(allowance);
    }

    private void noteNames(AllowedLevel top) {
        for (Deque<Fields> levels = new ArrayDeque<>(List.of(top.fields())); !levels.isEmpty(); ) {
            Fields level = levels.remove();
            if (Selection.levelsUp(level) == 0 && !level.entries().isEmpty()) {
                byNames.putIfAbsent(level, level.equals(top.fields()) ? top : AllowedLevel.of(level, lens));
                level.entries()
                        .forEach(entry ->
                                levels.add(entry instanceof Fields.Included named ? named.inner() : Fields.NONE));
            }
        }
    }

    /** What all the nearest places of its class permit. Null for a type that the list says nothing about. */
    @Nullable
    Allowance at(ObjectType type) {
        return byClass.stream()
                .flatMap(classes -> classes.entrySet().stream()
                        .filter(place -> place.getKey().isAssignableFrom(type.javaType()))
                        .map(Map.Entry::getValue)
                        .reduce(Allowance.Both::of)
                        .stream())
                .findFirst()
                .or(() -> byNames.values().stream()
                        .filter(level -> fits(level.fields(), type))
                        .findFirst())
                .orElse(null);
    }

    /** Over values of no declared class, each exclusion also holds by itself, for an object that fits no level as a whole. */
    boolean spares(ObjectType type, Property property) {
        return byNames.values().stream().allMatch(level -> level.spares(type, property));
    }

    boolean narrows(ObjectType type) {
        return at(type) != null || !type.properties().stream().allMatch(property -> spares(type, property));
    }

    /** The type has all that the level names. One that names nothing is for objects with an id. */
    private boolean fits(Fields level, ObjectType type) {
        return names(level).findAny().isEmpty()
                ? type.hasId()
                : names(level).allMatch(name -> lens.isKnown(Optional.empty(), name, type));
    }

    private static Stream<String> names(Fields level) {
        return level.entries().stream()
                .flatMap(entry ->
                        entry instanceof Fields.Included named && named.type().isEmpty()
                                ? Stream.of(named.name())
                                : entry instanceof Fields.Excluded excluded
                                                && excluded.type().isEmpty()
                                        ? Stream.of(excluded.name())
                                        : Stream.empty())
                .filter(name -> !Selection.isPreset(name));
    }
}
