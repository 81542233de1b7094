package io.queryspec.quarkus;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;

@Path("authors")
public class Authors {
    @GET
    public Result<List<Author>> list(@Context QuerySpec query) {
        return JpaQuery.of(Author.getEntityManager(), Author.class).list(query);
    }

    @GET
    @Path("{id}")
    @Queryable
    public Author one(@PathParam("id") long id) {
        return Author.findById(id);
    }
}
