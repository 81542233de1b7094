package io.queryspec.internal.mapper;

import io.queryspec.internal.reflect.Accessor;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;

/** What a second mapper would keep back. The application relies on that, so it holds whichever mapper writes. */
public interface Veto {
    boolean hides(Type owner, Accessor property);

    Concealment hiddenInside(Type owner, Accessor property);

    /** Whether it keeps back the value under this key, in whichever map. */
    default boolean hidesEntry(String key) {
        return false;
    }

    /** False if it hides none, whatever the key. */
    default boolean mayHideEntries() {
        return false;
    }

    /** How it masks a property's value. */
    default Optional<Rendering> rendering(Type owner, Accessor property) {
        return Optional.empty();
    }

    /** Whether it would write a property of an object in such a value. */
    default boolean writes(Type owner, Accessor property) {
        return false;
    }

    /** Whether the application has told it how to write this very property. */
    default boolean hasOwnWay(Accessor property) {
        return false;
    }

    /** What it writes in place of the properties of a type. */
    default Optional<Conversion> conversion(Type type) {
        return Optional.empty();
    }

    /** All that hold for an answer whose root a server would take for one of these classes. */
    default List<Veto> forRoot(List<Class<?>> classes) {
        return List.of(this);
    }
}
