package io.queryspec.it.tenants;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySetup;
import io.queryspec.it.Guest;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A filter of Hibernate's that is always on and asks a resolver, where signing in loads on the request's one entity manager. */
class ResolvedFilterIT {
    private static final ThreadLocal<EntityManager> MANAGER = new ThreadLocal<>();
    private static final ThreadLocal<String> UNRESOLVED_USER = new ThreadLocal<>();
    private static TestUnit unit;

    public static class CurrentTenant implements Supplier<String> {
        @Override
        public String get() {
            if (Tenant.CURRENT.get() == null) {
                Tenant.CURRENT.set(MANAGER.get().find(Login.class, UNRESOLVED_USER.get()).tenant);
            }
            return Tenant.CURRENT.get();
        }
    }

    @Entity(name = "Login")
    @FilterDef(
            name = "own",
            autoEnabled = true,
            parameters = @ParamDef(name = "tenant", type = String.class, resolver = CurrentTenant.class),
            defaultCondition = "tenant = :tenant")
    public static class Login {
        @Id
        public String id;

        public String tenant;

        @OneToMany
        @JoinColumn(name = "login_id")
        @Filter(name = "own")
        public List<Message> messages = new ArrayList<>();

        public Message getFirst() {
            return messages.get(0);
        }
    }

    public static class Now implements Supplier<Instant> {
        @Override
        public Instant get() {
            return Instant.now();
        }
    }

    @Entity(name = "Message")
    @FilterDef(
            name = "sent",
            autoEnabled = true,
            parameters = @ParamDef(name = "now", type = Instant.class, resolver = Now.class),
            defaultCondition = "(sent is null or sent < :now)")
    @Filter(name = "sent")
    public static class Message {
        public Instant sent;

        @Id
        public int id;

        public String tenant;

        @ElementCollection
        public List<String> words = new ArrayList<>();
    }

    public static class SignIn implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            Optional.ofNullable(MANAGER.get()).ifPresent(EntityManager::close);
            MANAGER.set(unit.factory().createEntityManager());
            UNRESOLVED_USER.set("bob");
            Tenant.CURRENT.set(request.getHeaderString("Before"));
            if (Tenant.CURRENT.get() != null) {
                Tenant.CURRENT.set(MANAGER.get().find(Login.class, "bob").tenant);
            }
        }
    }

    @Path("{id}")
    @Queryable
    public static class Logins {
        @GET
        public Login get(@PathParam("id") String id) {
            return MANAGER.get().find(Login.class, id);
        }

        @GET
        @Path("all")
        public CompletionStage<List<Login>> all() {
            return CompletableFuture.completedFuture(MANAGER.get()
                    .createQuery("from Login order by id", Login.class)
                    .getResultList());
        }
    }

    @ParameterizedTest
    @CsvSource({"bob, 2, Before: A", "ann, 4, Before: A", "bob, 2, Accept: */*", "ann, 4, Accept: */*"})
    void theArgumentIsThatOfTheMethod(String login, int message, String header) {
        try (TestUnit open = new TestUnit("logins", Provider.HIBERNATE)) {
            unit = open;
            Tenancy.execute(
                    open,
                    List.of(
                            "insert into Login (id, tenant) values ('bob', 'B'), ('ann', 'A')",
                            "insert into Message (id, tenant, login_id) values (1, 'A', 'bob'), (2, 'B', 'bob'), (3, 'A', 'ann'), (4, 'B', 'ann')"));
            try (Guest guest = new Guest(
                    SignIn.class,
                    Logins.class,
                    QuerySetup.builder().with(new JpaUnit(open.factory())).build())) {
                assertThat(guest.api
                                .get("/" + login + "?fields=messages", header)
                                .bare())
                        .as(guest::log)
                        .isEqualTo("{result:{id:" + login + ",messages:[{id:" + message + "}]}}");
                assertThat(guest.api
                                .get("/" + login + "/all?fields=first(words)", header)
                                .bare())
                        .as(() -> "each row is loaded at another time, and the getter's own is no stranger\n"
                                + guest.log())
                        .isEqualTo("{result:{items:[{id:ann,first:{id:4,words:[]}},{id:bob,first:{id:2,words:[]}}]}}");
            }
        }
    }
}
