package io.queryspec.internal.mapper;

import io.queryspec.internal.reflect.Accessor;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One property of a class, as the mapper treats it. */
public interface MapperProperty {
    enum Treatment {
        WRITTEN,
        /** An annotation or a strategy of the application's keeps it out. */
        LEFT_OUT,
        /** The mapper's own defaults do not reach it, as with a private field. */
        OVERLOOKED
    }

    /** Where its value stands in the object. */
    sealed interface Layout {
        enum Own implements Layout {
            /** Under its name. */
            KEY,
            /** It is a map, whose entries stand among the properties. */
            SPREAD
        }

        /** It is an object, whose properties stand among these, under other names. */
        record Unwrapped(UnaryOperator<String> names) implements Layout {}
    }

    /** It reads the value the way that the mapper would. */
    Accessor accessor();

    Treatment treatment();

    /** Whether an annotation on this very property keeps it out. */
    default boolean isIgnored() {
        return false;
    }

    String name();

    default Omission omission() {
        return Omission.ASKED_FOR;
    }

    default Concealment hiddenInside() {
        return Concealment.NONE;
    }

    default Optional<Rendering> rendering() {
        return Optional.empty();
    }

    default Layout layout() {
        return Layout.Own.KEY;
    }

    default Formats formats() {
        return Formats.NONE;
    }

    /** What its whole value is turned into. */
    default Optional<Conversion> conversion() {
        return Optional.empty();
    }

    /** What the values of a class are turned into here, though not everywhere. */
    default Optional<Conversion> conversionInside(Class<?> type) {
        return Optional.empty();
    }
}
