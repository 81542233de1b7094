package io.queryspec.jpa.internal.hibernate;

import io.queryspec.internal.engine.ProviderObjects.Hollow;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/** Looks behind Hibernate's proxies and lazy collections, without making it load them. */
final class HibernateProxies {
    private HibernateProxies() {}

    static Object unwrap(Object value) {
        if (value instanceof HibernateProxy proxy) {
            LazyInitializer lazy = proxy.getHibernateLazyInitializer();
            return lazy.isUninitialized()
                    ? new Hollow(lazy.getPersistentClass(), lazy.getInternalIdentifier(), null)
                    : unwrap(lazy.getImplementation());
        }
        if (value instanceof PersistentCollection<?> collection) {
            Object owner = isOwnSource(collection) ? null : collection.getOwner();
            String role = owner == null ? null : collection.getRole();
            int dot = role == null ? -1 : role.lastIndexOf('.');
            // The role of a collection inside an embeddable does not start with its owner's class alone.
            for (Class<?> type = owner == null ? null : owner.getClass();
                    owner != null && role != null && type != null;
                    type = type.getSuperclass()) {
                if (type.getName().equals(role.substring(0, dot))) {
                    return new Hollow(owner.getClass(), owner, role.substring(dot + 1));
                }
            }
            return value;
        }
        // With bytecode enhancement, an entity stands in for itself and has nothing but its id.
        return Hibernate.isInitialized(value) ? value : new Hollow(value.getClass(), value, null);
    }

    /** Hibernate only notes a removal from a list that is not loaded. The database would undo it, so the list itself must be read. */
    static boolean isOwnSource(PersistentCollection<?> collection) {
        if (collection.wasInitialized() || !collection.hasQueuedOperations()) {
            return collection.wasInitialized();
        }
        try {
            List<@Nullable Object> added = new ArrayList<>();
            collection.queuedAdditionIterator().forEachRemaining(added::add);
            return added.contains(null);
        } catch (UnsupportedOperationException cleared) {
            return true;
        }
    }
}
