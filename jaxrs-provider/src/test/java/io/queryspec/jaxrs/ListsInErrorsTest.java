package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An object in an error's body has no more than the allow-list gives its class, however the list leads there. */
class ListsInErrorsTest {
    public record Pay(String name, int salary) {}

    public record Slot(String role, Pay pay) {}

    public record Node(String title, Node next, Pay pay) {}

    public record Pair(Pay left, Pay right) {}

    public record Team(Map<String, Slot> slots) {}

    public record Envelope<T>(T data) {}

    public record Envelopes(Envelope<Team> first, Envelope<Pay> second) {}

    public interface Open {}

    public record Conflict(Object with) {}

    private static final Pay ANN = new Pay("ann", 9000);

    private static WebApplicationException conflict(Object body) {
        return new WebApplicationException(Response.status(409).entity(body).build());
    }

    @Path("errors")
    @Produces("application/json")
    public static class Errors {
        @GET
        @Path("secondVisit")
        @Queryable(allow = "title,next(pay(name))")
        public Node secondVisit() {
            throw conflict(new Conflict(ANN));
        }

        @GET
        @Path("secondUse")
        @Queryable(allow = "first(data(slots(none(role)))),second(data(name))")
        public Envelopes secondUse() {
            throw conflict(new Conflict(ANN));
        }

        @GET
        @Path("equallyNear")
        @Queryable(allow = "left(name,salary),right(name)")
        public Pair equallyNear() {
            throw conflict(new Conflict(ANN));
        }

        @GET
        @Path("belowKey")
        @Queryable(allow = "slots(lead(pay(name)))")
        public Team belowKey() {
            throw conflict(new Conflict(ANN));
        }

        @GET
        @Path("belowStar")
        @Queryable(allow = "slots(*,!salary)")
        public Team belowStar() {
            throw conflict(new Conflict(ANN));
        }

        @GET
        @Path("wildcard")
        @Queryable(allow = "data(name)")
        public Envelope<?> wildcard() {
            throw conflict(new Conflict(ANN));
        }

        @GET
        @Path("untyped")
        @Queryable(allow = "data(*,!salary,!bonus)")
        public Envelope<Object> untyped() {
            throw conflict(new Conflict(ANN));
        }

        @GET
        @Path("open")
        @Queryable(allow = "role,pay(name)")
        public List<Open> open() {
            throw conflict(new Conflict(ANN));
        }

        @GET
        @Path("nearest")
        @Queryable(allow = "title,next(pay(name,salary)),pay(name)")
        public Node nearest() {
            throw conflict(new Conflict(ANN));
        }

        @GET
        @Path("maps")
        @Queryable(allow = "name")
        public List<Map<String, Object>> maps() {
            throw conflict(List.of(Map.of("name", "ann", "salary", 9000)));
        }

        @GET
        @Path("held")
        @Queryable(allow = "name")
        public Pay held() {
            throw conflict(new Conflict(new AtomicReference<>(ANN)));
        }

        @GET
        @Path("heldInExisting")
        @Queryable(allow = "name", settings = "style=existing")
        public Pay heldInExisting() {
            return held();
        }
    }

    private static final TestServer SERVER = new TestServer(Errors.class);

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            secondVisit    → 409 {with:{name:ann}}
            secondUse      → 409 {with:{name:ann}}
            equallyNear    → 409 {with:{name:ann}}
            belowKey       → 409 {with:{name:ann}}
            belowStar      → 409 {with:{name:ann}}
            wildcard       → 409 {with:{name:ann}}
            untyped        → 409 {with:{name:ann}}
            open           → 409 {with:{name:ann}}
            nearest        → 409 {with:{name:ann}}
            maps           → 409 [{name:ann}]
            held           → 409 {error:{code:409.conflict
            heldInExisting → 409 {error:{code:409.conflict
            """)
    void itHolds(String method, String expected) {
        assertThat(SERVER.answer("GET /errors/" + method)).startsWith(expected).doesNotContain("9000");
    }
}
