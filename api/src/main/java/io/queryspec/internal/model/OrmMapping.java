package io.queryspec.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What persistence units know of the application's classes. */
@FunctionalInterface
public interface OrmMapping {
    /** Null for a class that no known unit manages. */
    @Nullable
    MappedType describe(Class<?> type);

    /**
     * An entity or embeddable.
     *
     * @param ids the Java names of its id's attributes; none for an embeddable
     * @param subtypes all the entities below it
     * @param attributes by their Java names
     * @param loadedPastFilters whether a relation may load a row of it that a query would not find
     */
    record MappedType(
            List<String> ids,
            List<Class<?>> subtypes,
            Map<String, Attribute> attributes,
            OnLoad onLoad,
            boolean loadedPastFilters) {}

    /**
     * What the callbacks of a class may do once its columns are read.
     *
     * @param changed the attributes that they may change, as one that masks a value does
     * @param mayRefuse whether they may throw, as one that checks the tenant does
     */
    record OnLoad(Set<String> changed, boolean mayRefuse) {}

    /**
     * One persistent attribute.
     *
     * @param converted whether its values, or its elements, pass through a converter
     * @param orderBy a list's order as {@code @OrderBy} spells it
     * @param indexed whether a list has an order column
     * @param mapKey the attribute of a map's values that gives its keys; empty for their id
     */
    record Attribute(
            Storage storage,
            boolean optional,
            boolean converted,
            @Nullable String orderBy,
            boolean indexed,
            @Nullable String mapKey) {}

    /** How an attribute is stored. */
    enum Storage {
        COLUMN,
        EMBEDDED,
        TO_ONE,
        TO_MANY,
        /** An element collection that is no map. */
        ELEMENTS,
        MAP,
        /** In a way that no portable query reaches: it is read from the loaded entity. */
        OPAQUE
    }
}
