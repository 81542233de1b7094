package io.queryspec.jaxrs;

import io.queryspec.Condition;
import io.queryspec.Page;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.annotation.Translated;
import io.queryspec.annotation.VisibleTo;
import jakarta.inject.Singleton;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** One method for each thing that a resource can return or ask for. */
@Path("films")
@Singleton
public class Films {
    public record Person(
            int id, String name, @VisibleTo("admin") Integer fee, List<Person> friends) {}

    public record Film(int id, String title, @Translated Map<String, String> slogan, Person director) {}

    public static class Draft {
        @JsonbProperty("film_title")
        @Size(min = 2)
        @Pattern(regexp = "[a-z]*")
        public String title;
    }

    static final Person AGNES = new Person(7, "Agnes", 100, List.of(new Person(8, "Jacques", 1, List.of())));
    static final List<Film> ALL = List.of(
            new Film(1, "Cleo", Map.of("en", "Wait", "fr", "Attendre"), AGNES), new Film(2, "Faces", Map.of(), null));
    static final AtomicInteger CHANGES = new AtomicInteger();

    @Context
    QuerySpec field;

    @GET
    @Queryable
    public List<Film> list() {
        return ALL;
    }

    @GET
    @Path("array")
    @Queryable
    public Film[] array() {
        return ALL.toArray(Film[]::new);
    }

    @GET
    @Path("stream")
    @Queryable
    public CompletionStage<Stream<Film>> stream() {
        return CompletableFuture.supplyAsync(ALL::stream);
    }

    @GET
    @Path("response")
    @Queryable
    public Response response() {
        return Response.status(203).entity(new ArrayList<>(ALL)).build();
    }

    @GET
    @Path("{id: \\d+}")
    @Produces({"application/xml", "application/json"})
    @Queryable
    public Optional<Film> one(@PathParam("id") int id) {
        return ALL.stream().filter(film -> film.id() == id).findFirst();
    }

    @GET
    @Path("scalar")
    @Queryable
    public int scalar() {
        return 42;
    }

    @GET
    @Path("csv")
    @Produces("text/csv")
    public String csv(@Context QuerySpec query) {
        return "limit," + query.window().limit();
    }

    @GET
    @Path("page")
    public Page<Film> page(@Context QuerySpec query) {
        return Page.of(query.window().cut(ALL), 99);
    }

    @GET
    @Path("backend")
    @Produces("text/plain")
    @Queryable(listOf = Film.class)
    public Response backEnd() {
        return Response.ok(field.toQueryString() + " " + field.selects("director.fee") + " "
                        + field.selects("director.name") + " " + field.search())
                .build();
    }

    @GET
    @Path("claimed")
    @Queryable
    public List<Film> claimed(@QueryParam("size") String size) {
        return size.equals("large") ? ALL : List.of();
    }

    @GET
    @Path("allowed")
    @Queryable(allow = "title,director(name,friends(^))", settings = "envelope=none")
    public List<Film> allowed() {
        return ALL;
    }

    @GET
    @Path("detached")
    public Result<List<Film>> detached() {
        return QuerySpec.parse("").applyTo(ALL, Film.class);
    }

    @GET
    @Path("derived")
    public Result<List<Film>> derived(@Context QuerySpec query) {
        return query.toBuilder().search(Condition.equal("id", 2)).build().applyTo(ALL, Film.class);
    }

    @POST
    @Path("query")
    public List<Film> query(QuerySpec query) {
        return ALL;
    }

    @PATCH
    @Path("1")
    @Queryable
    public Film change(@Valid Draft draft) {
        CHANGES.incrementAndGet();
        return ALL.get(0);
    }

    @DELETE
    @Queryable
    public void clear() {}

    @GET
    @Path("fail/{status}")
    @Queryable
    public Film fail(@PathParam("status") int status) {
        if (status == 418) {
            throw new WebApplicationException(Response.status(418).entity("own").build());
        }
        throw status == 500 ? new IllegalStateException("select secret") : new WebApplicationException(status);
    }

    public static class Broken {
        public String getName() {
            throw new IllegalStateException("select secret");
        }
    }

    @GET
    @Path("broken")
    @Queryable
    public List<Broken> broken() {
        return List.of(new Broken());
    }

    @GET
    @Path("other/{what}")
    @Queryable(type = Film.class)
    public Response other(@PathParam("what") String what, @Context QuerySpec query) {
        return switch (what) {
            case "stale" ->
                Response.status(409)
                        .entity(new Person(8, "Jacques", 1, List.of()))
                        .build();
            case "result" ->
                Response.status(412).entity(query.applyTo(ALL.get(1))).build();
            case "job" -> Response.accepted(Map.of("job", 1)).build();
            case "optional" ->
                Response.ok(Optional.of(query.applyTo(ALL.get(1)))).build();
            default -> Response.ok("a,b", "text/csv").build();
        };
    }

    @GET
    @Path("plain")
    public Film plain() {
        return ALL.get(1);
    }
}
