package io.queryspec.jpa.internal.hibernate;

import io.queryspec.jpa.internal.vendor.Mappings;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.internal.util.collections.ReadOnlyMap;
import org.hibernate.jpa.event.spi.CallbackRegistry;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.resource.beans.spi.ManagedBean;

/** Hibernate keeps the callbacks of each entity, but has no method that lists them. */
final class HibernateCallbacks {

    private HibernateCallbacks() {}

    /** Without those of embeddables, which only annotations can declare. */
    @SuppressWarnings({"unchecked", "deprecation", "removal"})
    static Stream<Mappings.Callback> postLoads(SessionFactoryImplementor sessions, Class<?> entity) {
        CallbackRegistry registry = sessions.getEventEngine().getCallbackRegistry();
        if (!registry.hasRegisteredCallbacks(entity, CallbackType.POST_LOAD)) {
            return Stream.empty();
        }
        return Stream.of(((ReadOnlyMap<Class<?>, Object[]>) read(registry, "postLoads")).get(entity))
                .filter(callback -> !is(callback, "EmbeddableCallback"))
                .map(callback -> new Mappings.Callback(
                        (Method) read(callback, "callbackMethod"),
                        is(callback, "EntityCallback")
                                ? entity
                                : ((ManagedBean<?>) read(callback, "listenerManagedBean")).getBeanClass()));
    }

    private static boolean is(Object callback, String kind) {
        return callback.getClass().getSimpleName().equals(kind);
    }

    private static Object read(Object target, String name) {
        try {
            Field field = target.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(target);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This version of Hibernate is not supported.", e);
        }
    }
}
