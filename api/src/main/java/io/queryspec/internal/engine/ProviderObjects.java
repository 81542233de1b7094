package io.queryspec.internal.engine;

import io.queryspec.internal.model.Property;
import org.jspecify.annotations.Nullable;

/** What a persistence provider can tell of the application's objects, without a statement. */
public interface ProviderObjects {
    /**
     * A proxy that has not been loaded, and cannot be once its transaction is over.
     *
     * @param attribute if it is a collection, its name in the entity; null if it is the entity
     */
    record Hollow(Class<?> entity, Object id, @Nullable String attribute) {}

    /** The object behind a loaded proxy, a {@link Hollow} for one that is not loaded, or else the value itself. */
    default Object unwrap(Object value) {
        return value;
    }

    /** Whether reading this attribute of a managed type's instance needs no statement. */
    default boolean isLoaded(Object instance, Property property) {
        return true;
    }

    /** Calls a getter, and lets it load nothing. False if it needed to. */
    default boolean needsNoLoad(Runnable getter) {
        getter.run();
        return true;
    }

    /** Whether a provider made this collection or map, so that its order is an accident unless one is declared. */
    default boolean isProviders(Object collection) {
        return false;
    }
}
