package io.queryspec.it.server.app;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;

/** Every way to get the query, in every scope. No method says what it produces. */
public abstract class Injections {
    @Context
    QuerySpec field;

    @Inject
    QuerySpec injected;

    @GET
    @Path("parameter")
    public Result<List<Pet>> parameter(@Context QuerySpec query) {
        return query.applyTo(Pet.ALL, Pet.class);
    }

    @GET
    @Path("field")
    public Result<List<Pet>> field() {
        return field.applyTo(Pet.ALL, Pet.class);
    }

    @GET
    @Path("injected")
    public Result<List<Pet>> injected() {
        return injected.applyTo(Pet.ALL, Pet.class);
    }

    @Path("request")
    @RequestScoped
    public static class InRequest extends Injections {}

    @Path("application")
    @ApplicationScoped
    public static class InApplication extends Injections {}
}
