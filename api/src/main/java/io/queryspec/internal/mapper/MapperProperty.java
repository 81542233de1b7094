package io.queryspec.internal.mapper;

import io.queryspec.internal.reflect.Accessor;
import java.util.Optional;
import java.util.Set;

/** One property of a class, as the mapper treats it. */
public interface MapperProperty {
    enum Treatment {
        WRITTEN,
        /** An annotation or a strategy of the application's keeps it out. */
        LEFT_OUT,
        /** The mapper's own defaults do not reach it, as with a private field. */
        OVERLOOKED
    }

    /** It reads the value the way that the mapper would. */
    Accessor accessor();

    Treatment treatment();

    String name();

    boolean writesNull();

    /** The names that it hides of the objects that it leads to. */
    Set<String> hiddenInside();

    Formats formats();

    /** What its whole value is turned into. */
    Optional<Conversion> conversion();

    /** What the values of a class are turned into here, though not everywhere. */
    Optional<Conversion> conversionInside(Class<?> type);
}
