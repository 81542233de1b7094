package io.queryspec.internal.run;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.ProviderObjects;
import java.util.List;
import java.util.Optional;

/** The application's persistence units, as far as the core must know of them. */
public interface Persistence extends OrmMapping, ProviderObjects {
    /** Found as a service, where the Jakarta Persistence module is on the class path. */
    interface Provider {
        Optional<Persistence> create(List<QuerySetup.Extension> extensions, Container container);
    }

    /** For an application without a persistence provider. */
    Persistence NONE = type -> null;

    /** Changes when a further unit becomes known, so that the model is read again. */
    default int version() {
        return 0;
    }

    /** Starts to hear what the application loads, as far as that needs none of a request's beans. */
    default void prepare() {}

    /** Starts a request. What only its own thread can tell is settled here. */
    default Reads reads(Caller caller, RequestThread thread) {
        return Reads.NONE;
    }
}
