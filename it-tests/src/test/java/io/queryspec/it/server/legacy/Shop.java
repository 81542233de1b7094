package io.queryspec.it.server.legacy;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.activation.DataSource;
import jakarta.enterprise.context.RequestScoped;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HEAD;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.GenericEntity;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.locks.LockSupport;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;

/** An API that knows nothing of the library, with odd return types and errors of its own. */
@Path("plain")
@RequestScoped
@Produces("application/json")
public class Shop {
    /** Its mapper answers with a 500 and text. */
    public static class OutOfStock extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    @GET
    @Produces({"application/json", "application/xml"})
    public List<Product> all() {
        return Product.samples();
    }

    @GET
    @Path("one/{id}")
    @Produces({"application/json;charset=UTF-8", "application/xml"})
    public Product one(@PathParam("id") @Min(1) int id) {
        return id > 120 ? null : Product.samples().get(id - 1);
    }

    @POST
    public Response add(@Valid Product product) {
        return Response.status(201).header("X-Made", "yes").entity(product).build();
    }

    @DELETE
    public void clear() {}

    @HEAD
    @Path("ping")
    public Response head() {
        return Response.ok().build();
    }

    @GET
    @Path("ping")
    public Response ping() {
        return Response.ok().build();
    }

    @GET
    @Path("json-text")
    public String jsonText() {
        return "{\"a\": [1]}";
    }

    @GET
    @Path("text")
    public String text() {
        return "hello";
    }

    @GET
    @Path("number")
    public long number() {
        return 42;
    }

    @GET
    @Path("map")
    public Map<String, Object> map() {
        return new TreeMap<>(Map.of("first", one(1), "size", 1.0e10));
    }

    @GET
    @Path("array")
    @Produces("application/vnd.shop+json")
    public Product[] array() {
        return new Product[] {one(1), null};
    }

    @GET
    @Path("tree")
    public JsonObject tree() {
        return Json.createObjectBuilder().add("a", 1).build();
    }

    @GET
    @Path("later")
    public CompletionStage<Product> later() {
        // Well after the method has returned, so that the server takes the same way each time.
        return CompletableFuture.supplyAsync(
                () -> {
                    LockSupport.parkNanos(200_000_000);
                    return Product.samples().get(0);
                },
                work -> new Thread(work).start());
    }

    @GET
    @Path("generic")
    @Produces({"application/json", "application/xml"})
    public Response generic() {
        return Response.ok(new GenericEntity<List<Product>>(all().subList(0, 2)) {})
                .build();
    }

    @GET
    @Path("source")
    @Produces("application/xml")
    public Source source() {
        return new StreamSource(new StringReader("<a/>"));
    }

    @GET
    @Path("file")
    @Produces("text/csv")
    public DataSource file() {
        return new DataSource() {
            @Override
            public InputStream getInputStream() {
                return new ByteArrayInputStream("a,b".getBytes(UTF_8));
            }

            @Override
            public OutputStream getOutputStream() {
                return OutputStream.nullOutputStream();
            }

            @Override
            public String getContentType() {
                return "text/csv";
            }

            @Override
            public String getName() {
                return "file";
            }
        };
    }

    @GET
    @Path("events")
    @Produces("text/event-stream")
    public void events(@Context SseEventSink sink, @Context Sse sse) {
        sink.send(sse.newEvent("tick"))
                .toCompletableFuture()
                .thenRun(() -> {
                    try {
                        ((AutoCloseable) sink).close();
                    } catch (Exception e) {
                        throw new IllegalStateException(e);
                    }
                })
                .join();
    }

    @GET
    @Path("fail/{how}")
    public Response fail(@PathParam("how") String how) {
        return switch (how) {
            case "missing" -> throw new NotFoundException();
            case "bare" -> throw new WebApplicationException(422);
            case "mapped" -> throw new OutOfStock();
            case "thrown-text" ->
                throw new WebApplicationException(
                        Response.serverError().entity("own words").build());
            case "text" -> Response.serverError().entity("own words").build();
            case "conflict" -> Response.status(409).entity(one(1)).build();
            default -> throw new IllegalStateException("internal detail");
        };
    }
}
