package io.queryspec.it.tenants;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Guest;
import io.queryspec.it.tenants.model.Plain;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.Provider;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.control.RequestContextController;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.glassfish.jersey.server.monitoring.ApplicationEvent;
import org.glassfish.jersey.server.monitoring.ApplicationEventListener;
import org.glassfish.jersey.server.monitoring.RequestEvent;
import org.glassfish.jersey.server.monitoring.RequestEventListener;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A factory for each tenant, which a CDI producer chooses for the request. */
class ChosenFactoryIT {

    private static Tenancy tenancy;

    @ApplicationScoped
    public static class Factories {

        @jakarta.enterprise.inject.Produces
        @RequestScoped
        EntityManagerFactory chosen() {
            return tenancy.units.get(Tenant.CURRENT.get()).factory();
        }
    }

    /** Names one tenant's factory, which must not serve the other. */
    @ApplicationScoped
    public static class NamesOne {

        @jakarta.enterprise.inject.Produces
        JpaUnit first() {
            return new JpaUnit(tenancy.units.get("A").factory());
        }
    }

    /** Opens CDI's request scope, as a servlet container would. */
    public static class RequestScope implements ApplicationEventListener {

        @Override
        public void onEvent(ApplicationEvent event) {}

        @Override
        public RequestEventListener onRequest(RequestEvent start) {
            RequestContextController scope =
                    CDI.current().select(RequestContextController.class).get();
            scope.activate();
            return event -> {
                if (event.getType() == RequestEvent.Type.RESOURCE_METHOD_FINISHED) {
                    scope.deactivate();
                }
            };
        }
    }

    @Path("clients")
    @RequestScoped
    @Queryable
    public static class Clients {

        @Inject
        EntityManagerFactory factory;

        @GET
        @Path("returned")
        public List<Plain.Client> returned() {
            return all(factory);
        }

        @GET
        @Path("loaded-elsewhere")
        public CompletionStage<List<Plain.Client>> loadedElsewhere() {
            EntityManagerFactory own = tenancy.units.get(Tenant.CURRENT.get()).factory();
            return CompletableFuture.supplyAsync(
                    () -> all(own), CompletableFuture.delayedExecutor(5, TimeUnit.MILLISECONDS));
        }

        private static List<Plain.Client> all(EntityManagerFactory factory) {
            try (EntityManager em = factory.createEntityManager()) {
                return em.createQuery("select c from Client c order by c.id", Plain.Client.class)
                        .getResultList();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"HIBERNATE, false", "HIBERNATE, true", "ECLIPSELINK, false", "ECLIPSELINK, true"})
    void aReturnedEntityIsReadFromItsTenantsFactory(Provider provider, boolean namesOne) {
        tenancy = new Tenancy(Tenancy.Way.FACTORY, provider, 20, 60);
        Weld weld = new Weld().disableDiscovery().addBeanClasses(Factories.class, Clients.class);
        ServiceLoader.load(jakarta.enterprise.inject.spi.Extension.class).forEach(weld::addExtension);
        try (Tenancy open = tenancy;
                WeldContainer container = (namesOne ? weld.addBeanClass(NamesOne.class) : weld).initialize();
                Guest guest = new Guest(new RequestScope(), Tenant.class, Clients.class)) {
            assertThat(container.isRunning()).isTrue();
            for (String road : List.of("loaded-elsewhere", "returned")) {
                for (String tenant : List.of("A", "B", "A")) {
                    TenantQueries.Request request =
                            new TenantQueries.Request("clients", "fields=total,bills(title),top(title)");
                    assertThat(guest.api
                                    .get(request.url(road), "Tenant: " + tenant)
                                    .body())
                            .as(guest::log)
                            .isEqualTo(request.answer(open.ledger.of(tenant)));
                }
            }
        }
    }
}
