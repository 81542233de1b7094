package io.queryspec.it.quarkus.app;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.it.quarkus.app.Clinic.Keeper;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Context;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;

/** What only Quarkus REST has. */
@Path("keepers")
public class Reactive {
    public static class Note {
        public int id;
        public String text = "Hello";
        public String owner = "ann";

        Note(int id) {
            this.id = id;
        }

        public boolean isWrittenOnEventLoop() {
            return Context.isOnEventLoopThread();
        }
    }

    public static class Paging {
        @RestQuery
        public String limit;
    }

    private static <T> Uni<T> onWorker(Supplier<T> work) {
        return Uni.createFrom().item(work).runSubscriptionOn(Infrastructure.getDefaultWorkerPool());
    }

    private static List<Note> notes(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Note::new).toList();
    }

    @GET
    @Path("uni")
    @Queryable
    public Uni<List<Keeper>> uni() {
        return onWorker(() -> Keeper.<Keeper>listAll()).onItem().delayIt().by(Duration.ofMillis(5));
    }

    @GET
    @Path("uni-rows")
    public Uni<Result<List<Keeper>>> uniRows(@jakarta.ws.rs.core.Context QuerySpec query) {
        return onWorker(
                () -> JpaQuery.of(Keeper.getEntityManager(), Keeper.class).list(query));
    }

    @GET
    @Path("rest-response")
    @Queryable
    public RestResponse<List<Keeper>> restResponse() {
        return RestResponse.ok(Keeper.listAll());
    }

    @GET
    @Path("uni-response")
    @Queryable
    public Uni<RestResponse<List<Keeper>>> uniResponse() {
        return uni().map(RestResponse::ok);
    }

    @GET
    @Path("nobody")
    @Queryable
    public RestResponse<Keeper> nobody() {
        return RestResponse.ok();
    }

    @GET
    @Path("uni-nobody")
    @Queryable
    public Uni<Keeper> uniNobody() {
        return Uni.createFrom().nullItem();
    }

    @GET
    @Path("uni-failing")
    @Queryable
    public Uni<Keeper> uniFailing() {
        return Uni.createFrom().failure(new IllegalStateException("internal detail"));
    }

    @GET
    @Path("notes")
    @Queryable(settings = "max-limit=*")
    public Uni<List<Note>> manyNotes() {
        return Uni.createFrom().item(notes(50_000));
    }

    @POST
    @Path("notes")
    public Uni<List<Note>> notesByBody(QuerySpec query) {
        return Context.isOnEventLoopThread()
                ? Uni.createFrom().item(notes(3))
                : Uni.createFrom().failure(new IllegalStateException("The method has left the event loop."));
    }

    @GET
    @Path("own-parameters")
    @Queryable
    public List<Note> ownParameters(@RestQuery String sort, Paging paging) {
        return notes(sort.length() + paging.limit.length());
    }

    @GET
    @Path("matched")
    public String matched(UriInfo uri) {
        return String.valueOf(uri.getMatchedResources().size());
    }

    public static class Drawer {
        @GET
        public List<Note> list() {
            return notes(1);
        }
    }

    @Queryable(allow = "text")
    public static class PublicDrawer extends Drawer {}

    /** Quarkus notes a locator once, however often it leads to itself. */
    public static class Folder {
        @Path("inner")
        public Folder inner() {
            return new Folder();
        }

        @Path("public")
        @Queryable(allow = "text")
        public Drawer forAll() {
            return new Drawer();
        }

        @Path("{any}")
        @Queryable(allow = "owner")
        public Drawer any() {
            return new Drawer();
        }
    }

    @Path("folder")
    public Folder folder() {
        return new Folder();
    }

    @Path("subclass")
    public Drawer subclass() {
        return new PublicDrawer();
    }
}
