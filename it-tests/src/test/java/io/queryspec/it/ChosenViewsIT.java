package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonView;
import io.queryspec.QuerySpec;
import io.queryspec.jaxrs.Queryable;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A view of Jackson's that is chosen after the method has begun holds, or the answer is refused. */
class ChosenViewsIT {
    @JsonView(Open.class)
    public interface Open {}

    public interface Staff extends Open {}

    public record Account(int id, @JsonView(Staff.class) String pin) {}

    private static final Account ACCOUNT = new Account(1, "1234");

    public static class Choosing implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            if (request.getUriInfo().getPath().endsWith("filtered")) {
                response.setEntity(response.getEntity(), Open.class.getAnnotations(), response.getMediaType());
            }
        }
    }

    @Path("account")
    @Produces("application/json")
    @Queryable(settings = {"style=existing", "mapper=jackson"})
    public static class Accounts {
        @GET
        @Path("filtered")
        public Account filtered() {
            return ACCOUNT;
        }

        @GET
        @Path("result")
        public Response result(@Context QuerySpec query) {
            return Response.ok()
                    .entity(query.applyTo(ACCOUNT), Open.class.getAnnotations())
                    .build();
        }

        @GET
        @Path("declared")
        @JsonView(Open.class)
        public Response declared(@Context QuerySpec query) {
            return result(query);
        }
    }

    @ParameterizedTest
    @CsvSource({"filtered, id:1}", "result, before its response chose a @JsonView", "declared, id:1}"})
    void thePinStaysHidden(String method, String expected) {
        try (Guest guest = new Guest(Accounts.class, Choosing.class)) {
            String body = guest.api.get("/account/" + method + "?fields=*").bare();

            assertThat(body + guest.log()).contains(expected).doesNotContain("pin:");
        }
    }
}
