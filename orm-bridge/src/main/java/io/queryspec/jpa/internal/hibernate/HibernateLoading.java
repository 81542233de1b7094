package io.queryspec.jpa.internal.hibernate;

import static io.queryspec.jpa.internal.hibernate.HibernateVendor.implementor;

import io.queryspec.jpa.internal.vendor.Loading;
import jakarta.persistence.EntityManager;
import java.util.Set;
import org.hibernate.Session;
import org.hibernate.dialect.PostgreSQLDialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;

/** Hibernate's loads. */
final class HibernateLoading extends Loading {

    private static final int BATCH_SIZE = 500;

    private final SessionFactoryImplementor sessions;
    private final Set<Class<?>> filtered;

    /** {@code filtered} are the entities with a filter that a load by key leaves out. */
    HibernateLoading(SessionFactoryImplementor sessions, Set<Class<?>> filtered) {
        this.sessions = sessions;
        this.filtered = filtered;
    }

    @Override
    public boolean loadMayShowTooMuch(Class<?> entity) {
        return filtered.contains(entity);
    }

    @Override
    public boolean loadShowsTooMuch(Class<?> entity, EntityManager em) {
        return filtered.contains(entity)
                && implementor(em).getLoadQueryInfluencers().hasEnabledFilters();
    }

    @Override
    public boolean loadsLargeObjects(EntityManager em) {
        return !(sessions.getJdbcServices().getDialect() instanceof PostgreSQLDialect)
                || implementor(em).isTransactionInProgress();
    }

    @Override
    public Runnable batchLazyLoads(EntityManager em) {
        if (!HibernateVersion.SETS_BATCH_SIZE) {
            return () -> {};
        }
        Session session = implementor(em);
        int before = session.getFetchBatchSize();
        session.setFetchBatchSize(BATCH_SIZE);
        return () -> {
            if (session.isOpen()) {
                session.setFetchBatchSize(before);
            }
        };
    }
}
