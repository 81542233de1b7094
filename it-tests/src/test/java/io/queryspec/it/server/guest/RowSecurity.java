package io.queryspec.it.server.guest;

import io.queryspec.Caller;
import io.queryspec.it.tenants.Tenant;
import io.queryspec.it.tenants.model.Ledger;
import io.queryspec.it.tenants.model.Plain;
import io.queryspec.jpa.JpaSource;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transactional;
import jakarta.transaction.UserTransaction;
import java.util.function.Function;
import java.util.function.Supplier;

/** PostgreSQL hides the other tenant's rows from the role that a transaction has taken. */
@ApplicationScoped
public class RowSecurity implements PlainTenants {

    /** For what is read after the method's transaction. */
    @ApplicationScoped
    public static class Later implements JpaSource {
        @PersistenceUnit(unitName = "plain")
        EntityManagerFactory factory;

        @Resource
        UserTransaction transaction;

        @Override
        public boolean serves(Class<?> entity) {
            return entity.getEnclosingClass() == Plain.class;
        }

        @Override
        public Supplier<Loan> forRequest(Caller caller) {
            String tenant = Tenant.CURRENT.get();
            return () -> {
                try {
                    transaction.begin();
                } catch (NotSupportedException | SystemException e) {
                    throw new IllegalStateException(e);
                }
                EntityManager em = factory.createEntityManager();
                takeRole(em, tenant);
                return new Loan(em, () -> end(em));
            };
        }

        private void end(EntityManager em) {
            try (em) {
                transaction.rollback();
            } catch (SystemException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @PersistenceContext(unitName = "plain")
    EntityManager em;

    private static void takeRole(EntityManager em, String tenant) {
        em.createNativeQuery("set local role " + tenant).executeUpdate();
    }

    @Override
    public void fill(Ledger ledger) {
        PlainTenants.execute(em, PlainTenants.tables("plain"));
        PlainTenants.execute(em, ledger.inserts("plain", "A", "B"));
        PlainTenants.execute(em, Ledger.rowSecurity());
    }

    @Override
    @Transactional
    public <T> T as(Function<EntityManager, T> work) {
        takeRole(em, Tenant.CURRENT.get());
        return work.apply(em);
    }
}
