package io.queryspec.jpa;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.Caller;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestDatabase;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a client can make a provider or a database do, below the limits of a query. */
@ParameterizedClass
@EnumSource(Provider.class)
class CostlyQueriesTest {
    private static final int PARCELS = 3_000;

    @Entity(name = "Depot")
    @Table(name = "Depot")
    public static class Depot {
        @Id
        public int id;

        public String name;

        @OneToMany(mappedBy = "depot")
        public List<Parcel> parcels = new ArrayList<>();

        public int getLoad() {
            return parcels.stream().mapToInt(parcel -> parcel.grams).sum();
        }

        public int getLoadOrNothing() {
            try {
                return getLoad();
            } catch (RuntimeException e) {
                return 0;
            }
        }
    }

    @Entity(name = "Parcel")
    @Table(name = "Parcel")
    public static class Parcel {
        @Id
        public int id;

        public int grams = 1;
        public String label = "fragile";

        @ManyToOne(fetch = FetchType.LAZY)
        public Depot depot;
    }

    private static final Map<Provider, TestUnit> UNITS = new EnumMap<>(Provider.class);
    private static final QuerySetup SETUP =
            QuerySetup.builder().set("envelope", "none").build();

    private final Provider provider;
    private final TestUnit unit;

    CostlyQueriesTest(Provider provider) {
        this.provider = provider;
        unit = UNITS.computeIfAbsent(provider, CostlyQueriesTest::depots);
    }

    private static TestUnit depots(Provider provider) {
        TestUnit unit = new TestUnit("depots", provider);
        unit.write(em -> {
            for (String name : List.of("North", "a".repeat(60) + "b")) {
                Depot depot = new Depot();
                depot.id = name.equals("North") ? 1 : 2;
                depot.name = name;
                em.persist(depot);
            }
            IntStream.range(0, PARCELS).forEach(id -> {
                Parcel parcel = new Parcel();
                parcel.id = id;
                parcel.depot = em.find(Depot.class, 1);
                em.persist(parcel);
            });
        });
        return unit;
    }

    private static String answer(TestUnit unit, QuerySetup setup, String query) {
        try {
            return unit.read(em -> JpaQuery.of(em, Depot.class)
                    .list(setup.parse(query, Caller.anonymous()))
                    .toJson()
                    .replace("\"", ""));
        } catch (QueryException e) {
            return e.code() + ": " + e.getMessage();
        }
    }

