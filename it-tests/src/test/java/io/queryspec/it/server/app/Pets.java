package io.queryspec.it.server.app;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jaxrs.Queryable;
import jakarta.enterprise.context.RequestScoped;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;

@Path("pets")
@RequestScoped
@Queryable
public class Pets {
    @Retention(RetentionPolicy.RUNTIME)
    @HttpMethod("QUERY")
    public @interface QUERY {}

    public static class Nested {
        @GET
        public Result<List<Pet>> list(@Context QuerySpec query) {
            return query.applyTo(Pet.ALL, Pet.class);
        }
    }

    @GET
    public List<Pet> list() {
        return Pet.ALL;
    }

    @QUERY
    public List<Pet> byBody(QuerySpec query) {
        return Pet.ALL;
    }

    @Path("nested")
    public Nested nested() {
        return new Nested();
    }

    @GET
    @Path("stage")
    public CompletionStage<List<Pet>> stage() {
        return CompletableFuture.supplyAsync(() -> Pet.ALL, later());
    }

    @GET
    @Path("suspended")
    @Queryable(listOf = Pet.class)
    public void suspended(@Context QuerySpec injected, @Suspended AsyncResponse response) {
        QuerySpec query = injected.snapshot();
        later().execute(() -> response.resume(query.applyTo(Pet.ALL, Pet.class)));
    }

    @GET
    @Path("checked/{n}")
    public Pet checked(@PathParam("n") @Min(5) int n) {
        return switch (n) {
            case 404 -> throw new NotFoundException("internal detail");
            case 409 -> throw new UnsupportedOperationException("internal detail");
            case 500 -> throw new IllegalStateException("internal detail");
            default -> null;
        };
    }

    private static Executor later() {
        return task -> new Thread(() -> {
                    java.util.concurrent.locks.LockSupport.parkNanos(100_000_000);
                    task.run();
                })
                .start();
    }
}
