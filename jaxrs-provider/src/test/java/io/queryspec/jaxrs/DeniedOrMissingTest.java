package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.Max;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Object 1 is denied and object 2 is missing, and no answer tells them apart. */
class DeniedOrMissingTest {
    public static class Paper {
        public int id = 1;
        public boolean open;
    }

    public static class Memo extends Paper {}

    @JsonbTypeAdapter(AsMap.class)
    public static class Stamp {
        public boolean open;
    }

    public static class AsMap implements JsonbAdapter<Stamp, Map<String, Boolean>> {
        @Override
        public Map<String, Boolean> adaptToJson(Stamp stamp) {
            return Map.of("open", stamp.open);
        }

        @Override
        public Stamp adaptFromJson(Map<String, Boolean> json) {
            throw new UnsupportedOperationException();
        }
    }

    public record Hits<T>(List<T> hits) {}

    public static class Budget {
        @VisibleTo("admin")
        public Map<String, @Max(100) Integer> grants;

        Budget(String project) {
            grants = Map.of(project, 500);
        }
    }

    @Path("papers")
    @Produces({"application/json", "application/xml;qs=0.5"})
    @Queryable
    public static class Papers {
        @POST
        @Path("asked/{id}")
        public Memo asked(@PathParam("id") int id, QuerySpec body) {
            return id == 1 ? new Memo() : null;
        }

        @POST
        @Path("existing/{id}")
        @Queryable(settings = "style=existing")
        public Memo existing(@PathParam("id") int id, QuerySpec body) {
            return asked(id, body);
        }

        @GET
        @Path("supertype/{id}")
        @Queryable(settings = "style=existing")
        public Paper supertype(@PathParam("id") int id) {
            return id == 1 ? new Memo() : null;
        }

        @GET
        @Path("adapted/{id}")
        @Queryable(settings = "style=existing")
        public Stamp adapted(@PathParam("id") int id) {
            return id == 1 ? new Stamp() : null;
        }

        @GET
        @Path("hits/{id}")
        @Queryable(settings = "style=existing")
        public Hits<Memo> hits(@PathParam("id") int id) {
            return new Hits<>(id == 1 ? List.of(new Memo()) : List.of());
        }

        @PUT
        @Path("stale/{id}")
        public Response stale(@PathParam("id") int id) {
            if (id != 1) {
                throw new NotFoundException();
            }
            return Response.status(412).entity(new Memo()).tag("7").build();
        }

        @PUT
        @Path("invalid/{id}")
        public Budget invalid(@PathParam("id") int id) {
            try (ValidatorFactory validators = Validation.buildDefaultValidatorFactory()) {
                throw new ConstraintViolationException(validators.getValidator().validate(new Budget("merger " + id)));
            }
        }
    }

    private static final TestServer SERVER = new TestServer(
            Papers.class,
            ExistingTest.Other.class,
            new TestServer.Setup(QuerySetup.builder()
                    .with(RowRule.of(Memo.class, caller -> Condition.equal("open", true)))
                    .with(RowRule.of(Stamp.class, caller -> Condition.equal("open", true)))
                    .build()));

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            POST /papers/asked/%d {}    → json → 404
            POST /papers/existing/%d {} → json → 404
            GET /papers/supertype/%d    → json → 404
            GET /papers/adapted/%d      → json → 404
            GET /papers/hits/%d         → json → 200
            GET /papers/hits/%d         → xml  → 406
            PUT /papers/stale/%d {}     → json → 404
            PUT /papers/invalid/%d {}   → json → 400
            """)
    void bothGetOneAnswer(String request, String format, int status) {
        HttpResponse<String> denied = SERVER.send(request.formatted(1), "Accept", "application/" + format);
        HttpResponse<String> missing = SERVER.send(request.formatted(2), "Accept", "application/" + format);

        assertThat(denied.statusCode()).isEqualTo(missing.statusCode()).isEqualTo(status);
        assertThat(denied.body()).isEqualTo(missing.body());
        assertThat(denied.headers().map()).isEqualTo(missing.headers().map());
    }
}
