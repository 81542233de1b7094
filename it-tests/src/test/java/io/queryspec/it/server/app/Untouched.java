package io.queryspec.it.server.app;

import jakarta.enterprise.context.RequestScoped;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.util.List;

/** Methods that have not opted in. Nothing here knows the library. */
@Path("untouched")
@RequestScoped
public class Untouched {
    /** Its one instance shows in a heap histogram for as long as the class loader lives. */
    public static final class Marker {}

    public static class Item {
        public int id = 1;

        @NotNull
        public String name = "é";
    }

    static final Marker MARKER = new Marker();

    @GET
    @Produces("application/json")
    public List<Item> items() {
        return List.of(new Item());
    }

    @GET
    @Path("echo")
    @Produces("text/plain")
    public String echo(@QueryParam("fields") String fields) {
        return "fields: " + fields;
    }

    @GET
    @Path("missing")
    public Item missing() {
        throw new NotFoundException();
    }

    @GET
    @Path("nothing")
    public Item nothing() {
        return null;
    }

    @GET
    @Path("checked/{n}")
    @Produces("application/json")
    public Item checked(@PathParam("n") @Min(5) int n) {
        return new Item();
    }

    @GET
    @Path("pid")
    @Produces("text/plain")
    public String pid() {
        return Long.toString(ProcessHandle.current().pid());
    }
}
