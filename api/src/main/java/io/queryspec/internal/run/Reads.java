package io.queryspec.internal.run;

import io.queryspec.internal.engine.Database;
import io.queryspec.internal.model.ObjectType;
import java.util.function.Supplier;

/** Where the reads of one request run: on which unit, as which tenant, and in which transaction. */
public interface Reads {

    /** Where there is no persistence provider, every object is just what it seems. */
    Reads NONE = run -> entity -> {
        throw new IllegalStateException(
                "No persistence unit manages " + entity.javaType().getName());
    };

    /** The databases of one run, which it opens as the run's objects need them. */
    interface Databases extends AutoCloseable {

        /** Notes an object of the answer, since an entity or a proxy may tell where it comes from. */
        default void meet(Object value) {}

        Database of(ObjectType entity);

        @Override
        default void close() {}
    }

    Databases databases(Run run);

    /** Looks at the application's objects. What they load meanwhile in its own sessions must not show more than they did. */
    default <T> T guarding(Supplier<T> work) {
        return work.get();
    }
}
