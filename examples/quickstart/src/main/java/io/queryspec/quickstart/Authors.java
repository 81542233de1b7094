package io.queryspec.quickstart;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import jakarta.enterprise.context.RequestScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;

@Path("authors")
@RequestScoped
public class Authors {
    @PersistenceContext
    EntityManager em;

    @GET
    public Result<List<Author>> list(@Context QuerySpec query) {
        return JpaQuery.of(em, Author.class).list(query);
    }

    @GET
    @Path("{id}")
    @Queryable
    public Author one(@PathParam("id") int id) {
        return em.find(Author.class, id);
    }
}
