package io.queryspec.it.tenants;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.EntityManager;
import org.hibernate.Session;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;

/** Apart, so that no other provider's server loads it. */
public class HibernateTenants implements CurrentTenantIdentifierResolver<String> {

    public static void filter(EntityManager em, String tenant) {
        em.unwrap(Session.class).enableFilter("tenant").setParameter("tenant", tenant);
    }

    public static void unfilter(EntityManager em) {
        em.unwrap(Session.class).disableFilter("tenant");
    }

    /** Without a tenant, a session sees all. */
    @Override
    public String resolveCurrentTenantIdentifier() {
        return requireNonNullElse(Tenant.CURRENT.get(), "root");
    }

    @Override
    public boolean isRoot(String tenant) {
        return tenant.equals("root");
    }

    @Override
    public boolean validateExistingCurrentSessions() {
        return false;
    }
}
