package io.queryspec.it.quarkus.app;

import io.queryspec.jaxrs.Queryable;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("stream")
@Queryable
public class Streaming {
    public record Item(int id) {}

    @GET
    public Multi<Item> all() {
        return Multi.createFrom().item(new Item(1));
    }
}
