package io.queryspec.jpa;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import jakarta.persistence.EntityManager;
import java.util.function.Supplier;

/**
 * Supplies the entity managers that read for a request once its own is gone: for the later pages of an export, and for
 * what a returned entity has not loaded. Supply your own for what the library cannot copy, such as a database
 * role. It adds the filters and properties that it has noted, but it may have noted none: set all that keeps the
 * request's tenant apart. Make it a CDI bean, or give it to
 * {@link QuerySetup.Builder#with}.
 */
@FunctionalInterface
public interface JpaSource extends QuerySetup.Extension {

    /**
     * An entity manager that sees what the request may see. The library only reads with it.
     *
     * @param manager ready for use, with its transaction begun if it needs one
     * @param giveBack run on the same thread when the reads are done, also after a failure
     */
    record Loan(EntityManager manager, Runnable giveBack) {}

    /**
     * Called on the request's thread before its method runs, so note the tenant here. The supplier is called only when
     * there is something to read, perhaps many times and on any thread.
     */
    Supplier<Loan> forRequest(Caller caller);

    /** Whether its entity managers manage this entity. Override it if the application has several units. */
    default boolean serves(Class<?> entity) {
        return true;
    }
}
