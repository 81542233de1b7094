package io.queryspec.store.server;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** The server's default data source, under its own persistence provider and transactions. */
@ApplicationScoped
public class ServerDatabase {
    @Produces
    @PersistenceContext
    EntityManager em;
}
