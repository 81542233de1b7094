package io.queryspec.jpa.internal.hibernate;

import io.queryspec.jpa.internal.vendor.LoadWatch;
import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.SessionState;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FlushModeType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.bytecode.enhance.spi.interceptor.SessionAssociableInterceptor;
import org.hibernate.collection.spi.AbstractPersistentCollection;
import org.hibernate.engine.spi.LoadQueryInfluencers;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.internal.FilterImpl;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** A session of Hibernate's. */
public record HibernateSession(SessionImplementor session) implements ProviderSession {

    /** The library's own sessions, while they are watched. A session takes no listener of its own for loads. */
    static final Map<Session, LoadWatch> WATCHED = new ConcurrentHashMap<>();

    public static @Nullable ProviderSession behind(Object value) {
        SharedSessionContractImplementor linked;
        if (value instanceof HibernateProxy proxy) {
            linked = proxy.getHibernateLazyInitializer().getSession();
        } else if (value instanceof AbstractPersistentCollection<?> collection) {
            linked = collection.getSession();
        } else {
            linked = value instanceof SessionAssociableInterceptor enhanced ? enhanced.getLinkedSession() : null;
        }
        return linked instanceof SessionImplementor session ? new HibernateSession(session) : null;
    }

    public static @Nullable Object ownerOf(Object value) {
        return value instanceof AbstractPersistentCollection<?> collection ? collection.getOwner() : null;
    }

    public static boolean isOrphan(Object value) {
        return behind(value) == null
                && (value instanceof SessionAssociableInterceptor || !Hibernate.isInitialized(value));
    }

    @Override
    public Object identity() {
        return session;
    }

    @Override
    public Optional<EntityManagerFactory> factory(List<Vendor> known) {
        return Optional.of(session.getFactory());
    }

    @Override
    public boolean isOpen() {
        return !session.isClosed();
    }

    @Override
    public boolean inTransaction() {
        return session.isTransactionInProgress();
    }

    @Override
    public void flush() {
        if (session.getFlushMode() == FlushModeType.AUTO) {
            session.flush();
        }
    }

    @Override
    public SessionState state(EntityManagerFactory factory) {
        return HibernateState.of(session, HibernateState.Taken.LATER);
    }

    @Override
    public Map<String, Integer> fingerprint() {
        LoadQueryInfluencers influencers = session.getLoadQueryInfluencers();
        if (!influencers.hasEnabledFilters()) {
            return Map.of();
        }
        Map<String, Integer> hashes = new HashMap<>();
        for (String name : influencers.getEnabledFilterNames()) {
            hashes.put(
                    name,
                    ((FilterImpl) influencers.getEnabledFilter(name))
                            .getParameters()
                            .hashCode());
        }
        return hashes;
    }

    @Override
    public Optional<SessionState> fleetingState() {
        return Optional.of(HibernateState.of(session, HibernateState.Taken.AT_LOAD));
    }

    @Override
    public boolean isStill(SessionState state) {
        return ((HibernateState) state).isThatOf(session);
    }

    @Override
    public boolean showsMoreThan(SessionState state) {
        return !((HibernateState) state).isKeptBy(session);
    }

    @Override
    public Loan beside(SessionState state) {
        return ((HibernateState) state).beside(session);
    }

    @Override
    public @Nullable Object twin(Object entity) {
        EntityPersister persister = session.getEntityPersister(null, entity);
        return session.getPersistenceContextInternal()
                .getEntity(session.generateEntityKey(persister.getIdentifier(entity, session), persister));
    }
}
