package io.queryspec.jpa.internal.hibernate;

import static java.util.stream.Collectors.toSet;

import io.queryspec.jpa.internal.vendor.LoadBan;
import io.queryspec.jpa.internal.vendor.LoadWatch;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.InitializeCollectionEvent;
import org.hibernate.event.spi.InitializeCollectionEventListener;
import org.hibernate.event.spi.LoadEvent;
import org.hibernate.event.spi.LoadEventListener;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.event.spi.PersistEvent;
import org.hibernate.event.spi.PersistEventListener;
import org.hibernate.event.spi.PostLoadEvent;
import org.hibernate.event.spi.PostLoadEventListener;
import org.jspecify.annotations.Nullable;

/** The library's listeners on a factory of Hibernate's. A detached entity forgets its session, so they tell of each as it is loaded. */
final class HibernateEvents {
    private HibernateEvents() {}

    /** Adds the listener, unless the factory has it. */
    static synchronized Listener listen(SessionFactoryImplementor factory, ProviderSession.Witness witness) {
        EventListenerRegistry registry = factory.getEventEngine().getListenerRegistry();
        List<Listener> present = new ArrayList<>();
        registry.getEventListenerGroup(EventType.POST_LOAD).fireEventOnEachListener(present, (listener, found) -> {
            if (listener instanceof Listener own) {
                found.add(own);
            }
        });
        if (!present.isEmpty()) {
            return present.get(0);
        }
        Listener listener = new Listener(witness);
        registry.getEventListenerGroup(EventType.POST_LOAD).appendListener(listener);
        registry.getEventListenerGroup(EventType.LOAD).appendListener(listener);
        registry.getEventListenerGroup(EventType.PERSIST).appendListener(listener);
        Ban ban = new Ban(
                witness,
                new HibernateFilters(factory)
                        .stateful().stream().map(Class::getName).collect(toSet()));
        registry.getEventListenerGroup(EventType.LOAD).prependListener(ban);
        registry.getEventListenerGroup(EventType.INIT_COLLECTION).prependListener(ban);
        return listener;
    }

    /** {@code stateful} are the entities that tenants or filters concern. */
    private record Ban(ProviderSession.Witness witness, Set<String> stateful)
            implements LoadEventListener, InitializeCollectionEventListener {
        @Override
        public void onLoad(LoadEvent event, LoadType type) {
            if (type == IMMEDIATE_LOAD) {
                LoadBan.enforce();
                if (stateful.contains(event.getEntityClassName())) {
                    tell(event.getSession());
                }
            }
        }

        @Override
        public void onInitializeCollection(InitializeCollectionEvent event) {
            LoadBan.enforce();
            String role = event.getCollection().getRole();
            if (!stateful.isEmpty()
                    && (role == null
                            || new HibernateFilters(event.getSession().getFactory()).mayConcern(role, stateful))) {
                tell(event.getSession());
            }
        }

        private void tell(SessionImplementor session) {
            if (!HibernateSession.WATCHED.containsKey(session)) {
                witness.loading(new HibernateSession(session));
            }
        }
    }

    static final class Listener implements PostLoadEventListener, LoadEventListener, PersistEventListener {
        private final ProviderSession.Witness witness;
        private volatile boolean twinned;

        private Listener(ProviderSession.Witness witness) {
            this.witness = witness;
        }

        /** Another factory has the same classes. */
        void twin() {
            twinned = true;
        }

        @Override
        public void onPostLoad(PostLoadEvent event) {
            LoadWatch watch = event.getSession() == null ? null : HibernateSession.WATCHED.get(event.getSession());
            if (watch != null) {
                watch.loaded(event.getEntity());
            }
            saw(event.getEntity(), event.getSession());
        }

        @Override
        public void onLoad(LoadEvent event, LoadType type) {
            saw(event.getResult(), event.getSession());
        }

        @Override
        public void onPersist(PersistEvent event) {
            saw(event.getObject(), event.getSession());
        }

        @Override
        public void onPersist(PersistEvent event, PersistContext cascading) {
            onPersist(event);
        }

        private void saw(@Nullable Object entity, @Nullable SessionImplementor session) {
            if (entity != null && session != null) {
                witness.saw(entity, new HibernateSession(session));
                if (twinned && !HibernateSession.WATCHED.containsKey(session)) {
                    witness.loadedFromTwin(entity, session.getFactory());
                }
            }
        }
    }
}
