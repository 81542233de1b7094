package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Response;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A method makes its headers from the object that it has found, before any rule is asked. */
class DeniedHeadersTest {
    public record Letter(int id, String subject, boolean open) {}

    @Path("letters")
    @Queryable(type = Letter.class)
    public static class Letters {
        @GET
        @Path("thrown/{id}")
        public Response thrown(@PathParam("id") int id) {
            if (id != 1) {
                throw new NotFoundException();
            }
            Letter letter = new Letter(1, "dismissal", false);
            return Response.ok(letter)
                    .tag("7")
                    .header("Content-Disposition", "inline; filename=" + letter.subject())
                    .build();
        }

        @GET
        @Path("empty/{id}")
        public Response empty(@PathParam("id") int id) {
            return Response.fromResponse(id == 1 ? thrown(id) : Response.ok().build())
                    .header("Api-Version", "2")
                    .build();
        }

        @GET
        @Path("existing/{id}")
        @Queryable(settings = "style=existing")
        public Response existing(@PathParam("id") int id) {
            return thrown(id);
        }
    }

    public static class Cors implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            response.getHeaders().add("Access-Control-Allow-Origin", "*");
        }
    }

    private static final TestServer SERVER = new TestServer(
            Letters.class,
            Cors.class,
            new TestServer.Setup(QuerySetup.builder()
                    .with(RowRule.of(Letter.class, caller -> {
                        if (caller.hasRole("unknown")) {
                            throw new IllegalStateException("No such user.");
                        }
                        return caller.hasRole("admin") ? Condition.always() : Condition.equal("open", true);
                    }))
                    .build()));

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"thrown", "empty"})
    void aDeniedObjectHasTheHeadersOfAMissingOne(String way) {
        HttpResponse<String> denied = SERVER.send("GET /letters/" + way + "/1");

        assertThat(denied.statusCode()).isEqualTo(404);
        assertThat(denied.headers().map())
                .containsKey("Access-Control-Allow-Origin")
                .isEqualTo(SERVER.send("GET /letters/" + way + "/2").headers().map());
    }

    @ParameterizedTest
    @ValueSource(strings = {"thrown", "existing"})
    void aRuleThatFailsShowsNoneOfThem(String way) {
        HttpResponse<String> failed = SERVER.send("GET /letters/" + way + "/1", "Role", "unknown");

        assertThat(failed.statusCode()).isEqualTo(500);
        assertThat(failed.headers().map()).doesNotContainKeys("ETag", "Content-Disposition");
    }

    @Test
    void whoeverMaySeeTheObjectGetsThem() {
        assertThat(SERVER.send("GET /letters/thrown/1", "Role", "admin")
                        .headers()
                        .map())
                .containsKey("ETag");
        assertThat(SERVER.send("GET /letters/empty/2", "Role", "admin")
                        .headers()
                        .map())
                .containsKey("Api-Version");
    }
}
