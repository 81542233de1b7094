package io.queryspec.store.api;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jpa.JpaQuery;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;

/** The three routes that every kind of object has. */
public abstract class Catalogue<T> {
    @Inject
    EntityManager em;

    private final Class<T> type;

    protected Catalogue(Class<T> type) {
        this.type = type;
    }

    @GET
    public Result<List<T>> list(@Context QuerySpec query) {
        return JpaQuery.of(em, type).list(query);
    }

    @GET
    @Path("{id}")
    public Result<T> one(@PathParam("id") int id, @Context QuerySpec query) {
        return JpaQuery.of(em, type).find(id, query);
    }

    /** Without an annotation, the query is the request's body. */
    @POST
    @Path("query")
    public Result<List<T>> query(QuerySpec query) {
        return JpaQuery.of(em, type).list(query);
    }
}
