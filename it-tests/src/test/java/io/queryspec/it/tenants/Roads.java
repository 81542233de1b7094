package io.queryspec.it.tenants;

import io.leangen.geantyref.TypeFactory;
import io.queryspec.QuerySpec;
import io.queryspec.it.tenants.Tenancy.Transaction;
import io.queryspec.it.tenants.model.Views;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaSource;
import jakarta.persistence.EntityManager;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.GenericEntity;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.hibernate.SessionFactory;
import org.hibernate.StatelessSession;

/** Each road by which an answer can leave an application. */
@Path("{list}")
@Queryable
public class Roads {

    public record ApiError(String message, Object details) {}

    private final Tenancy tenancy;
    final BlockingQueue<AsyncResponse> polls = new LinkedBlockingQueue<>();

    volatile JpaSource.Loan filling;
    private volatile GenericEntity<Object> cached;

    @Context
    UriInfo uri;

    Roads(Tenancy tenancy) {
        this.tenancy = tenancy;
    }

    @SuppressWarnings("unchecked") // the routes are alike for every entity
    private Class<Object> type() {
        return (Class<Object>) tenancy.way.entity(uri.getPathParameters().getFirst("list"));
    }

    private <T> T work(Transaction transaction, Function<EntityManager, T> work) {
        return tenancy.as(Tenant.CURRENT.get(), transaction, work);
    }

    static List<Object> all(EntityManager em, Class<Object> type) {
        return em.createQuery("select e from " + type.getSimpleName() + " e order by e.id", type)
                .getResultList();
    }

    @GET
    @Path("rows")
    public Object rows(@Context QuerySpec query) {
        return work(Transaction.WITHOUT, em -> JpaQuery.of(em, type()).list(query));
    }

    @GET
    @Path("rows-in-transaction")
    public Object rowsInTransaction(@Context QuerySpec query) {
        return work(Transaction.WITH, em -> JpaQuery.of(em, type()).list(query));
    }

    @GET
    @Path("view")
    public Object view(@Context QuerySpec query) {
        Class<?> view =
                uri.getPathParameters().getFirst("list").equals("clients") ? Views.Client.class : Views.Bill.class;
        return work(Transaction.WITH, em -> JpaQuery.of(em, type()).as(view).list(query));
    }

    @GET
    @Path("export-of-view")
    @Queryable(settings = {"max-limit=*", "max.objects=40"})
    public Object exportOfView(@Context QuerySpec query) {
        return view(query);
    }

