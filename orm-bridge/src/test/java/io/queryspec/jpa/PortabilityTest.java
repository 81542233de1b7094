package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.jpa.Fixture.Engine;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.support.Provider;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.criteria.CriteriaBuilder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is left where the provider and the database are unknown, and what is gained on PostgreSQL. */
class PortabilityTest {
    @Test
    @DisabledIfSystemProperty(
            named = "test.database",
            matches = "mariadb",
            disabledReason = "Unrecognised, MariaDB keeps its own order of UUIDs")
    void anUnknownProviderAnswersAllButPatternsAndWords() {
        Fixture fixture = Fixture.random(Provider.HIBERNATE, 1);
        EntityManagerFactory unknown = disguised(EntityManagerFactory.class, fixture.unit.factory());
        QuerySetup setup = QuerySetup.builder()
                .with(new JpaUnit(unknown))
                .with(RowRule.of(Book.class, caller -> Condition.equal("draft", false)))
                .build();
        RandomQueries queries = new RandomQueries(7);
        int refused = 0;
        for (int i = 0; i < 200; i++) {
            String request = queries.request();
            String[] parts = request.split("\\?", 2);
            String answer = fixture.unit.read(em -> {
                try {
                    return JpaQuery.of(disguised(EntityManager.class, em), Fixture.TYPES.get(parts[0]))
                            .list(setup.parse(parts[1], Caller.anonymous()))
                            .toJson();
                } catch (QueryException e) {
                    return e.code() + ": " + e.getMessage();
                }
            });
            if (answer.matches("unsupported: (Regular expressions|Word searches) are not available.*")) {
                refused++;
            } else {
                assertThat(answer).as(request).isEqualTo(fixture.answer(Engine.MEMORY, request, setup));
            }
        }
        assertThat(refused).isBetween(1, 50);
    }

    /** The same object, and the factories, managers and builders that it gives, under class names that tell nothing. */
    private static <T> T disguised(Class<T> type, Object real) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        Object result = method.invoke(real, arguments);
                        return Set.of(EntityManagerFactory.class, EntityManager.class, CriteriaBuilder.class)
                                        .contains(method.getReturnType())
                                ? disguised(method.getReturnType(), result)
                                : result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    @ParameterizedTest
    @EnumSource
    @EnabledIfSystemProperty(named = "test.database", matches = "postgresql")
    void aWordSearchCanUseAGinIndex(Provider provider) throws SQLException {
        Fixture fixture = Fixture.sample(provider);
        String sql = fixture.unit
                .traffic(() -> fixture.answer(Engine.ROWS, "admin books?fields=count&search[title]=~sea"))
                .statements()
                .get(0);
        try (Connection connection = DriverManager.getConnection(fixture.unit.url());
                Statement statement = connection.createStatement()) {
            statement.execute(
                    "create index words on Book using gin (to_tsvector('simple', title)); set enable_seqscan = off");
            StringBuilder plan = new StringBuilder();
            try (ResultSet lines = statement.executeQuery(
                    "explain " + sql.replace("= ?", "= true").replace("?", "'sea'"))) {
                while (lines.next()) {
                    plan.append(lines.getString(1));
                }
            }
            assertThat(plan).as(sql).contains("Index Scan on words");
        }
    }
}
