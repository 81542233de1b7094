package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.jaxrs.Queryable;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual's CORS filter. */
class CorsIT {
    @Provider
    @PreMatching
    public static class Cors implements ContainerRequestFilter, ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            if (request.getHeaderString("Access-Control-Request-Method") != null) {
                request.abortWith(Response.noContent().build());
            }
        }

        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            MultivaluedMap<String, Object> headers = response.getHeaders();
            headers.putSingle("Access-Control-Allow-Origin", "https://shop.example");
            headers.putSingle("Access-Control-Allow-Methods", "GET, POST, QUERY");
            headers.putSingle("Access-Control-Allow-Headers", "Authorization, Content-Type");
            headers.putSingle("Access-Control-Expose-Headers", "Link, Query-Notice, Server-Timing");
        }
    }

    public record Pet(int id) {}

    @Path("pets")
    public static class Pets {
        @GET
        @Queryable(settings = "tools.timing=on")
        public List<Pet> all() {
            return List.of(new Pet(1), new Pet(2));
        }
    }

    @Test
    void anotherOriginMayReadTheLibrarysHeadersAndErrors() {
        try (Guest guest = new Guest(Cors.class, Pets.class)) {
            Http.Answer answer = guest.api.get("/pets?limit=1&fields=nmae");
            assertThat(answer.header("Access-Control-Expose-Headers").split(", ", -1))
                    .hasSize(3)
                    .allSatisfy(name -> assertThat(answer.header(name)).isNotEmpty());
            Http.Answer fault = guest.api.get("/pets?limit=x");
            Http.Answer preflight = guest.api.send("OPTIONS", "/pets", null, "Access-Control-Request-Method: GET");
            assertThat(List.of(fault, preflight))
                    .extracting(each -> each.status() + " " + each.header("Access-Control-Allow-Origin"))
                    .containsExactly("400 https://shop.example", "204 https://shop.example");
        }
    }
}
