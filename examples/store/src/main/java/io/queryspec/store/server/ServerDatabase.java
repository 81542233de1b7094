package io.queryspec.store.server;

import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;

/** An H2 database in memory, under the server's own persistence provider and transactions. */
@ApplicationScoped
@DataSourceDefinition(
        name = "java:app/jdbc/store",
        className = "org.h2.jdbcx.JdbcDataSource",
        url = "jdbc:h2:mem:store;DB_CLOSE_DELAY=-1",
        user = "store",
        password = "store")
public class ServerDatabase {
    @Produces
    @PersistenceContext
    EntityManager em;
}
