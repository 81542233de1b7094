package io.queryspec.jpa.internal.hibernate;

import io.queryspec.jpa.internal.vendor.LoadBan;
import io.queryspec.jpa.internal.vendor.LoadWatch;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import java.util.ArrayList;
import java.util.List;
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
        Ban ban = new Ban(witness);
        registry.getEventListenerGroup(EventType.LOAD).prependListener(ban);
        registry.getEventListenerGroup(EventType.INIT_COLLECTION).prependListener(ban);
        return listener;
    }

    private record Ban(ProviderSession.Witness witness)
            implements LoadEventListener, InitializeCollectionEventListener {
        @Override
        public void onLoad(LoadEvent event, LoadType type) {
            if (type == IMMEDIATE_LOAD) {
                LoadBan.enforce();
                witness.loading(new HibernateSession(event.getSession()));
            }
        }

        @Override
        public void onInitializeCollection(InitializeCollectionEvent event) {
            LoadBan.enforce();
            witness.loading(new HibernateSession(event.getSession()));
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
