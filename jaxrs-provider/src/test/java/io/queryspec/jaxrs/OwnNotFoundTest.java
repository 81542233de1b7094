package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In an application whose mapper gives a 404 its body, a denied object still looks like a missing one. */
class OwnNotFoundTest {
    public record Note(int id, boolean open) {}

    private static Optional<Note> note(int id) {
        return Optional.of(new Note(id, id == 1)).filter(note -> id < 3);
    }

    public interface Owned {
        boolean isMine();
    }

    public static class Item {}

    public record Basket(boolean open) implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("apple").iterator();
        }
    }

    public static class Draft extends Item implements Owned {
        @Override
        public boolean isMine() {
            return false;
        }
    }

    @Path("throwing/{id}")
    @Produces("application/json")
    @Queryable
    public static class Throwing {
        @GET
        @Path("bare")
        @Queryable(type = Note.class)
        public Response bare(@PathParam("id") int id) {
            return note(id).map(Response::ok).orElse(Response.status(404)).build();
        }

        @GET
        @Path("web")
        public Note web(@PathParam("id") int id) {
            return note(id).orElseThrow(() -> new WebApplicationException(404));
        }

        @GET
        @Path("list")
        public List<Note> list() {
            throw new WebApplicationException(404);
        }

        @GET
        @Path("conflict")
        public Response conflict(@PathParam("id") int id) {
            return Response.status(409).entity(object(id)).tag("v" + id).build();
        }

        @GET
        @Path("later")
        public void later(@PathParam("id") int id, @Suspended AsyncResponse response) {
            response.resume(object(id));
        }

        @GET
        @Path("ofList")
        @Queryable(listOf = Note.class)
        public Response ofList(@PathParam("id") int id) {
            return response(id);
        }

        @GET
        @Path("other")
        public Integer other(@PathParam("id") int id) {
            throw new WebApplicationException(conflict(id));
        }

        @GET
        @Path("iterable")
        public Basket iterable(@PathParam("id") int id) {
            return note(id).map(unused -> new Basket(false)).orElse(null);
        }

        @GET
        @Path("subclass")
        public Item subclass(@PathParam("id") int id) {
            return note(id).map(unused -> new Draft()).orElseThrow(NotFoundException::new);
        }

        @GET
        @Path("object")
        public Note object(@PathParam("id") int id) {
            return note(id).orElseThrow(NotFoundException::new);
        }

        @GET
        @Path("applied")
        public Result<Note> applied(@PathParam("id") int id, @Context QuerySpec query) {
            return query.applyTo(object(id));
        }

        @GET
        @Path("response")
        public Response response(@PathParam("id") int id) {
            return Response.ok(object(id)).tag("v" + id).build();
        }

        @GET
        @Path("optional")
        public Optional<Note> optional(@PathParam("id") int id) {
            return note(id);
        }
    }

    @Path("existing/{id}")
    @Produces("application/json")
    @Queryable(settings = "style=existing")
    public static class Existing extends Throwing {}

    @Path("empty/{id}")
    @Queryable
    public static class Empty {
        @GET
        @Path("optional")
        public Optional<Note> optional(@PathParam("id") int id) {
            try {
                return note(id);
            } catch (NotFoundException onlyCaught) {
                throw new IllegalStateException(onlyCaught.getMessage(), onlyCaught);
            }
        }
    }

    public static class Private implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            response.getHeaders().putSingle("Cache-Control", "private");
            // What a writer would go by, such as a view of Jackson's.
            boolean annotated =
                    Stream.ofNullable(response.getEntityAnnotations()).anyMatch(all -> all.length > 0);
            response.getHeaders().putSingle("Annotated", annotated);
        }
    }

    public record Gone(String reason, @VisibleTo("admin") String detail) {}

    public static class Missing implements ExceptionMapper<NotFoundException> {
        @Context
        HttpHeaders headers;

        @Override
        public Response toResponse(NotFoundException e) {
            return Response.status(headers.getHeaderString("Calm") == null ? 404 : 200)
                    .header("Error", "missing")
                    .entity(headers.getHeaderString("Bare") == null ? new Gone("gone", "no row") : null)
                    .build();
        }
    }

    private static final TestServer SERVER = new TestServer(
            Throwing.class,
            Existing.class,
            Empty.class,
            Private.class,
            Missing.class,
            new TestServer.Setup(QuerySetup.builder()
                    .with(RowRule.of(
                            Note.class,
                            caller -> caller.hasRole("admin") ? Condition.always() : Condition.equal("open", true)))
                    .with(RowRule.of(Basket.class, caller -> Condition.equal("open", true)))
                    .with(RowRule.of(Owned.class, caller -> Condition.equal("mine", true)))
                    .build()));

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            /throwing/#/object   → 404 {reason:gone}
            /throwing/#/applied  → 404 {reason:gone}
            /throwing/#/response → 404 {reason:gone}
            /throwing/#/optional → 404 {reason:gone}
            /throwing/#/bare     → 404 {reason:gone}
            /throwing/#/web      → 404 {reason:gone}
            /throwing/#/conflict → 404 {reason:gone}
            /throwing/#/subclass → 404 {reason:gone}
            /throwing/#/later    → 404 {reason:gone}
            /throwing/#/ofList   → 404 {reason:gone}
            /throwing/#/other    → 404 {reason:gone}
            /throwing/#/iterable → 404 {reason:gone}
            /existing/#/iterable → 404 {reason:gone}
            /existing/#/object   → 404 {reason:gone}
            /existing/#/conflict → 404 {reason:gone}
            /existing/#/subclass → 404 {reason:gone}
            /empty/#/optional    → 404 {error:{code:404.not-found
            """)
    void bothGetTheSameAnswer(String url, String expected) {
        String denied = "GET " + url.replace("#", "2");
        String missing = "GET " + url.replace("#", "3");

        assertThat(SERVER.answer(denied)).startsWith(expected).isEqualTo(SERVER.answer(missing));
        assertThat(headers(denied)).isEqualTo(headers(missing));
        assertThat(headers(denied, "Bare", "yes")).isEqualTo(headers(missing, "Bare", "yes"));
    }

    @ParameterizedTest
    @CsvSource({"object", "applied"})
    void alsoFromAMapperThatAnswersWithASuccess(String method) {
        assertThat(SERVER.answer("GET /throwing/2/" + method, "Calm", "yes"))
                .isEqualTo("200 {result:{reason:gone}}")
                .isEqualTo(SERVER.answer("GET /throwing/3/" + method, "Calm", "yes"));
    }

    @Test
    void theMappersBodyIsGuardedAfterASearchThatFindsNothing() {
        String request = "GET /existing/1/object?search%5Bid%5D=7";

        assertThat(SERVER.answer(request)).isEqualTo("404 {reason:gone}");
        assertThat(headers(request)).containsEntry("cache-control", List.of("private"));
    }

    @Test
    void aListIsNeverDeniedAndKeepsTheEnvelope() {
        assertThat(SERVER.answer("GET /throwing/3/list")).startsWith("404 {error:{code:404.not-found");
    }

    @Test
    void anEmptySuccessStaysOne() {
        assertThat(List.of("GET /throwing/2/object", "GET /throwing/3/object"))
                .allSatisfy(request -> assertThat(SERVER.answer(request, "Calm", "yes", "Bare", "yes"))
                        .isEqualTo("200"));
    }

    @Test
    void aCallerWhoIsDeniedNothingKeepsTheEnvelopeForAnEmptyResult() {
        assertThat(SERVER.answer("GET /throwing/3/optional", "Role", "admin"))
                .startsWith("404 {error:{code:404.not-found");
    }

    private static Map<String, List<String>> headers(String request, String... sent) {
        Map<String, List<String>> all =
                new HashMap<>(SERVER.send(request, sent).headers().map());
        all.remove("date");
        return all;
    }
}
