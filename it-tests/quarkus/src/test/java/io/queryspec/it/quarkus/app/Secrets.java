package io.queryspec.it.quarkus.app;

import io.queryspec.annotation.VisibleTo;
import io.queryspec.jaxrs.Queryable;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("secrets")
public class Secrets {
    public record Secret(int id, @VisibleTo("admin") String text) {}

    @GET
    @Queryable
    public Secret one() {
        return new Secret(1, "secret");
    }
}
