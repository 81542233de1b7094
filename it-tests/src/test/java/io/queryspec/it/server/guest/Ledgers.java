package io.queryspec.it.server.guest;

import io.queryspec.QuerySpec;
import io.queryspec.it.tenants.model.Columns;
import io.queryspec.it.tenants.model.Discriminated;
import io.queryspec.it.tenants.model.Filtered;
import io.queryspec.it.tenants.model.Ledger;
import io.queryspec.it.tenants.model.Plain;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;

/** The roads of an answer under a container's entity managers. */
@Path("{unit}/{list}")
@RequestScoped
@Queryable
public class Ledgers {

    public static class ApiError {
        public String message = "Stale";
        public Object details;
    }

    @jakarta.ws.rs.ext.Provider
    public static class Conflicts implements ExceptionMapper<PersistenceException> {
        @Override
        public Response toResponse(PersistenceException e) {
            return Response.status(409).type("text/plain").entity("own").build();
        }
    }

    @Inject
    Work work;

    @PathParam("unit")
    String unit;

    @PathParam("list")
    String list;

    @SuppressWarnings("unchecked") // the routes are alike for every entity
    private Class<Object> type() {
        List<Class<?>> entities = switch (unit) {
            case "filtered" -> List.of(Filtered.Client.class, Filtered.Bill.class);
            case "discriminated" -> List.of(Discriminated.Client.class, Discriminated.Bill.class);
            default -> List.of(Plain.Client.class, Plain.Bill.class);
        };
        return (Class<Object>) entities.get(list.equals("clients") ? 0 : 1);
    }

    private List<Object> all(EntityManager em) {
        return new ArrayList<>(em.createQuery("select e from " + type().getSimpleName() + " e order by e.id", type())
                .getResultList());
    }

    @POST
    @Path("fill")
    public void fill(@QueryParam("crossing") Ledger.Crossing crossing) {
        work.fill(unit, new Ledger(50, 160, crossing));
    }

    @GET
    @Path("rows")
    public Object rows(@Context QuerySpec query) {
        return work.without(unit, em -> JpaQuery.of(em, type()).list(query));
    }

    @GET
    @Path("rows-in-transaction")
    public Object rowsInTransaction(@Context QuerySpec query) {
        return work.inTransaction(unit, em -> JpaQuery.of(em, type()).list(query));
    }

    @GET
    @Path("export")
    @Queryable(settings = {"max-limit=*", "max.objects=40"})
    public Object export(@Context QuerySpec query) {
        return rows(query);
    }

    @GET
    @Path("export-in-transaction")
    @Queryable(settings = {"max-limit=*", "max.objects=40"})
    public Object exportInTransaction(@Context QuerySpec query) {
        return rowsInTransaction(query);
    }

    @GET
    @Path("applied")
    public Object applied(@Context QuerySpec query) {
        return work.inTransaction(unit, em -> query.applyTo(all(em), type()));
    }

    @GET
    @Path("returned")
    public Object returned() {
        return work.without(unit, this::all);
    }

    @GET
    @Path("returned-after-transaction")
    public Object returnedAfterTransaction() {
        return work.inTransaction(unit, this::all);
    }

    @GET
    @Path("completed-elsewhere")
    public CompletionStage<Object> completedElsewhere() {
        Object loaded = returnedAfterTransaction();
        return CompletableFuture.supplyAsync(
                () -> loaded,
                CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS, task -> new Thread(task).start()));
    }

    @GET
    @Path("conflict")
    public Response conflict() {
        ApiError error = new ApiError();
        error.details = returnedAfterTransaction();
        return Response.status(409).type("application/json").entity(error).build();
    }

    /** Adds a bill to client 1, answers, and takes it back. */
    @POST
    @Path("trial")
    public Object trial(@Context QuerySpec query) {
        return work.inTransaction(unit, em -> {
            Object client = all(em).get(0);
            em.createNativeQuery(
                            "insert into " + unit + "_bill (id, amount, tenant, client_id) values (999, 1000, 'A', 1)")
                    .executeUpdate();
            Object answer = query.applyTo(client);
            em.createNativeQuery("delete from " + unit + "_bill where id = 999").executeUpdate();
            return answer;
        });
    }

    /** Gives client 1 a name that its column cannot hold. */
    @jakarta.ws.rs.PUT
    @Path("overflow")
    public Object overflow(@Context QuerySpec query) {
        return work.inTransaction(unit, em -> {
            ((Columns.OfClient) all(em).get(0)).rename("x".repeat(300));
            return JpaQuery.of(em, type()).find(1, query);
        });
    }
}
