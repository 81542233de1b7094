package io.queryspec.internal.run;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.internal.model.Mapping;
import io.queryspec.internal.model.Property;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The application's persistence units, as far as the memory engine must know of them. */
public interface Persistence extends Mapping {
    /** Found as a service, where the Jakarta Persistence module is on the class path. */
    interface Provider {
        Optional<Persistence> create(List<QuerySetup.Extension> extensions, Container container);
    }

    /**
     * A proxy that has not been loaded, and cannot be once its transaction is over.
     *
     * @param attribute if it is a collection, its name in the entity; null if it is the entity
     */
    record Hollow(Class<?> entity, Object id, @Nullable String attribute) {}

    /** For an application without a persistence provider. */
    Persistence NONE = type -> null;

    /** Changes when a further unit becomes known, so that the model is read again. */
    default int version() {
        return 0;
    }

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

    /** Starts a request. What only its own thread can tell is settled here. */
    default Reads reads(Caller caller, RequestThread thread) {
        return Reads.NONE;
    }
}
