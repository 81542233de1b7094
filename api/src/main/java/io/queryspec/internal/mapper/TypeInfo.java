package io.queryspec.internal.mapper;

import io.queryspec.internal.json.Verbatim;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the mapper adds to the objects of a class, to tell their type or to refer to them.
 *
 * @param discriminators the keys and values that name the type, the outermost first
 * @param alias its name for this very class
 * @param subtypes the classes that it has been told of beside this one
 */
public record TypeInfo(
        Map<String, String> discriminators,
        Placement placement,
        Optional<String> alias,
        List<Class<?>> subtypes,
        @Nullable Identity identity) {
    /** Where the discriminators stand. All but the first are written only where the declared type has some too. */
    public enum Placement {
        ALWAYS_INSIDE,
        INSIDE,
        /** The value is the one key of an object around it. */
        AROUND_AS_KEY,
        /** The value comes before it, in a list of two. */
        AROUND_IN_LIST;

        public boolean isInside() {
            return this == ALWAYS_INSIDE || this == INSIDE;
        }
    }

    /**
     * An object is written once in an answer, and after that as its id alone.
     *
     * @param key under which the id stands
     * @param scope objects with an equal one are numbered together
     * @param generator gives the id of the object with this number, from 1; null if the id is a property
     */
    public record Identity(
            String key, Object scope, @Nullable IntFunction<Verbatim> generator) {}
}
