package io.queryspec.store.standalone;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Map;

/** The database of {@code STORE_JDBC_URL}, and an entity manager for each request. */
@ApplicationScoped
public class LocalDatabase {
    private static final int CONNECTION_TIMEOUT_MILLIS = 3_000;

    @Produces
    @ApplicationScoped
    EntityManagerFactory factory() {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(requireNonNullElse(System.getenv("STORE_JDBC_URL"), "jdbc:h2:mem:store;DB_CLOSE_DELAY=-1"));
        pool.setConnectionTimeout(CONNECTION_TIMEOUT_MILLIS);
        pool.setMaximumPoolSize(16);
        pool.setExceptionOverride(new SQLExceptionOverride() {
            /** When one connection has lost the database, so have the others. */
            @java.lang.Override
            public SQLExceptionOverride.Override adjudicate(SQLException e) {
                if (e instanceof SQLNonTransientConnectionException
                        || String.valueOf(e.getSQLState()).matches("08.*|57P.*")) {
                    pool.getHikariPoolMXBean().softEvictConnections();
                }
                return SQLExceptionOverride.Override.CONTINUE_EVICT;
            }
        });
        return Persistence.createEntityManagerFactory(
                "store",
                Map.of(
                        "jakarta.persistence.transactionType", "RESOURCE_LOCAL",
                        "jakarta.persistence.nonJtaDataSource", pool,
                        "jakarta.persistence.schema-generation.database.action", "update",
                        "hibernate.jdbc.batch_size", "500"));
    }

    @Produces
    @RequestScoped
    EntityManager open(EntityManagerFactory factory) {
        return factory.createEntityManager();
    }

    void close(@Disposes EntityManager em) {
        em.close();
    }
}
