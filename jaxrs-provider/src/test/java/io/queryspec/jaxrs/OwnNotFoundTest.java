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
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    @Path("throwing/{id}")
    @Produces("application/json")
    @Queryable
    public static class Throwing {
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

    @Path("empty/{id}")
    @Queryable
    public static class Empty {
        @GET
        @Path("optional")
        public Optional<Note> optional(@PathParam("id") int id) {
            return note(id);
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
            Empty.class,
            Missing.class,
            new TestServer.Setup(QuerySetup.builder()
                    .with(RowRule.of(
                            Note.class,
                            caller -> caller.hasRole("admin") ? Condition.always() : Condition.equal("open", true)))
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
