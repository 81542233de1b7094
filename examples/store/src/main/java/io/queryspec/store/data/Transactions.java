package io.queryspec.store.data;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.function.Consumer;

/** Runs work in a transaction of its own, outside any request. */
@ApplicationScoped
public class Transactions {
    @Inject
    EntityManager em;

    @ActivateRequestContext
    @Transactional
    public void run(Consumer<EntityManager> work) {
        work.accept(em);
    }
}
