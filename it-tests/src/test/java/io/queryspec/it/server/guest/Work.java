package io.queryspec.it.server.guest;

import io.queryspec.it.tenants.HibernateTenants;
import io.queryspec.it.tenants.Tenant;
import io.queryspec.it.tenants.model.Ledger;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.function.Function;

/** Runs in a JTA transaction, or in none, as the request's tenant. */
@ApplicationScoped
public class Work {

    @PersistenceContext(unitName = "filtered")
    EntityManager filtered;

    @PersistenceContext(unitName = "discriminated")
    EntityManager discriminated;

    @Inject
    PlainTenants plain;

    @Transactional
    public void fill(String unit, Ledger ledger) {
        if (unit.equals("plain")) {
            plain.fill(ledger);
        } else {
            without(
                    unit,
                    em -> ledger.inserts(unit, "A", "B").stream()
                            .mapToInt(sql -> em.createNativeQuery(sql).executeUpdate())
                            .sum());
        }
    }

    @Transactional
    public <T> T inTransaction(String unit, Function<EntityManager, T> work) {
        return without(unit, work);
    }

    public <T> T without(String unit, Function<EntityManager, T> work) {
        if (unit.equals("plain")) {
            return plain.as(work);
        }
        EntityManager em = unit.equals("filtered") ? filtered : discriminated;
        if (!em.getCriteriaBuilder().getClass().getName().startsWith("org.hibernate.")) {
            em.setProperty("tenant", Tenant.CURRENT.get());
        } else if (em == filtered) {
            HibernateTenants.filter(em, Tenant.CURRENT.get());
        }
        return work.apply(em);
    }
}
