package io.queryspec.jpa.support;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;

/** A persistence unit on a database of its own, whose statements and rows are counted at the JDBC level. */
public final class TestUnit implements AutoCloseable {
    /** What some work sent to the database, and how many rows it read. */
    public record Traffic(List<String> statements, int rows) {}

    /** PostgreSQL gives a foreign key no index, and gets other statements where it has one. */
    public static final boolean INDEXED = Boolean.getBoolean("test.indexed");

    private final HikariDataSource pool = new HikariDataSource();
    private final List<String> statements = Collections.synchronizedList(new ArrayList<>());
    private final AtomicInteger rows = new AtomicInteger();
    private final EntityManagerFactory factory;

    public TestUnit(String name, Provider provider) {
        this(name, provider, Map.of());
    }

    public TestUnit(String name, Provider provider, Map<String, Object> more) {
        this(provider, more, properties -> Persistence.createEntityManagerFactory(name, properties));
    }

    /** For a unit that no {@code persistence.xml} has. */
    public TestUnit(
            Provider provider, Map<String, Object> more, Function<Map<String, Object>, EntityManagerFactory> maker) {
        pool.setJdbcUrl(TestDatabase.create());
        pool.setMaximumPoolSize(4);
        pool.setMinimumIdle(0);
        Map<String, Object> properties = new HashMap<>();
        properties.put(
                "jakarta.persistence.nonJtaDataSource",
                ProxyDataSourceBuilder.create(pool)
                        .proxyResultSet()
                        .beforeQuery((execution, queries) -> queries.forEach(query -> statements.add(query.getQuery())))
                        .afterMethod(call -> {
                            if (call.getTarget() instanceof ResultSet
                                    && call.getMethod().getName().equals("next")
                                    && Boolean.TRUE.equals(call.getResult())) {
                                rows.incrementAndGet();
                            }
                        })
                        .build());
        properties.put("jakarta.persistence.provider", provider.className);
        properties.put("jakarta.persistence.transactionType", "RESOURCE_LOCAL");
        properties.put("jakarta.persistence.schema-generation.database.action", "create");
        properties.put("hibernate.jdbc.batch_size", "500");
        properties.put("eclipselink.jdbc.batch-writing", "JDBC");
        properties.put("eclipselink.weaving", "false");
        properties.put("eclipselink.logging.level", "OFF");
        properties.put("eclipselink.session-name", pool.getJdbcUrl());
        properties.putAll(more);
        factory = maker.apply(properties);
        if (INDEXED
                && properties
                        .get("jakarta.persistence.schema-generation.database.action")
                        .equals("create")) {
            factory.createEntityManager().close();
            indexAll();
        }
    }

    /** Gives each column that could be a foreign key an index, if {@link #INDEXED}. */
    public void indexAll() {
        if (INDEXED) {
            execute("""
                    do $$ declare each record; begin
                      for each in select attrelid::regclass as owner, attname from pg_attribute join pg_class c on c.oid = attrelid
                        where c.relkind = 'r' and c.relnamespace = current_schema()::regnamespace and attnum > 0
                          and atttypid::regtype::text ~ '^(smallint|integer|bigint|numeric|uuid|character.*)$'
                      loop execute format('create index on %s (%I)', each.owner, each.attname); end loop;
                    end $$""");
        }
    }

    public void execute(String sql) {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    public EntityManagerFactory factory() {
        return factory;
    }

    public String url() {
        return pool.getJdbcUrl();
    }

    public DataSource dataSource() {
        return pool;
    }

    public int connectionsInUse() {
        return pool.getHikariPoolMXBean().getActiveConnections();
    }

    public <T> T read(Function<EntityManager, T> work) {
        try (EntityManager em = factory.createEntityManager()) {
            return work.apply(em);
        }
    }

    public void write(Consumer<EntityManager> work) {
        try (EntityManager em = factory.createEntityManager()) {
            em.getTransaction().begin();
            try {
                work.accept(em);
                em.getTransaction().commit();
            } finally {
                if (em.getTransaction().isActive()) {
                    em.getTransaction().rollback();
                }
            }
        }
    }

    public Traffic traffic(Runnable work) {
        statements.clear();
        rows.set(0);
        work.run();
        return new Traffic(List.copyOf(statements), rows.get());
    }

    @Override
    public void close() {
        factory.close();
        pool.close();
    }
}
