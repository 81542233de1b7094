package io.queryspec.it.tenants;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySpec;
import io.queryspec.it.Guest;
import io.queryspec.it.tenants.model.Filtered;
import io.queryspec.it.tenants.model.Ledger;
import io.queryspec.it.tenants.model.Plain;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.support.Provider;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Producers that have an answer before the tenant is known. The application must never be left with that one. */
class LateTenantIT {
    private static final TenantQueries.Request NAMES = new TenantQueries.Request("clients", "fields=name");
    private static Tenancy tenancy;

    /** It runs after the request has been matched, as authentication usually does. */
    public static class Authentication implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            Tenant.CURRENT.set(request.getHeaderString("User"));
            request.setProperty(
                    "signed in",
                    request.getHeaderString("Look-Up") == null
                            ? null
                            : tenancy.units.get("A").read(em -> em.find(Filtered.Client.class, 2)));
        }
    }

    @ApplicationScoped
    public static class HeldFactory {
        static final AtomicInteger CALLS = new AtomicInteger();

        @jakarta.enterprise.inject.Produces
        EntityManagerFactory held() {
            CALLS.incrementAndGet();
            return tenancy.units.get("B").factory();
        }

        void close(@Disposes EntityManagerFactory factory) {
            factory.close();
        }
    }

    @Path("clients")
    @RequestScoped
    public static class WithoutBeans {
        @GET
        @Path("later")
        public CompletionStage<Object> later(@Context QuerySpec query) {
            return CompletableFuture.completedFuture(tenancy.units
                    .get("B")
                    .read(em -> JpaQuery.of(em, Plain.Client.class).list(query)));
        }
    }

    @ApplicationScoped
    public static class Managers {
        @jakarta.enterprise.inject.Produces
        @RequestScoped
        EntityManager filtered() {
            EntityManager em = tenancy.units.get("A").factory().createEntityManager();
            Optional.ofNullable(Tenant.CURRENT.get()).ifPresent(tenant -> HibernateTenants.filter(em, tenant));
            return em;
        }

        void close(@Disposes EntityManager em) {
            em.close();
        }
    }

    @ApplicationScoped
    public static class Factories {
        @jakarta.enterprise.inject.Produces
        @RequestScoped
        EntityManagerFactory chosen() {
            return tenancy.units
                    .get(requireNonNullElse(Tenant.CURRENT.get(), "A"))
                    .factory();
        }
    }

    @Path("clients")
    @RequestScoped
    public static class Clients {
        @Inject
        Instance<EntityManager> managers;

        @Inject
        Instance<EntityManagerFactory> factories;

        private <T> T work(Function<EntityManager, T> work) {
            if (managers.isResolvable()) {
                return work.apply(managers.get());
            }
            try (EntityManager em = factories.get().createEntityManager()) {
                return work.apply(em);
            }
        }

        @GET
        @Path("untouched")
        public String untouched() {
            return work(em -> em.createQuery("select distinct c.tenant from Client c", String.class)
                    .getResultList()
                    .toString());
        }

        @GET
        @Path("now")
        public Object now(@Context QuerySpec query) {
            Tenant.CURRENT.set("B");
            return work(em -> JpaQuery.of(em, tenancy.way.entity("clients")).list(query));
        }

        @GET
        @Path("later")
        public CompletionStage<Object> later(@Context QuerySpec query) {
            return CompletableFuture.completedFuture(now(query));
        }

        @GET
        @Path("me")
        public Object me(
                @Context QuerySpec query,
                @Context ContainerRequestContext request,
                @HeaderParam("Look-Up") String manager) {
            if (manager.equals("used")) {
                work(EntityManager::isOpen);
            }
            return query.applyTo(request.getProperty("signed in"));
        }
    }

    private static WeldContainer weld(Class<?>... beans) {
        Weld weld = new Weld().disableDiscovery().addBeanClasses(beans);
        ServiceLoader.load(jakarta.enterprise.inject.spi.Extension.class).forEach(weld::addExtension);
        return weld.initialize();
    }

    @ParameterizedTest
    @CsvSource({"FILTER, HIBERNATE", "FACTORY, HIBERNATE", "FACTORY, ECLIPSELINK"})
    void theLibraryMakesNoneOfTheRequestsBeans(Tenancy.Way way, Provider provider) {
        tenancy = new Tenancy(way, provider, 20, 60);
        try (Tenancy open = tenancy;
                WeldContainer container =
                        weld(way == Tenancy.Way.FILTER ? Managers.class : Factories.class, Clients.class);
                Guest guest = new Guest(new ChosenFactoryIT.RequestScope(), Authentication.class, Clients.class)) {
            assertThat(container.isRunning()).isTrue();
            assertThat(guest.api.get("/clients/untouched", "User: B").body())
                    .as("the first request")
                    .isEqualTo("[B]");
            for (String road : List.of("now", "later")) {
                assertThat(guest.api.get(NAMES.url(road)).body())
                        .as(guest::log)
                        .isEqualTo(NAMES.answer(open.ledger.of("B")));
            }
        }
    }

    @Test
    void whatTheSignInHasLoadedIsNotReadFurtherWithoutTheTenantsFilter() {
        tenancy = new Tenancy(Tenancy.Way.FILTER, Provider.HIBERNATE, 20, 60);
        try (Tenancy open = tenancy;
                WeldContainer container = weld(Managers.class, Clients.class);
                Guest guest = new Guest(new ChosenFactoryIT.RequestScope(), Authentication.class, Clients.class)) {
            assertThat(container.isRunning()).isTrue();
            String user = "User: " + Ledger.tenantOf(2);
            assertThat(guest.api.get(NAMES.url("now")).status()).isEqualTo(200);
            String own = open.as(
                    Ledger.tenantOf(2),
                    Tenancy.Transaction.WITHOUT,
                    em -> QuerySpec.parse("fields=bills")
                            .applyTo(em.find(Filtered.Client.class, 2))
                            .toJson());
            assertThat(guest.api
                            .get("/clients/me?fields=bills", user, "Look-Up: used")
                            .body())
                    .as(guest::log)
                    .isEqualTo(own);
            assertThat(guest.api
                            .get("/clients/me?fields=bills", user, "Look-Up: unused")
                            .status())
                    .isEqualTo(500);
            assertThat(guest.log()).contains("those of this request are not known");
        }
    }

    @ParameterizedTest
    @EnumSource(Provider.class)
    void aProducerWithoutAScopeIsCalledOnceAndItsFactoryStaysOpen(Provider provider) {
        tenancy = new Tenancy(Tenancy.Way.FACTORY, provider, 20, 60);
        HeldFactory.CALLS.set(0);
        try (Tenancy open = tenancy;
                WeldContainer container = weld(HeldFactory.class, WithoutBeans.class);
                Guest guest = new Guest(new ChosenFactoryIT.RequestScope(), WithoutBeans.class)) {
            assertThat(container.isRunning()).isTrue();
            for (int i = 0; i < 3; i++) {
                assertThat(guest.api.get(NAMES.url("later")).body())
                        .as(guest::log)
                        .isEqualTo(NAMES.answer(open.ledger.of("B")));
            }
            assertThat(HeldFactory.CALLS).hasValue(1);
        }
    }
}
