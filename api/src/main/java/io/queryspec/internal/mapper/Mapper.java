package io.queryspec.internal.mapper;

import io.queryspec.internal.json.Encoder;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The application's JSON mapper. It says which properties a class has, under which names, and how plain values are spelt;
 * the library does the rest of the writing. Equal mappers give the same answers, and so share a model.
 */
public interface Mapper {
    /** For messages. */
    String name();

    /** Whether it writes a method that is called just {@code get} or {@code is}, under an empty name. The library does not. */
    default boolean writesNamelessGetters() {
        return false;
    }

    /** As it is for an answer whose root a server would take for one of these classes. */
    Mapper forRoot(List<Class<?>> classes);

    /** All the properties of a class in the order that they are written, those that are not written among them. */
    List<MapperProperty> properties(Type type);

    /** Whether the application has chosen that order, so that the ids keep their places in it. */
    boolean ordersProperties(Class<?> type);

    /** Whether a property that both classes have is sure to be written alike in them. */
    boolean writesAlike(Class<?> one, Class<?> other);

    TypeInfo typeInfo(Class<?> type);

    /** What objects of a type are turned into, wherever they stand. */
    Optional<Conversion> conversion(Type type);

    /** The same for a text, number, date or constant, unless it only changes the spelling, which {@link #encoder} knows. */
    Optional<Conversion> mask(Type plain);

    Encoder encoder(Class<?> plain, Formats formats);

    /** An enum constant as answers show it, without quotes. */
    String nameOf(Enum<?> constant, Formats formats);

    /** A map's key that is no text; empty if it is spelt like a value. */
    default Optional<String> keyOf(Object key) {
        return Optional.empty();
    }

    /** Whether it keeps back the value under this key, in whichever map. */
    default boolean hidesEntry(String key) {
        return false;
    }

    /** False if it hides none, whatever the key. */
    default boolean mayHideEntries() {
        return false;
    }

    /** The entries of a map that it writes, in their order. */
    default Map<?, ?> arranged(Map<?, ?> map) {
        return map;
    }

    /** Empty if it leaves a whole answer as it is. */
    Optional<Finish> finish(Class<?> root);

    /** Writes a body to nowhere, and tells of each object in it. A mapper that writes only what {@link #properties} lists need not. */
    default void rehearse(Object body, Consumer<Object> written) {}

    /** Whether it can write an object inside itself, with fewer properties there. */
    default boolean endsCycles() {
        return false;
    }

    /** Whether it writes a list of one as that element alone. */
    default boolean unwrapsSingleElements() {
        return false;
    }
}
