package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Version;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.glassfish.jersey.server.ManagedAsync;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a request may write, and whose failure a refused write is. */
@ParameterizedClass
@EnumSource(Provider.class)
class WritesIT {
    /** Without {@code equals}, so that Hibernate finds it changed at every flush. */
    public static class Layout {
        public String name = "plain";
    }

    @Converter
    public static class LayoutColumn implements AttributeConverter<Layout, String> {
        @Override
        public String convertToDatabaseColumn(Layout layout) {
            return layout.name;
        }

        @Override
        public Layout convertToEntityAttribute(String column) {
            return new Layout();
        }
    }

    @Entity(name = "Board")
    public static class Board {
        @Id
        public int id;

        @Version
        public int version;

        @Column(unique = true)
        public String name;

        @OneToMany(mappedBy = "board")
        public List<Pin> pins = new ArrayList<>();

        public int getSize() {
            return pins.size();
        }
    }

    @Entity(name = "Pin")
    public static class Pin {
        @Id
        public int id;

        @Convert(converter = LayoutColumn.class)
        public Layout layout = new Layout();

        @JsonbTransient
        @ManyToOne(fetch = FetchType.LAZY)
        public Board board;

        public Object getExtra() {
            return new Pay("May", 999);
        }
    }

    public static class Conflicts implements ExceptionMapper<PersistenceException> {
        @Override
        public Response toResponse(PersistenceException e) {
            return Response.status(409)
                    .type("text/plain")
                    .entity(e instanceof OptimisticLockException ? "stale" : "taken")
                    .build();
        }
    }

    public record Pay(String month, @VisibleTo("admin") int amount) {}

    @Path("board")
    public record Boards(TestUnit unit) {
        private Result<Board> work(BiFunction<EntityManager, Board, Result<Board>> work) {
            AtomicReference<Result<Board>> result = new AtomicReference<>();
            unit.write(em -> result.set(work.apply(em, em.find(Board.class, 1))));
            return result.get();
        }

        @GET
        @Path("rows")
        public Result<Board> rows(@Context QuerySpec query) {
            return work((em, board) -> JpaQuery.of(em, Board.class).find(1, query));
        }

        @GET
        @Path("applied")
        public Result<Board> applied(@Context QuerySpec query) {
            return work((em, board) -> query.applyTo(board));
        }

        @GET
        @Path("own")
        public String own() {
            return work((em, board) -> {
                        board.name = "masked";
                        Result<Board> answer =
                                QuerySpec.parse("fields=name,pins").applyTo(board);
                        em.detach(board);
                        return answer;
                    })
                    .toJson();
        }

        @GET
        @Path("conflict")
        @Queryable
        public Response conflict() {
            return Response.status(409)
                    .type("application/json")
                    .entity(unit.<Board>read(
                            em -> em.createQuery("select b from Board b join fetch b.pins where b.id = 1", Board.class)
                                    .getSingleResult()))
                    .build();
        }

        @PUT
        @Path("stale")
        public Result<Board> stale(@Context QuerySpec query) {
            return work((em, board) -> {
                unit.write(other -> other.find(Board.class, 1).name = "first");
                board.name = "second";
                return JpaQuery.of(em, Board.class).find(1, query);
            });
        }

        @PUT
        @Path("taken")
        public Result<Board> taken(@Context QuerySpec query) {
            return work((em, board) -> {
                board.name = "board2";
                return JpaQuery.of(em, Board.class).find(1, query);
            });
        }

        @GET
        @Path("taken")
        public Result<Board> takenByAGet(@Context QuerySpec query) {
            return taken(query);
        }

        /** Jersey runs it on another thread than the filters. */
        @POST
        @ManagedAsync
        @Queryable(type = Board.class)
        public void add(@Context QuerySpec query, @Suspended AsyncResponse response) {
            response.resume(work((em, board) -> {
                em.persist(pin(query.caller().hasRole("auditor") ? 8 : 9, board));
                return query.applyTo(board);
            }));
        }
    }

    private final TestUnit unit;
    private final Guest guest;

    WritesIT(Provider provider) {
        unit = new TestUnit("boards", provider);
        unit.write(em -> {
            for (int id = 1; id <= 2; id++) {
                Board board = new Board();
                board.id = id;
                board.name = "board" + id;
                em.persist(board);
                em.persist(pin(id, board));
            }
        });
        guest = new Guest(
                new Boards(unit),
                Conflicts.class,
                QuerySetup.builder().with(new JpaUnit(unit.factory())).build());
    }

    private static Pin pin(int id, Board board) {
        Pin pin = new Pin();
        pin.id = id;
        pin.board = board;
        return pin;
    }

    @AfterEach
    void close() {
        guest.close();
        unit.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows", "applied"})
    void aGetOnlySelects(String road) {
        TestUnit.Traffic traffic = unit.traffic(() -> assertThat(
                        guest.api.get("/board/" + road + "?fields=size,pins").bare())
                .isEqualTo("{result:{id:1,pins:[{id:1}],size:1}}"));
        assertThat(traffic.statements()).isNotEmpty().allMatch(sql -> sql.regionMatches(true, 0, "select", 0, 6));
    }

    @ParameterizedTest
    @CsvSource({"PUT, stale", "PUT, taken", "GET, taken"})
    void aRefusedWriteReachesTheApplicationsMapper(String method, String failure) {
        Http.Answer answer = guest.api.send(method, "/board/" + failure + "?fields=name", null);
        assertThat(answer.status() + " " + answer.body()).as(guest::log).isEqualTo("409 " + failure);
    }

    @Test
    void aQueryOfTheApplicationsOwnWritesNothingInAGet() {
        assertThat(guest.api.get("/board/rows").status()).isEqualTo(200);
        TestUnit.Traffic traffic =
                unit.traffic(() -> assertThat(guest.api.get("/board/own").bare())
                        .as(guest::log)
                        .isEqualTo("{result:{id:1,name:masked,pins:[{id:1}]}}"));
        assertThat(traffic.statements()).allMatch(sql -> sql.regionMatches(true, 0, "select", 0, 6));
    }

    @Test
    void aConflictsBodyHidesWhatAGetterBehindARelationReturns() {
        assertThat(guest.api.get("/board/conflict").bare())
                .contains("extra:{month:May}")
                .doesNotContain("999");
    }

    @Test
    void aMethodOnAManagedThreadKeepsItsCallerAndItsTransaction() {
        assertThat(guest.api.send("POST", "/board?fields=pins", null).bare())
                .as(guest::log)
                .isEqualTo("{result:{id:1,pins:[{id:1},{id:9}]}}");
    }
}
