package io.queryspec.store.server;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Produces;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** The server's default data source, under its own persistence provider and transactions. */
// From Jakarta EE 11 on the server has an entity manager bean of its own; an alternative is not ambiguous with it.
@Alternative
@Priority(1)
@ApplicationScoped
public class ServerDatabase {
    @Produces
    @PersistenceContext
    EntityManager em;
}
