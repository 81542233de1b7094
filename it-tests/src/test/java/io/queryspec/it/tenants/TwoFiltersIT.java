package io.queryspec.it.tenants;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.it.Guest;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaSource;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A tenant's filter beside another, both turned off again while the entity manager stays open. */
class TwoFiltersIT {
    private static final String OWN = "cards:[{id:2}]";

    @Entity(name = "Card")
    @FilterDef(
            name = "tenant",
            parameters = @ParamDef(name = "who", type = String.class),
            defaultCondition = "tenant = :who")
    @FilterDef(name = "from", parameters = @ParamDef(name = "id", type = Integer.class), defaultCondition = "id >= :id")
    @Filter(name = "tenant")
    @Filter(name = "from")
    public static class Card {
        @Id
        public int id;

        String tenant;
    }

    @Entity(name = "Wall")
    public static class Wall {
        @Id
        public int id;

        @OneToMany
        @JoinColumn(name = "wall_id")
        @Filter(name = "tenant")
        public List<Card> cards = new ArrayList<>();

        @ElementCollection
        List<String> colours = new ArrayList<>();

        @ManyToOne
        Card first;

        public List<Card> getPinned() {
            return List.of(first);
        }
    }

    public record Poster(List<Card> cards) {}

    @Path("wall")
    @Queryable
    public record Walls(TestUnit unit, List<EntityManager> open) {
        private <T> T work(Function<Session, T> work) {
            Session session = unit.factory().createEntityManager().unwrap(Session.class);
            open.add(session);
            try {
                session.enableFilter("from").setParameter("id", 0);
                return work.apply(session);
            } finally {
                session.disableFilter("tenant");
            }
        }

        private static Session asB(Session session) {
            session.enableFilter("tenant").setParameter("who", "B");
            return session;
        }

        @GET
        @Path("early")
        public Wall early() {
            return work(session -> {
                Wall wall = session.find(Wall.class, 1);
                asB(session).find(Wall.class, 2);
                return wall;
            });
        }

        @GET
        @Path("view")
        public Poster view() {
            return work(session ->
                    new Poster(Collections.unmodifiableList(asB(session).find(Wall.class, 1).cards)));
        }

        @GET
        @Path("bare-view")
        public List<Card> bareView() {
            return view().cards();
        }

        @GET
        @Path("stream")
        public Stream<Card> stream() {
            return work(session -> asB(session).find(Wall.class, 1).cards.stream());
        }

        @GET
        @Path("late-view")
        public Poster lateView() {
            IntStream.range(0, 70).forEach(i -> unit.read(em -> em.find(Wall.class, 2)));
            return view();
        }

        @GET
        @Path("closed-view")
        public Poster closedView() {
            return unit.read(em -> new Poster(
                    Collections.unmodifiableList(asB(em.unwrap(Session.class)).find(Wall.class, 1).cards)));
        }

        @GET
        @Path("conflict")
        public Response conflict() {
            return Response.status(409)
                    .type("application/json")
                    .entity(work(session -> Map.of("cards", asB(session).find(Wall.class, 1).cards)))
                    .build();
        }

        @GET
        @Path("colours")
        public Map<String, List<String>> colours() {
            return work(session ->
                    Map.of("all", Collections.unmodifiableList(asB(session).find(Wall.class, 1).colours)));
        }

        @GET
        @Path("changing")
        public List<Wall> changing() {
            return work(session -> {
                Wall one = asB(session).find(Wall.class, 1);
                session.enableFilter("from").setParameter("id", 1);
                return List.of(one, session.find(Wall.class, 2));
            });
        }

        @GET
        @Path("rows")
        public Result<List<Wall>> rows(@Context QuerySpec query) {
            return work(session -> JpaQuery.of(asB(session), Wall.class).list(query));
        }
    }

    private final TestUnit unit =
            new TestUnit("walls", Provider.HIBERNATE, Map.of("hibernate.enable_lazy_load_no_trans", "true"));
    private final Walls walls = new Walls(unit, new CopyOnWriteArrayList<>());
    private final QuerySetup setup =
            QuerySetup.builder().with(new JpaUnit(unit.factory())).build();

    TwoFiltersIT() {
        Tenancy.execute(
                unit,
                List.of(
                        "insert into Wall (id) values (1), (2)",
                        "insert into Card (id, tenant, wall_id) values (1, 'A', 1), (2, 'B', 1)",
                        "update Wall set first_id = id"));
    }

    @AfterEach
    void close() {
        walls.open().forEach(EntityManager::close);
        unit.close();
    }

    @Test
    void aFilterThatWasTurnedOnAfterTheLoadHolds() {
        try (Guest guest = new Guest(walls, setup)) {
            assertThat(guest.api.get("/wall/early?fields=cards").bare())
                    .as(guest::log)
                    .contains(OWN);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"view?fields=cards", "bare-view", "stream", "late-view?fields=cards", "closed-view?fields=cards"
            })
    void aViewDoesNotLoadWithoutTheFilter(String road) {
        try (Guest guest = new Guest(walls, setup)) {
            assertThat(guest.api.get("/wall/" + road).status()).isEqualTo(500);
            assertThat(guest.log()).contains("filter has been turned off");
        }
    }

    @Test
    void aLazyListInAnErrorsBodyKeepsTheFilter() {
        try (Guest guest = new Guest(walls, setup)) {
            assertThat(guest.api.get("/wall/conflict").bare()).as(guest::log).isEqualTo("{" + OWN + "}");
        }
    }

    @Test
    void aViewThatNoFilterConcernsLoads() {
        try (Guest guest = new Guest(walls, setup)) {
            assertThat(guest.api.get("/wall/colours").bare()).as(guest::log).isEqualTo("{result:{all:[]}}");
        }
    }

    @Test
    void aGettersListLacksAToOneThatTheFilterHides() {
        try (Guest guest = new Guest(walls, setup)) {
            assertThat(guest.api.get("/wall/rows?fields=pinned(items,count)").bare())
                    .as(guest::log)
                    .isEqualTo(
                            "{result:{items:[{id:1,pinned:{items:[],count:0}},{id:2,pinned:{items:[{id:2}],count:1}}]}}");
        }
    }

    @Test
    void aSourceMustSetAllFiltersWhereThoseThatWereNotedDisagree() {
        JpaSource source = caller -> () -> {
            Session session = unit.factory().createEntityManager().unwrap(Session.class);
            if (Tenant.CURRENT.get() != null) {
                Walls.asB(session).enableFilter("from").setParameter("id", 0);
            }
            return new JpaSource.Loan(session, session::close);
        };
        try (Guest guest =
                new Guest(Tenant.class, walls, setup.toBuilder().with(source).build())) {
            assertThat(guest.api.get("/wall/changing?fields=cards").status()).isEqualTo(500);
            assertThat(guest.log()).contains("must turn on every filter");
            assertThat(guest.api.get("/wall/changing?fields=cards", "Tenant: B").bare())
                    .as(guest::log)
                    .contains(OWN);
        }
    }
}
