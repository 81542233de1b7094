package io.queryspec.benchmarks;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariDataSource;
import io.queryspec.store.data.DataFolder;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;

/** PostgreSQL on 127.0.0.1 with the store's schema, and the one pool that all contestants share. */
final class Database implements AutoCloseable {
    private final EmbeddedPostgres server = EmbeddedPostgres.builder()
            .setLocaleConfig("locale", "C.UTF-8")
            .setServerConfig("listen_addresses", "127.0.0.1")
            .start();
    final HikariDataSource pool = new HikariDataSource();
    final EntityManagerFactory hibernate;

    Database() throws IOException {
        pool.setJdbcUrl("jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres?user=postgres");
        hibernate = unit("store", "org.hibernate.jpa.HibernatePersistenceProvider", "create");
    }

    EntityManagerFactory unit(String name, String provider, String schema) {
        return unit(name, provider, schema, false);
    }

    /** With the setting that WildFly gives Hibernate. */
    EntityManagerFactory compliant() {
        return unit("store", "org.hibernate.jpa.HibernatePersistenceProvider", "none", true);
    }

    private EntityManagerFactory unit(String name, String provider, String schema, boolean compliant) {
        return Persistence.createEntityManagerFactory(
                name,
                Map.of(
                        "jakarta.persistence.provider",
                        provider,
                        "jakarta.persistence.transactionType",
                        "RESOURCE_LOCAL",
                        "jakarta.persistence.nonJtaDataSource",
                        pool,
                        "jakarta.persistence.schema-generation.database.action",
                        schema,
                        "hibernate.jdbc.batch_size",
                        "500",
                        "hibernate.jpa.compliance",
                        String.valueOf(compliant),
                        "eclipselink.weaving",
                        "false",
                        "eclipselink.logging.level",
                        "OFF"));
    }

    /** With the data that {@code STORE_DATA} names, or else as much that is generated. */
    void fill() throws SQLException {
        String folder = requireNonNullElse(System.getenv("STORE_DATA"), "");
        if (folder.isEmpty()) {
            generate(350, 3_500);
        } else {
            load(folder);
        }
    }

    private void load(String folder) throws SQLException {
        new DataFolder(folder).load(work -> {
            try (EntityManager em = hibernate.createEntityManager()) {
                em.getTransaction().begin();
                work.accept(em);
                em.getTransaction().commit();
            }
        });
        execute("vacuum analyze");
    }

    /** Replaces the catalogue with one of this many albums and tracks. */
    void generate(int albums, int tracks) throws SQLException {
        execute("truncate track, album, artist, genre cascade");
        execute("insert into genre (id, name) select n, 'Genre ' || n from generate_series(1, 25) n");
        execute(
                "insert into artist (id, name) select n, 'Artist ' || left(md5(n::text), 10) from generate_series(1, 275) n");
        execute(
                "insert into album (id, title, artist_id) select n, 'Album ' || left(md5(n::text), 18), 1 + n % 275 from generate_series(1, "
                        + albums + ") n");
        execute("insert into track (id, name, milliseconds, bytes, unitPrice, album_id, genre_id)"
                + " select n, left(md5(n::text), 16), 60000 + abs(hashint4(n)) % 500000, n, 0.99, 1 + (n - 1)::bigint * "
                + albums + " / " + tracks
                + ", 1 + n % 25 from generate_series(1, " + tracks + ") n");
        execute("vacuum analyze");
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = pool.getConnection();
                java.sql.Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws IOException {
        pool.close();
        server.close();
    }
}
