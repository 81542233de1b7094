package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jaxrs.Queryable;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A long poll that an admin's request resumes, where the identity is bound to the thread. */
class CallersIT {

    private static final ThreadLocal<String> USER = new ThreadLocal<>();

    public record Message(
            int id, String owner, @VisibleTo("admin") String origin) {}

    private static final List<Message> ALL =
            List.of(new Message(1, "jane", "London"), new Message(2, "admin", "Paris"));

    /** As on Open Liberty, the roles are those of whoever the thread serves now. */
    public static class Identity implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            String user = request.getHeaderString("User");
            USER.set(user);
            request.setSecurityContext((SecurityContext) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {SecurityContext.class},
                    (proxy, method, arguments) -> method.getName().equals("isUserInRole")
                            ? (Object) arguments[0].equals(USER.get())
                            : (Principal) () -> user));
        }
    }

    public static class OwnMessages implements RowRule {
        @Override
        public Class<?> type() {
            return Message.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return Condition.equal("owner", caller.name().orElse(""));
        }
    }

    @Path("messages")
    public static class Messages {
        private final BlockingQueue<Runnable> polls = new LinkedBlockingQueue<>();

        @GET
        @Path("undeclared")
        @Queryable
        public void undeclared(@Suspended AsyncResponse response) {
            polls.add(() -> response.resume(ALL));
        }

        @GET
        @Path("applied")
        public void applied(@Context QuerySpec injected, @Suspended AsyncResponse response) {
            QuerySpec query = injected.snapshot();
            polls.add(() -> response.resume(query.applyTo(ALL, Message.class)));
        }

        @GET
        @Path("conflict")
        @Queryable
        public void conflict(@Suspended AsyncResponse response) {
            polls.add(() -> response.resume(Response.status(409)
                    .entity(Map.of("current", ALL))
                    .type("application/json")
                    .build()));
        }

        @POST
        public void publish() throws InterruptedException {
            polls.poll(10, TimeUnit.SECONDS).run();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            jane  → admin → undeclared → {result:{items:[{id:1,origin:null}]}}
            jane  → admin → applied    → {result:{items:[{id:1,origin:null}]}}
            jane  → admin → conflict   → {current:[{id:1,owner:jane}]}
            admin → jane  → undeclared → {result:{items:[{id:2,origin:Paris}]}}
            """)
    void theCallerIsTheOneWhoAsked(String poller, String publisher, String route, String expected) {
        QuerySetup setup = QuerySetup.builder()
                .with(RowRule.of(Message.class, caller -> Condition.equal("owner", USER.get())))
                .build();
        try (Guest guest = new Guest(Identity.class, new Messages(), setup)) {
            CompletableFuture<Http.Answer> poll = CompletableFuture.supplyAsync(
                    () -> guest.api.get("/messages/" + route + "?fields=origin", "User: " + poller));
            assertThat(guest.api
                            .send("POST", "/messages", null, "User: " + publisher)
                            .status())
                    .isEqualTo(204);
            assertThat(poll.join().bare()).as(guest::log).isEqualTo(expected);
            assertThat(guest.log()).contains("Active row rules: on " + Message.class.getName());
        }
    }

    @Test
    void theRulesAreLoggedBeforeAnyRequest() {
        try (Guest guest = new Guest(new Messages(), OwnMessages.class)) {
            assertThat(guest.log()).contains("Row rules: " + OwnMessages.class.getName());
        }
    }
}
