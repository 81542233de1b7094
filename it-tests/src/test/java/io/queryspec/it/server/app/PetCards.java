package io.queryspec.it.server.app;

import io.queryspec.Result;
import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import io.queryspec.jaxrs.Queryable;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;

/** One record, as a view and from memory. Only its documentation is asked for. */
@Path("cards")
@RequestScoped
@Queryable
public class PetCards {

    @ViewOf(Pet.class)
    public record Card(int id, @From("diagnosis") String finding) {}

    @GET
    @Path("view")
    public Result<Card> view() {
        throw new UnsupportedOperationException();
    }

    @GET
    @Path("memory")
    public List<Card> memory() {
        return List.of();
    }
}