    /** The budget is so small that an export takes many pages. */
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
        return work(Transaction.WITH, em -> query.applyTo(all(em, type()), type()));
    }

    @GET
    @Path("returned")
    public Object returned() {
        return typed(work(Transaction.WITHOUT, em -> all(em, type())), type());
    }

    @GET
    @Path("returned-after-transaction")
    public Object returnedAfterTransaction() {
        return typed(work(Transaction.WITH, em -> all(em, type())), type());
    }

    /** What a locator has loaded. */
    public record Located(Object loaded) {
        @GET
        @Queryable
        public Object get() {
            return loaded;
        }
    }

    @Path("located")
    public Located located() {
        return new Located(returned());
    }

    @GET
    @Path("conflict")
    public Response conflict() {
        return Response.status(409)
                .type("application/json")
                .entity(new ApiError("Stale", work(Transaction.WITH, em -> all(em, type()))))
                .build();
    }

    @GET
    @Path("completed-elsewhere")
    public CompletionStage<Object> completedElsewhere() {
        Object loaded = returned();
        return CompletableFuture.supplyAsync(
                () -> loaded, CompletableFuture.delayedExecutor(5, TimeUnit.MILLISECONDS, Roads::asOtherTenant));
    }

    /** Its own thread looks something up as tenant A, as a sign-in does in a default tenant. */
    @GET
    @Path("loaded-elsewhere")
    public CompletionStage<Object> loadedElsewhere() {
        String tenant = Tenant.CURRENT.get();
        Class<Object> type = type();
        tenancy.as("A", Transaction.WITHOUT, em -> all(em, type));
        return CompletableFuture.supplyAsync(
                () -> typed(tenancy.as(tenant, Transaction.WITHOUT, em -> all(em, type)), type), Roads::asOtherTenant);
    }

    /** The same, with what it has looked up in the answer too. */
    @GET
    @Path("loaded-partly-elsewhere")
    public Object loadedPartlyElsewhere() {
        Class<Object> type = type();
        List<Object> both = new ArrayList<>(tenancy.as("A", Transaction.WITHOUT, em -> all(em, type)));
        both.addAll((List<?>)
                ((GenericEntity<?>) loadedElsewhere().toCompletableFuture().join()).getEntity());
        return typed(both, type);
    }

    /** Neither kind of entity belongs to a persistence context. */
    @GET
    @Path("unmanaged")
    public Object unmanaged() {
        tenancy.as("A", Transaction.WITHOUT, em -> all(em, type()));
        String query = "select e from " + type().getSimpleName() + " e order by e.id";
        return typed(
                work(Transaction.WITHOUT, em -> {
                    if (em.getEntityManagerFactory() instanceof SessionFactory factory) {
                        try (StatelessSession session = factory.openStatelessSession()) {
                            return session.createQuery(query, type()).getResultList();
                        }
                    }
                    return em.createQuery(query, type())
                            .setHint("eclipselink.read-only", "true")
                            .getResultList();
                }),
                type());
    }

    @GET
    @Path("queried-elsewhere")
    public CompletionStage<Object> queriedElsewhere(@Context QuerySpec injected) {
        QuerySpec query = injected.snapshot();
        String tenant = Tenant.CURRENT.get();
        Class<Object> type = type();
        return CompletableFuture.supplyAsync(
                () -> tenancy.as(
                        tenant, Transaction.WITHOUT, em -> JpaQuery.of(em, type).list(query)),
                Roads::asOtherTenant);
    }

    @GET
    @Path("applied-elsewhere")
    public CompletionStage<Object> appliedElsewhere(@Context QuerySpec injected) {
        QuerySpec query = injected.snapshot();
        String tenant = Tenant.CURRENT.get();
        Class<Object> type = type();
        return CompletableFuture.supplyAsync(
                () -> tenancy.as(tenant, Transaction.WITH, em -> query.applyTo(all(em, type), type)),
                Roads::asOtherTenant);
    }

    /** Fills a cache, and leaves its entity manager open, as a request would that is still running. */
    @POST
    @Path("cache")
    public void fill() {
        filling = tenancy.open(Tenant.CURRENT.get(), Transaction.WITHOUT);
        cached = typed(all(filling.manager(), type()), type());
    }

    @GET
    @Path("cache")
    public Object fromCache() {
        return cached;
    }

    @GET
    @Path("cache-elsewhere")
    public CompletionStage<Object> fromCacheElsewhere(@Context QuerySpec injected) {
        QuerySpec query = injected.snapshot();
        Class<Object> type = type();
        return CompletableFuture.supplyAsync(() -> query.applyTo(
                ((List<?>) cached.getEntity()).stream().map(type::cast).toList(), type));
    }

    @GET
    @Path("poll")
    public void poll(@Suspended AsyncResponse response) {
        polls.add(response);
    }

    /** Hands another's poll what this request has loaded, from inside its own transaction. */
    @POST
    @Path("broadcast")
    public void broadcast() throws InterruptedException {
        AsyncResponse poll = polls.poll(10, TimeUnit.SECONDS);
        Class<Object> type = type();
        work(Transaction.WITH, em -> poll.resume(typed(all(em, type), type)));
    }

    private static void asOtherTenant(Runnable task) {
        new Thread(() -> {
                    Tenant.CURRENT.set("C");
                    task.run();
                })
                .start();
    }

    private static GenericEntity<Object> typed(List<Object> list, Class<?> type) {
        return new GenericEntity<>(list, TypeFactory.parameterizedClass(List.class, type));
    }
}
