package io.queryspec.it.server.guest;

import io.queryspec.it.tenants.Tenant;
import io.queryspec.it.tenants.model.Ledger;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnit;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Each tenant has a unit in a schema of its own, and a producer chooses its factory for the request. */
@ApplicationScoped
public class FactoryForEach implements PlainTenants {

    /** From Jakarta EE 11 on, each unit's factory is a bean too. */
    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Chosen {}

    @PersistenceUnit(unitName = "A")
    EntityManagerFactory first;

    @PersistenceUnit(unitName = "B")
    EntityManagerFactory second;

    @Inject
    @Chosen
    EntityManagerFactory chosen;

    @Produces
    @Chosen
    @RequestScoped
    EntityManagerFactory choose() {
        return Tenant.CURRENT.get().equals("A") ? first : second;
    }

    @Override
    public void fill(Ledger ledger) {
        Map.of("A", first, "B", second).forEach((tenant, factory) -> {
            try (EntityManager em = factory.createEntityManager()) {
                PlainTenants.execute(em, List.of("create schema if not exists " + tenant));
                PlainTenants.execute(em, PlainTenants.tables(tenant + ".plain"));
                PlainTenants.execute(em, ledger.inserts(tenant + ".plain", tenant));
            }
        });
    }

    @Override
    public <T> T as(Function<EntityManager, T> work) {
        try (EntityManager em = chosen.createEntityManager()) {
            return work.apply(em);
        }
    }
}
