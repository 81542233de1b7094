package io.queryspec.jpa;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.io.StringReader;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The later pages of an export, where what chooses the rows is gone with the method. */
class ExportStateTest {

    private static final ThreadLocal<String> TENANT = ThreadLocal.withInitial(() -> "B");
    private static final QuerySetup SETUP =
            QuerySetup.builder().set("envelope", "none").set("max-limit", "*").build();

    public static class CurrentTenant implements Supplier<String> {
        @Override
        public String get() {
            return TENANT.get();
        }
    }

    @Entity(name = "Note")
    @FilterDef(
            name = "own",
            autoEnabled = true,
            defaultCondition = "tenant = :tenant",
            parameters = @ParamDef(name = "tenant", type = String.class, resolver = CurrentTenant.class))
    @Filter(name = "own")
    public static class Note {
        @Id
        public int id;

        public String tenant;
    }

    private static TestUnit notes(Provider provider, Map<String, Object> properties) {
        TestUnit unit = new TestUnit("notes", provider, properties);
        unit.write(em -> IntStream.range(0, 3_000).forEach(id -> {
            Note note = new Note();
            note.id = id;
            note.tenant = id % 2 == 0 ? "A" : "B";
            em.persist(note);
        }));
        return unit;
    }

    private static Result<?> asA(EntityManagerFactory factory, Function<EntityManager, JpaQuery<Note>> notes) {
        TENANT.set("A");
        try (EntityManager em = factory.createEntityManager()) {
            return notes.apply(em).list(SETUP.parse("fields=tenant&limit=*", Caller.anonymous()));
        } finally {
            TENANT.remove();
        }
    }

    private static void assertAllOfA(Result<?> export) {
        assertThat(Json.createReader(new StringReader(export.toJson()))
                        .readArray()
                        .getValuesAs((JsonObject note) -> note.getString("tenant")))
                .hasSize(1_500)
                .containsOnly("A");
    }

    @Test
    void aFiltersResolverIsAskedWhileTheMethodRuns() {
        try (TestUnit unit = notes(Provider.HIBERNATE, Map.of())) {
            assertAllOfA(asA(unit.factory(), em -> JpaQuery.of(em, Note.class)));
        }
    }

    @Test
    void aSourcesEntityManagerGetsTheFiltersOfTheMethod() {
        try (TestUnit unit = notes(Provider.HIBERNATE, Map.of())) {
            JpaSource source = caller -> () -> {
                EntityManager em = unit.factory().createEntityManager();
                em.unwrap(Session.class).disableFilter("own");
                return new JpaSource.Loan(em, em::close);
            };
            assertAllOfA(unit.read(em -> {
                em.unwrap(Session.class).enableFilter("own").setParameter("tenant", "A");
                return JpaQuery.of(em, Note.class)
                        .list(SETUP.toBuilder()
                                .with(source)
                                .build()
                                .parse("fields=tenant&limit=*", Caller.anonymous()));
            }));
        }
    }

    @Test
    void anExportInATransactionFillsItsFileOnlySoFar() {
        try (TestUnit unit = notes(Provider.HIBERNATE, Map.of())) {
            QuerySpec wide = SETUP.toBuilder()
                    .set("max.export-file-mib", "1")
                    .build()
                    .parse(
                            "limit=*&fields="
                                    + IntStream.range(0, 8)
                                            .mapToObj(i -> "n".repeat(250) + i)
                                            .collect(joining(",")),
                            Caller.anonymous());
            assertThatThrownBy(
                            () -> unit.write(em -> JpaQuery.of(em, Note.class).list(wide)))
                    .hasMessageContaining("max.export-file-mib");
        }
    }

    @Test
    void aFilterThatWasTurnedOffStaysOff() {
        try (TestUnit unit = notes(Provider.HIBERNATE, Map.of())) {
            Result<?> export = asA(unit.factory(), em -> {
                em.unwrap(Session.class).disableFilter("own");
                return JpaQuery.of(em, Note.class);
            });
            assertThat(Json.createReader(new StringReader(export.toJson())).readArray())
                    .hasSize(3_000);
        }
    }

    @Test
    void aRestrictionIsAskedWhileTheMethodRuns() {
        try (TestUnit unit = notes(Provider.ECLIPSELINK, Map.of())) {
            assertAllOfA(asA(
                    unit.factory(),
                    em -> JpaQuery.of(em, Note.class)
                            .where((note, criteria, cb) -> cb.equal(note.get("tenant"), TENANT.get()))));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDataSourceThatChoosesByTheThreadEndsTheExport(Provider provider) {
        try (TestUnit a = notes(provider, Map.of());
                TestUnit b = notes(provider, Map.of())) {
            Object routing = Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {DataSource.class},
                    (proxy, method, arguments) ->
                            method.invoke((TENANT.get().equals("A") ? a : b).dataSource(), arguments));
            try (TestUnit routed = new TestUnit(
                    "notes",
                    provider,
                    Map.of(
                            "jakarta.persistence.nonJtaDataSource",
                            routing,
                            "jakarta.persistence.schema-generation.database.action",
                            "none"))) {
                assertThatThrownBy(asA(routed.factory(), em -> JpaQuery.of(em, Note.class))::toJson)
                        .hasMessageContainingAll("another database", "JpaSource");
            }
        }
    }
}
