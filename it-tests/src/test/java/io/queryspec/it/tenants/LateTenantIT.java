package io.queryspec.it.tenants;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySpec;
import io.queryspec.it.Guest;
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
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Producers that have an answer before the tenant is known. The application must never be left with that one. */
class LateTenantIT {
    private static final TenantQueries.Request NAMES = new TenantQueries.Request("clients", "fields=name");
    private static Tenancy tenancy;

    /** It runs after the request has been matched, as authentication usually does. */
    public static class Authentication implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            Tenant.CURRENT.set(request.getHeaderString("User"));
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
    }

    @ParameterizedTest
    @CsvSource({"FILTER, HIBERNATE", "FACTORY, HIBERNATE", "FACTORY, ECLIPSELINK"})
    void theLibraryMakesNoneOfTheRequestsBeans(Tenancy.Way way, Provider provider) {
        tenancy = new Tenancy(way, provider, 20, 60);
        Weld weld = new Weld()
                .disableDiscovery()
                .addBeanClasses(way == Tenancy.Way.FILTER ? Managers.class : Factories.class, Clients.class);
        ServiceLoader.load(jakarta.enterprise.inject.spi.Extension.class).forEach(weld::addExtension);
        try (Tenancy open = tenancy;
                WeldContainer container = weld.initialize();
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
}
