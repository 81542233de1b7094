package io.queryspec.internal.declared;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
     * @param subtypes all the classes below it whose objects may be stored in its place
     * @param attributes by their Java names
     * @param loadedPastFilters whether a relation may load a row of it that a query would not find
     * @param joinedPastFilters the same for the join of a to-one
     */
    record MappedType(
            List<String> ids,
            List<Class<?>> subtypes,
            Map<String, Attribute> attributes,
            OnLoad onLoad,
            boolean loadedPastFilters,
            boolean joinedPastFilters) {
        /** For a class that two units map: all that either says about what must be kept from a caller. */
        public MappedType and(MappedType other) {
            return new MappedType(
                    ids,
                    Stream.concat(subtypes.stream(), other.subtypes.stream())
                            .distinct()
                            .toList(),
                    attributes,
                    new OnLoad(
                            Stream.concat(onLoad.changed.stream(), other.onLoad.changed.stream())
                                    .collect(toSet()),
                            onLoad.mayRefuse || other.onLoad.mayRefuse),
                    loadedPastFilters || other.loadedPastFilters,
                    joinedPastFilters || other.joinedPastFilters);
        }
    }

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
     * @param field the field that holds just what its column does; null if a getter stands between them
     * @param valueType the class of its value or elements, which a getter may declare as a supertype
     * @param toColumn gives what the column has for a value, or for an element
     * @param mapKey the attribute of a map's values that gives its keys; empty for their id
     */
    record Attribute(
            String name,
            @Nullable String field,
            Class<?> valueType,
            Storage storage,
            Encoding encoding,
            UnaryOperator<Object> toColumn,
            boolean optional,
            DeclaredOrder order,
            @Nullable String mapKey) {
        public boolean converted() {
            return encoding == Encoding.CONVERTED || encoding == Encoding.USER_TYPE;
        }

        /** Whether one column holds several values, which a database may be able to look into. */
        public boolean packed() {
            return encoding == Encoding.ARRAY || encoding == Encoding.JSON;
        }
    }

    /** What becomes of an attribute's value, or of its elements, on the way to a column. */
    enum Encoding {
        PLAIN,
        CONVERTED,
        /** Converted by a provider's own means, a text to a text or a number to a number. */
        USER_TYPE,
        ARRAY,
        JSON,
        LARGE_OBJECT
    }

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
