package io.queryspec.internal.access;

import io.queryspec.Fields;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.select.Selection;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which level of an allow-list is meant for an object of the endpoint's type, or of a type that the list leads to. */
final class LevelFinder {
    private final Lens lens;

    private final boolean declared;

    /** Without a declared type, only its names tell which level of the list is meant for an object. */
    private final Map<Fields, AllowedLevel> byNames = new LinkedHashMap<>();

    /** The nearest level first. */
    private final Map<Class<?>, AllowedLevel> byClass = new LinkedHashMap<>();

    /** {@code target} is null if the endpoint does not say what it answers with. */
    LevelFinder(Fields fields, @Nullable ValueType target, Lens lens) {
        this.lens = lens;
        AllowedLevel root = AllowedLevel.of(fields, lens);
        for (Deque<Fields> levels = new ArrayDeque<>(List.of(fields)); !levels.isEmpty(); ) {
            Fields level = levels.remove();
            if (Selection.levelsUp(level) == 0 && !level.entries().isEmpty()) {
                byNames.putIfAbsent(level, level.equals(fields) ? root : AllowedLevel.of(level, lens));
                level.entries()
                        .forEach(entry ->
                                levels.add(entry instanceof Fields.Included named ? named.inner() : Fields.NONE));
            }
        }
        this.declared = target != null && target.innermost() instanceof ObjectType;
        Deque<Map.Entry<ValueType, AllowedLevel>> pending = new ArrayDeque<>();
        if (target != null) {
            pending.add(Map.entry(target, root));
        }
        while (!pending.isEmpty()) {
            Map.Entry<ValueType, AllowedLevel> next = pending.remove();
            AllowedLevel level = next.getValue();
            Optional.ofNullable(shapeless(next.getKey()))
                    .ifPresent(source -> byClass.putIfAbsent(source.javaType(), level));
            if (next.getKey().innermost() instanceof ObjectType type
                    && byClass.putIfAbsent(type.javaType(), level) == null) {
                for (ObjectType member : type.family()) {
                    member.properties().stream()
                            .filter(property -> level.permits(member, property))
                            .forEach(
                                    property -> pending.add(Map.entry(property.type(), level.below(member, property))));
                }
            }
        }
    }

    /** The class of a value or of its elements, if they are written as something that has none. */
    private static @Nullable ObjectType shapeless(ValueType type) {
        if (type instanceof ValueType.ListType list) {
            return shapeless(list.element());
        }
        if (type instanceof ValueType.MapType map) {
            return shapeless(map.value());
        }
        return type instanceof ValueType.AdaptedType adapted ? adapted.shapeless() : null;
    }

    /** Null for a type that the list says nothing about. */
    @Nullable
    AllowedLevel at(ObjectType type) {
        return byClass.entrySet().stream()
                .filter(place -> place.getKey().isAssignableFrom(type.javaType()))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> byNames.entrySet().stream()
                        .filter(level -> !declared && fits(level.getKey(), type))
                        .map(Map.Entry::getValue)
                        .findFirst())
                .orElse(null);
    }

    /** Without a declared type, each exclusion also holds by itself, for an object that fits no level as a whole. */
    boolean spares(ObjectType type, Property property) {
        return declared || byNames.values().stream().allMatch(level -> level.spares(type, property));
    }

    boolean narrows(ObjectType type) {
        return at(type) != null || !type.properties().stream().allMatch(property -> spares(type, property));
    }

    /** The type has all that the level names. One that names nothing is for objects with an id. */
    private boolean fits(Fields level, ObjectType type) {
        List<String> names = level.entries().stream()
                .flatMap(entry ->
                        entry instanceof Fields.Included named && named.type().isEmpty()
                                ? Stream.of(named.name())
                                : entry instanceof Fields.Excluded excluded
                                                && excluded.type().isEmpty()
                                        ? Stream.of(excluded.name())
                                        : Stream.empty())
                .filter(name -> !Selection.isPreset(name))
                .toList();
        return names.isEmpty()
                ? type.hasId()
                : names.stream().allMatch(name -> lens.isKnown(Optional.empty(), name, type));
    }
}
