package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.annotation.FieldGroup;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.GenericEntity;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.SubmissionPublisher;
import org.glassfish.jersey.server.ChunkedOutput;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An allow-list that was written for some rows, on methods that return them inside something that has any name. */
class WrappedRowsTest {
    public record Pay(String name, @FieldGroup("_private") int salary) {}

    public record Report(int bonus, List<Pay> rows) {}

    @JsonbTypeAdapter(AsMap.class)
    public record Wage(String name, @JsonbTransient int salary) {}

    public static class AsMap implements JsonbAdapter<Wage, Map<String, Object>> {
        @Override
        public Map<String, Object> adaptToJson(Wage wage) {
            return Map.of("name", wage.name(), "salary", wage.salary());
        }

        @Override
        public Wage adaptFromJson(Map<String, Object> json) {
            throw new UnsupportedOperationException();
        }
    }

    public static class Sheet {
        @JsonbTransient
        public int salary;

        public List<Pay> rows = List.of(Pays.ANN);
    }

    public sealed interface Staff permits Boss, Clerk {}

    public record Boss(int id, int bonus, List<Staff> team) implements Staff {}

    public record Clerk(int id, List<Staff> team) implements Staff {}

    public interface Summary {
        Pay getTop();
    }

    @Path("pay")
    @Produces("application/json")
    @Queryable(allow = "*,!salary,!bonus", settings = "envelope=none")
    public static class Pays {
        private static final Pay ANN = new Pay("ann", 9000);

        @GET
        @Path("lists")
        public Map<String, List<Pay>> lists() {
            return Map.of("sales", List.of(ANN));
        }

        @GET
        @Path("existing")
        @Queryable(settings = "style=existing")
        public Map<String, List<Pay>> existing() {
            return lists();
        }

        @GET
        @Path("anything")
        public Map<String, Object> anything() {
            return Map.of("data", Map.of("top", ANN));
        }

        @GET
        @Path("generic")
        public Response generic() {
            return Response.ok(new GenericEntity<Map<String, Pay>>(Map.of("top", ANN)) {})
                    .build();
        }

        @GET
        @Path("summary")
        public Summary summary() {
            return new Best();
        }

        @GET
        @Path("group")
        @Queryable(allow = "*,!_private")
        public Map<String, List<Pay>> group() {
            return lists();
        }

        @GET
        @Path("named")
        @Queryable(allow = "*,sales,!salary")
        public Map<String, List<Pay>> named() {
            return lists();
        }

        @GET
        @Path("reports")
        public Map<String, Report> reports() {
            return Map.of("may", new Report(9000, List.of(ANN)));
        }

        @GET
        @Path("conflict")
        public Response conflict() {
            return Response.status(409).entity(reports()).build();
        }

        @GET
        @Path("adapted")
        public Map<String, List<Wage>> adapted() {
            return Map.of("sales", List.of(new Wage("ann", 9000)));
        }

        @GET
        @Path("sheets")
        public Map<String, Sheet> sheets() {
            return Map.of("may", new Sheet());
        }

        @GET
        @Path("staff")
        @Queryable(allow = "*,!bonus,team(^)")
        public List<Staff> staff() {
            return List.of(new Clerk(1, List.of(new Boss(2, 9000, List.of()))));
        }

        @GET
        @Path("nested")
        @Queryable(allow = "*,!bonus,last(rows(name))")
        public Response nested() {
            return conflict();
        }

        @GET
        @Path("keys")
        @Queryable(allow = "*,top(name)")
        public Map<String, Pay> keys() {
            return Map.of("top", ANN, "own", new Pay("bob", 1));
        }

        public static class Best implements Summary {
            @Override
            public Pay getTop() {
                return ANN;
            }
        }
    }

    @Path("chunks")
    @Produces("application/json")
    @Queryable(allow = "name")
    public static class Chunks {
        @GET
        @Path("rows")
        public ChunkedOutput<Pay> rows() throws IOException {
            return of(Pay.class, Pays.ANN);
        }

        @GET
        @Path("response")
        public Response response() throws IOException {
            return Response.ok(rows()).build();
        }

        @GET
        @Path("published")
        public Response published() {
            return Response.ok(new SubmissionPublisher<Pay>()).build();
        }

        @GET
        @Path("text")
        public ChunkedOutput<String> text() throws IOException {
            return of(String.class, "tick");
        }

        private static <T> ChunkedOutput<T> of(Class<T> type, T chunk) throws IOException {
            try (ChunkedOutput<T> out = new ChunkedOutput<>(type)) {
                out.write(chunk);
                return out;
            }
        }
    }

    private static final TestServer SERVER = new TestServer(Pays.class, Chunks.class);

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            /pay/lists                      → 200 {sales:[{name:ann}]}
            /pay/existing                   → 200 {sales:[{name:ann}]}
            /pay/group                      → 200 {sales:[{name:ann}]}
            /pay/named                      → 200 {sales:[{name:ann}]}
            /pay/reports                    → 200 {may:{rows:[{name:ann}]}}
            /pay/conflict                   → 409 {may:{rows:[{name:ann}]}}
            /pay/adapted                    → 200 {sales:[{name:ann}]}
            /pay/sheets                     → 200 {may:{rows:[{name:ann}]}}
            /pay/staff?fields=*,team(^)     → 200
            /pay/nested                     → 409 {may:{rows:[{name:ann}]}}
            /pay/anything                   → 200 {data:{top:{name:ann}}}
            /pay/generic                    → 200 {top:{name:ann}}
            /pay/summary                    → 200 {top:{name:ann}}
            /pay/lists?sort.sales=salary    → 400
            /pay/keys?fields=own            → 200 {own:{name:bob,salary:1}}
            /chunks/rows                    → 500
            /chunks/response                → 500
            /chunks/published               → 500
            /chunks/text                    → 200 tick
            """)
    void itHoldsOrTheAnswerIsRefused(String url, String expected) {
        assertThat(SERVER.answer("GET " + url)).startsWith(expected).doesNotContain("9000");
    }
}
