package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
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

    public static class Missing implements ExceptionMapper<NotFoundException> {
        @Override
        public Response toResponse(NotFoundException e) {
            return Response.status(404).entity(Map.of("reason", "gone")).build();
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
            /throwing/#/response → 404 {reason:gone}
            /throwing/#/optional → 404 {reason:gone}
            /empty/#/optional    → 404 {error:{code:404.not-found
            """)
    void bothGetTheSameAnswer(String url, String expected) {
        String denied = "GET " + url.replace("#", "2");
        String missing = "GET " + url.replace("#", "3");

        assertThat(SERVER.answer(denied)).startsWith(expected).isEqualTo(SERVER.answer(missing));
        assertThat(SERVER.send(denied).headers()).isEqualTo(SERVER.send(missing).headers());
    }

    @Test
    void aCallerWhoIsDeniedNothingKeepsTheEnvelopeForAnEmptyResult() {
        assertThat(SERVER.answer("GET /throwing/3/optional", "Role", "admin"))
                .startsWith("404 {error:{code:404.not-found");
    }
}