    private static void execute(TestUnit unit, String... commands) throws SQLException {
        try (Connection connection = unit.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            for (String command : commands) {
                statement.execute(command);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 50, 200})
    void alternativesOnOnePathShareItsSubqueries(int count) {
        String others = IntStream.range(1, count).mapToObj(i -> "|*a" + i).collect(joining());
        assertThat(subqueries("parcels.depot.name", "*nor" + others))
                .isPositive()
                .isEqualTo(subqueries("parcels.depot.name", "*nor"));
    }

    @Test
    void alternativesOnACountShareIt() {
        String others =
                IntStream.range(0, 199).mapToObj(i -> "|>" + (PARCELS + i)).collect(joining());
        assertThat(subqueries("parcels.count", "1;5000" + others))
                .isEqualTo(subqueries("parcels.count", "1;5000|7"))
                .isBetween(1L, 2L);
        assertThat(answer(unit, SETUP, "search[parcels.count]=!1;5000&!7&!>9000"))
                .isEqualTo("[{id:2}]");
    }

    private static String allOf(int terms, String path) {
        return IntStream.range(0, terms)
                .mapToObj(i -> "search[" + path + "]=>A" + i)
                .collect(joining("&"));
    }

    @Test
    void manySearchesThroughListsAreAnsweredOrRefusedAtOnce() {
        assertThat(answer(unit, SETUP, allOf(200, "parcels.label"))).isEqualTo("[{id:1}]");
        if (TestDatabase.KIND.equals("postgresql")) {
            assertThat(unit.traffic(() -> assertThat(
                                            answer(unit, SETUP, allOf(200, "parcels.depot.".repeat(4) + "name")))
                                    .startsWith("limit-exceeded"))
                            .statements())
                    .isEmpty();
        }
    }

    @Test
    @DisabledIfSystemProperty(
            named = "test.database",
            matches = "mariadb",
            disabledReason = "It compiles each once, and obeys the timeout")
    void patternsThatAreCostlyOnlyTogetherAreKeptFromTheDatabase() {
        String patterns = IntStream.range(0, 50)
                .mapToObj(i -> "search[name]=!/(.|.){8}@" + i + "/")
                .collect(joining("&"));
        assertThat(unit.traffic(() -> assertThat(answer(unit, SETUP, patterns)).isEqualTo("[{id:1},{id:2}]"))
                        .statements())
                .isNotEmpty()
                .noneMatch(sql -> sql.matches("(?is).*(regexp|~).*"));
    }

    private long subqueries(String path, String expression) {
        String sql = String.join(
                " ",
                unit.traffic(() -> assertThat(answer(unit, SETUP, "search[" + path + "]=" + expression))
                                .isEqualTo("[{id:1}]"))
                        .statements());
        return Pattern.compile("(?i)\\(\\s*select").matcher(sql).results().count();
    }

    @ParameterizedTest
    @ValueSource(strings = {"load", "loadOrNothing"})
    void whatAGetterLoadsCountsAgainstTheBudget(String getter) {
        assertThat(answer(unit, SETUP, "fields=" + getter)).contains(getter + ":" + PARCELS);
        QuerySetup small = SETUP.toBuilder().set("max.objects", "100").build();
        TestUnit.Traffic traffic = unit.traffic(() -> assertThat(answer(unit, small, "fields=" + getter))
                .startsWith("limit-exceeded")
                .contains("max.objects"));
        assertThat(traffic.rows()).isLessThan(200);
        assertThat(unit.connectionsInUse()).isZero();
    }

    @Test
    void whatAGetterLoadsHasATimeout() throws SQLException {
        try (TestUnit slow = depots(provider)) {
            execute(
                    slow,
                    "alter table Parcel rename to Stock",
                    "create view Parcel as select * from Stock where (select sum(a.grams + b.grams + c.grams) from Stock a, Stock b, Stock c) > 0");
            assertThat(answer(
                            slow,
                            SETUP.toBuilder().set("max.statement-seconds", "1").build(),
                            "fields=loadOrNothing"))
                    .startsWith("timeout")
                    .contains("max.statement-seconds");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
        \\b.?             → 60 → [{id:1},{id:2}]
        (\\b|\\B|\\b){5}  → 12 → [{id:1},{id:2}]
        (.?){255}        → 3  → [{id:1},{id:2}]
        ^(a%2B)%2B$|b$   → 1  → [{id:2}]
        ^(a|aa)*$|ab$    → 1  → [{id:2}]
        a*a*a*a*a*a*c|b$ → 1  → [{id:2}]
        """)
    void aPatternThatADatabaseWouldChokeOnIsAnswered(String piece, int times, String expected) {
        // MariaDB is left to give up by itself, which takes it seconds.
        QuerySetup hasty = SETUP.toBuilder()
                .set("max.statement-seconds", TestDatabase.KIND.equals("mariadb") ? "20" : "3")
                .build();
        assertThat(answer(unit, hasty, "search[name]=/" + piece.repeat(times) + "/"))
                .isEqualTo(expected);
    }

    @Test
    @EnabledIfSystemProperty(named = "test.database", matches = "mariadb")
    void aCharacterThatTheColumnLacksIsTheClientsFault() throws SQLException {
        try (TestUnit old = depots(provider)) {
            execute(old, "alter table Depot modify name varchar(255) character set utf8mb3");
            for (String term : List.of("😀", "😀|x", ">😀", "*😀", "^😀", "/😀/", "~a😀b")) {
                assertThat(answer(old, SETUP, "search[name]=" + term))
                        .as(term)
                        .matches("\\[]|bad-value: A value has a character.*");
            }
        }
    }

    @Test
    void theProviderKeepsFewOfThePlans() {
        assumeTrue(provider == Provider.HIBERNATE, "EclipseLink keeps no plan of a Criteria query");
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            assertThat(answer(
                            unit,
                            SETUP,
                            "search[id]=>0"
                                    + random.ints(150, 0, 2)
                                            .mapToObj(side -> side == 0 ? "|>5" : "|<0")
                                            .collect(joining())))
                    .isEqualTo("[{id:1},{id:2}]");
        }
        assertThat(unit.factory()
                        .unwrap(SessionFactoryImplementor.class)
                        .getQueryEngine()
                        .getInterpretationCache()
                        .getNumberOfCachedQueryPlans())
                .isLessThan(80);
    }
}
