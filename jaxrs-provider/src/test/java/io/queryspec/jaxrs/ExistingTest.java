package io.queryspec.jaxrs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.MessageBodyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.net.http.HttpResponse;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The style {@code existing} where access rules hide something, and what holds in every style. */
class ExistingTest {
    public record Note(int id, String text, boolean open) {}

    public record Desk(int id, @VisibleTo("admin") String code, List<Note> notes) {}

    private static final List<Note> NOTES = List.of(new Note(1, "a", true), new Note(2, "b", false));

    /** Stands for the writer of any other format. */
    @Produces("application/xml")
    public static final class Other implements MessageBodyWriter<Object> {
        @Override
        public boolean isWriteable(Class<?> type, Type generic, Annotation[] annotations, MediaType format) {
            return true;
        }

        @Override
        public void writeTo(
                Object value,
                Class<?> type,
                Type generic,
                Annotation[] annotations,
                MediaType format,
                MultivaluedMap<String, Object> headers,
                OutputStream out)
                throws IOException {
            out.write(value.toString().getBytes(UTF_8));
        }
    }

    @Produces("application/json")
    public static final class OwnJson implements MessageBodyWriter<Note> {
        @Override
        public boolean isWriteable(Class<?> type, Type generic, Annotation[] annotations, MediaType format) {
            return true;
        }

        @Override
        public void writeTo(
                Note note,
                Class<?> type,
                Type generic,
                Annotation[] annotations,
                MediaType format,
                MultivaluedMap<String, Object> headers,
                OutputStream out)
                throws IOException {
            out.write("{}".getBytes(UTF_8));
        }
    }

    public static final class Rewriting implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            switch (String.valueOf(request.getHeaderString("Rewrite"))) {
                case "wrap" -> response.setEntity(new HashMap<>(Map.of("data", response.getEntity())));
                case "copy" -> response.setEntity(response.getEntity().toString());
                default -> {}
            }
        }
    }

    @Path("")
    @Produces({"application/json", "application/xml;qs=0.5"})
    @Queryable(settings = "style=existing")
    public static final class Office {
        @GET
        @Path("notes")
        public List<Note> notes() {
            return NOTES;
        }

        @GET
        @Path("linked")
        public ArrayDeque<Note> linked() {
            return new ArrayDeque<>(NOTES);
        }

        @GET
        @Path("array")
        public Note[] array() {
            return NOTES.toArray(Note[]::new);
        }

        @GET
        @Path("map")
        public Response map() {
            return Response.ok(Map.of("all", NOTES)).build();
        }

        @GET
        @Path("notes/{id}")
        public Note note(@PathParam("id") int id) {
            return id > 2 ? null : NOTES.get(id - 1);
        }

        @GET
        @Path("desk")
        public Desk desk() {
            return new Desk(1, "7", NOTES);
        }

        @GET
        @Path("optional")
        public Optional<Desk> optional() {
            return Optional.of(desk());
        }

        @GET
        @Path("conflict")
        public Response conflict() {
            return Response.status(409).entity(Map.of("desk", desk())).build();
        }

        @GET
        @Path("many")
        @Queryable(settings = "max.objects=1")
        public List<Desk> many() {
            return List.of(new Desk(1, "7", List.of()), new Desk(2, "8", List.of()));
        }

        @GET
        @Path("named")
        @Queryable(type = Note.class, settings = "style=standard")
        public Response named() {
            return Response.ok(null).build();
        }

        @GET
        @Path("unprocessable")
        @Queryable(settings = "style=standard")
        public Response unprocessable() {
            return Response.status(422).build();
        }
    }

    private static final TestServer.Setup SETUP = new TestServer.Setup(QuerySetup.builder()
            .with(RowRule.of(
                    Note.class, caller -> caller.hasRole("admin") ? Condition.always() : Condition.equal("open", true)))
            .build());
    private static final TestServer SERVER = new TestServer(Office.class, Other.class, Rewriting.class, SETUP);

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
        /notes             → Other:no               → 200 [{id:1,open:true,text:a}]
        /linked            → Other:no               → 200 [{id:1,open:true,text:a}]
        /array             → Other:no               → 200 [{id:1,open:true,text:a}]
        /map               → Other:no               → 200 {all:[{id:1,open:true,text:a}]}
        /notes             → Accept:application/xml → 200 [Note[id=1, text=a, open=true]]
        /notes             → Rewrite:copy           → 200 [Note[id=1, text=a, open=true]]
        /notes/2           → Other:no               → 404
        /notes/3           → Other:no               → 404
        /notes/3           → Role:admin             → 204
        /desk              → Other:no               → 200 {id:1,notes:[{id:1,open:true,text:a}]}
        /optional          → Other:no               → 200 {id:1,notes:[{id:1,open:true,text:a}]}
        /desk              → Role:admin             → 200 {code:7,id:1,notes:[{id:1,open:true,text:a},{id:2,open:false,text:b}]}
        /desk              → Rewrite:wrap           → 200 {data:{id:1,notes:[{id:1,open:true,text:a}]}}
        /conflict          → Other:no               → 409 {desk:{id:1,notes:[{id:1,open:true,text:a}]}}
        /many              → Other:no               → 200 [{id:1,notes:[]},{id:2,notes:[]}]
        /notes?fields=text → Role:admin             → 200 [{id:1,text:a},{id:2,text:b}]
        """)
    void answers(String url, String header, String expected) {
        assertThat(SERVER.answer("GET " + url, header.split(":", 2))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
        /desk              → Accept:application/xml → 406.not-acceptable
        /conflict          → Accept:application/xml → 406.not-acceptable
        /desk              → Rewrite:copy           → 500.internal
        /notes?fields=text → Rewrite:wrap           → 400.unsupported
        /many?fields=id    → Other:no               → 400.limit-exceeded
        /named             → Other:no               → 404.not-found
        """)
    void refuses(String url, String header, String code) {
        assertThat(SERVER.answer("GET " + url, header.split(":", 2)))
                .startsWith(code.substring(0, 3) + " {error:{code:" + code);
    }

    @Test
    void aCallerFromWhomNothingIsHiddenKeepsEveryFormat() {
        assertThat(SERVER.answer("GET /desk", "Accept", "application/xml", "Role", "admin"))
                .startsWith("200 Desk[id=1, code=7");
    }

    @Test
    void aWriterThatCannotBeAskedTakesNoQuery() {
        try (TestServer server = new TestServer(Office.class, OwnJson.class)) {
            assertThat(server.answer("GET /notes/1")).isEqualTo("200 {}");
            assertThat(server.answer("GET /notes/1?fields=text")).startsWith("500");
        }
    }

    @Test
    void anErrorHasItsTitleAndSaysThatItVaries() {
        HttpResponse<String> response =
                SERVER.send("GET /unprocessable", "Accept", "application/problem+json, application/json");
        assertThat(response.body()).contains("\"title\":\"Unprocessable Content\"");
        assertThat(response.headers().allValues("Vary")).containsExactly("Accept");
    }

    @Path("whole")
    public static final class Whole {
        @GET
        @Queryable(allow = "text(first)")
        public Note note() {
            return NOTES.get(0);
        }
    }

    @Test
    void anAllowListCannotNamePartsOfAPlainValue() {
        assertThatThrownBy(() -> new TestServer(Whole.class).close()).hasMessageContaining("which is written whole");
    }
}
