package io.queryspec.it.server.guest;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.it.tenants.Tenant;
import io.queryspec.jaxrs.Queryable;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.SecurityContext;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Declarations in the places where a server is apt to lose them. */
public final class Desks {

    private Desks() {}

    public static class Memo {
        public int id;
        public String owner;
        public String text = "Hello";

        @VisibleTo("admin")
        public String origin = "London";

        static List<Memo> all() {
            return Stream.of("A", "B")
                    .map(owner -> {
                        Memo memo = new Memo();
                        memo.id = owner.equals("A") ? 1 : 2;
                        memo.owner = owner;
                        return memo;
                    })
                    .toList();
        }
    }

    /** It has no scope, and is given what only the first request would have. */
    public static class OwnMemos implements RowRule {

        @Inject
        @jakarta.inject.Named("tenant")
        String tenant;

        @Override
        public Class<?> type() {
            return Memo.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return Condition.equal("owner", tenant);
        }
    }

    @ApplicationScoped
    public static class Office {

        private final BlockingQueue<AsyncResponse> polls = new LinkedBlockingQueue<>();

        @jakarta.enterprise.inject.Produces
        @jakarta.inject.Named("tenant")
        String tenant() {
            return String.valueOf(Tenant.CURRENT.get());
        }

        public BlockingQueue<AsyncResponse> polls() {
            return polls;
        }
    }

    /** Roles that are bound to the thread, as a server's own can be. */
    @jakarta.ws.rs.ext.Provider
    public static class Roles implements ContainerRequestFilter {

        private static final ThreadLocal<String> ROLE = new ThreadLocal<>();

        @Override
        public void filter(ContainerRequestContext request) {
            ROLE.set(request.getHeaderString("Role"));
            SecurityContext servers = request.getSecurityContext();
            request.setSecurityContext((SecurityContext) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {SecurityContext.class},
                    (proxy, method, arguments) -> method.getName().equals("isUserInRole")
                            ? (Object) arguments[0].equals(ROLE.get())
                            : method.invoke(servers, arguments)));
        }
    }

    @Path("interface")
    @jakarta.ws.rs.Produces("application/json")
    public interface Api {
        @GET
        List<Memo> list();
    }

    @RequestScoped
    @Queryable(allow = "text")
    public static class Bean implements Api {
        @Override
        public List<Memo> list() {
            return Memo.all();
        }
    }

    @Path("session")
    @jakarta.ws.rs.Produces("application/json")
    public interface SessionApi {
        @GET
        List<Memo> list();
    }

    public static class Drawer {
        @GET
        @Queryable(settings = "max-limit=5")
        public List<Memo> list() {
            return Memo.all();
        }
    }

    @Path("desks")
    @RequestScoped
    public static class Resource {

        @Inject
        Office office;

        @Path("{any}")
        @Queryable(allow = "owner")
        public Drawer any() {
            return new Drawer();
        }

        @Path("public")
        @Queryable(allow = "text")
        public Drawer forAll() {
            return new Drawer();
        }

        @GET
        @Path("poll")
        @Queryable
        public void poll(@Suspended AsyncResponse response) {
            office.polls().add(response);
        }

        @POST
        @Path("publish")
        public void publish() throws InterruptedException {
            office.polls().poll(10, TimeUnit.SECONDS).resume(Memo.all());
        }
    }
}
