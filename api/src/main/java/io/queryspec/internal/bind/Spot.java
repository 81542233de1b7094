package io.queryspec.internal.bind;

import io.queryspec.Fields;
import io.queryspec.internal.model.Mapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.syntax.Faults;
import org.jspecify.annotations.Nullable;

/**
 * A place in the query whose value is about to be bound.
 *
 * @param path the dotted path of property names; null below the last place that a parameter is aimed at
 * @param holder the level whose fields name this place; null at the root
 */
record Spot(
        @Nullable String path,
        Selection.Pick pick,
        Lens lens,
        Variants variants,
        @Nullable Place holder,
        @Nullable Property property,
        Typing typing) {

    /** Whether objects here say their type, though their declared type has no subtypes. */
    enum Typing {
        AS_DECLARED,
        ALWAYS,
        /** Nothing was declared, so any type's name may stand before a colon. */
        OPEN
    }

    boolean isRoot() {
        return holder == null || (holder.type() instanceof ObjectType type && type.kind() == ObjectType.Kind.DATA_ROOT);
    }

    /** The name of a parameter that is aimed here. */
    String parameter(Parameter parameter) {
        return path == null || path.isEmpty() ? parameter.toString() : parameter + "." + path;
    }

    Spot with(Fields fields) {
        return new Spot(path, new Selection.Pick(fields, pick.mode()), lens, variants, holder, property, typing);
    }

    Spot with(Variants other) {
        return new Spot(path, pick, lens, other, holder, property, typing);
    }

    Spot open() {
        return new Spot(path, pick, lens, variants, holder, property, Typing.OPEN);
    }

    Route route(ValueType type) {
        boolean inEntity = property != null
                && property.attribute() != null
                && property.isStored()
                && property.storage() != Mapping.Storage.COLUMN;
        return Route.start(type, lens, path, variants).within(inEntity ? property : null);
    }

    /** The level that a recursion of this reach repeats. */
    Place repeated(int levelsUp) {
        Place place = holder;
        for (int i = 1; i < levelsUp && place != null; i++) {
            place = place.parent();
        }
        if (place == null) {
            throw Faults.syntax(
                    "fields",
                    "'^' repeats a field list above it, and there is none that far up. items(...) is not a level.");
        }
        return place;
    }
}
