package io.queryspec.jpa.internal.hibernate;

import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.Vendor;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.internal.SessionFactoryRegistry;

/** Listens to a factory, and to the others that have the same entity classes, as those of tenants and replicas do. */
final class HibernateTwins {
    private static final Map<?, ?> OPEN = open();

    private final SessionFactoryImplementor factory;
    private final ProviderSession.Witness witness;
    private final HibernateEvents.Listener own;

    /** By Hibernate's id of a factory, whether it is a twin. */
    private final Map<Object, Boolean> known = new ConcurrentHashMap<>();

    /** Those that were open as it began to listen. */
    private final Set<Object> first;

    HibernateTwins(SessionFactoryImplementor factory, ProviderSession.Witness witness) {
        this.factory = factory;
        this.witness = witness;
        this.own = HibernateEvents.listen(factory, witness);
        refresh();
        this.first = Set.copyOf(known.keySet());
    }

    /** Hibernate keeps its open factories, but has no method that lists them. */
    private static Map<?, ?> open() {
        try {
            Field field = SessionFactoryRegistry.class.getDeclaredField("sessionFactoryMap");
            field.setAccessible(true);
            return (Map<?, ?>) field.get(SessionFactoryRegistry.INSTANCE);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            System.getLogger("io.queryspec")
                    .log(
                            System.Logger.Level.WARNING,
                            "Hibernate's factories cannot be listed. If several have the same entities, declare each with a JpaUnit.",
                            e);
            return Map.of();
        }
    }

    /** Takes in those that have been opened since. */
    void refresh() {
        if (!known.keySet().equals(OPEN.keySet())) {
            OPEN.forEach((id, other) -> known.computeIfAbsent(id, unused -> adopt((SessionFactoryImplementor) other)));
            known.keySet().retainAll(OPEN.keySet());
        }
    }

    Vendor.Twins kind() {
        refresh();
        List<Object> twins = known.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
        return twins.isEmpty()
                ? Vendor.Twins.NONE
                : first.containsAll(twins) ? Vendor.Twins.FROM_THE_START : Vendor.Twins.OPENED_LATER;
    }

    private boolean adopt(SessionFactoryImplementor other) {
        if (other == factory || Collections.disjoint(entities(factory), entities(other))) {
            return false;
        }
        HibernateEvents.listen(other, witness).twin();
        own.twin();
        return true;
    }

    private static Set<Class<?>> entities(SessionFactoryImplementor factory) {
        Set<Class<?>> classes = new HashSet<>();
        factory.getMappingMetamodel().forEachEntityDescriptor(entity -> classes.add(entity.getMappedClass()));
        // Dynamic entities have no class of their own, and those of Envers are every application's.
        classes.removeIf(type -> type == null
                || Map.class.isAssignableFrom(type)
                || type.getName().startsWith("org.hibernate."));
        return classes;
    }
}
