package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.support.TestDatabase;
import jakarta.persistence.Cacheable;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole entities, as getters and {@code JpaQuery.entities} load them. */
class LoadingTest {
    @Entity(name = "DEPOT")
    public static class Depot {
        @Id
        private int id;

        private String name;

        @Lob
        private String manual;

        public int getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        public String getManual() {
            return manual;
        }

        public String getSign() {
            return name + "!";
        }
    }

    @Embeddable
    public static class Stop {
        private int late;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "depot")
        private Depot depot;

        public int getLate() {
            return late;
        }

        public Depot getDepot() {
            return depot;
        }
    }

    @Entity(name = "TOUR")
    public static class Tour {
        @Id
        private int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "depot")
        private Depot depot;

        @ElementCollection
        @CollectionTable(name = "TOUR_STOP", joinColumns = @JoinColumn(name = "tour"))
        @OrderBy("late")
        private List<Stop> stops;

        public int getId() {
            return id;
        }

        public Depot getDepot() {
            return depot;
        }

        public List<Stop> getStops() {
            return stops;
        }
    }

    @Embeddable
    public static class Call {
        @ManyToOne
        @JoinColumn(name = "depot")
        public Depot depot;

        public int late;

        @Override
        public boolean equals(Object other) {
            return other instanceof Call call && call.late == late;
        }

        @Override
        public int hashCode() {
            return late;
        }
    }

    /** The same tables, with an eager to-one in a set that has no order. */
    @Entity(name = "ROUND")
    @Table(name = "TOUR")
    public static class Round {
        @Id
        public int id;

        @ElementCollection
        @CollectionTable(name = "TOUR_STOP", joinColumns = @JoinColumn(name = "tour"))
        public Set<Call> stops;

        @ManyToOne
        @JoinColumn(name = "depot")
        public Depot depot;
    }

    /** The same, with an index and with keys, outside any shared cache. */
    @Entity(name = "TRIP")
    @Table(name = "TOUR")
    @Cacheable(false)
    public static class Trip {
        @Id
        public int id;

        @ElementCollection
        @CollectionTable(name = "TOUR_STOP", joinColumns = @JoinColumn(name = "tour"))
        @OrderColumn(name = "place")
        public List<Call> stops;

        @ElementCollection(fetch = FetchType.EAGER)
        @CollectionTable(name = "TOUR_STOP", joinColumns = @JoinColumn(name = "tour"))
        @MapKeyColumn(name = "label")
        public Map<String, Call> named;

        @ManyToOne
        @JoinColumn(name = "depot")
        public Depot depot;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(LoadingTest.class, """
            create table DEPOT (id int primary key, name varchar(9), manual [clob|text|longtext]);
            insert into DEPOT values (1, 'North', null), (2, 'South', null), (3, 'West', null);
            create table TOUR (id int primary key, depot int);
            insert into TOUR values (1, 1), (2, 2);
            create table TOUR_STOP (tour int, late int, depot int, place int, label varchar(1));
            insert into TOUR_STOP values (1, 5, 2, 0, 'a'), (1, 9, 1, 1, 'b'), (2, 3, 1, 0, 'a');
            """);

    @ParameterizedTest
    @EnumSource
    void entitiesWhoseElementsHoldAToOneCanBeCommitted(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        for (String request : Stream.of("Tour", "Round", "Trip")
                .flatMap(type -> Stream.of(
                                "fields=depot",
                                "",
                                "fields=stops(depot(name))",
                                "fields=stops",
                                "fields=*",
                                "fields=_all")
                        .map(fields -> type + "?" + fields))
                .toList()) {
            String[] parts = request.split("\\?", 2);
            schema.unit.factory().getCache().evictAll();
            assertThat(schema.unit
                            .traffic(() -> schema.unit.write(
                                    em -> JpaQuery.of(em, schema.type(parts[0])).entities(schema.parse(parts[1]))))
                            .statements())
                    .allMatch(sql -> sql.regionMatches(true, 0, "select", 0, 6));
        }
        assertThat(schema.entities("Tour?fields=stops(depot(name))"))
                .isEqualTo(
                        "[{id:1,stops:[{depot:{id:2,name:South}},{depot:{id:1,name:North}}]},{id:2,stops:[{depot:{id:1,name:North}}]}]");
    }

    @ParameterizedTest
    @EnumSource
    void aGetterIsAsFreshAsTheColumnsBesideIt(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        schema.detached("Depot?fields=sign");
        schema.rows("Depot?fields=sign");
        schema.execute("update DEPOT set name = 'East' where id = 3");
        assertThat(schema.rows("Depot?fields=name,sign&search[id]=3")).isEqualTo("[{id:3,name:East,sign:East!}]");
    }

    @ParameterizedTest
    @EnumSource
    void aLobIsReadBehindALazyToOne(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        boolean largeObject = stack == Stack.HIBERNATE && TestDatabase.KIND.equals("postgresql");
        schema.execute("update DEPOT set manual = " + (largeObject ? "lo_from_bytea(0, 'Open at 6')" : "'Open at 6'")
                + " where id = 1");
        schema.unit.factory().getCache().evictAll();
        try {
            String request = "Tour?fields=depot(manual,sign)&limit=1";
            String answer = "[{id:1,depot:{id:1,manual:Open at 6,sign:North!}}]";
            schema.check(request, answer);
            assertThat(schema.entities(request)).isEqualTo(answer);
        } finally {
            schema.execute("update DEPOT set manual = null");
        }
    }
}
