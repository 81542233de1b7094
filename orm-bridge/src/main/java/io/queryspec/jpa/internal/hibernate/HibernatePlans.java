package io.queryspec.jpa.internal.hibernate;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.sqm.internal.SqmInterpretationsKey;
import org.jspecify.annotations.Nullable;

/**
 * Hibernate's cache of query plans. It keeps 2,048 whatever their size, and has no way to drop one. So the library's are
 * taken out of its map when the library forgets them; where that map cannot be reached, as in version 7, none goes in.
 */
final class HibernatePlans {

    private record Access(Map<?, ?> plans, Field query) {}

    private final @Nullable Access access;

    /** A request that is under way may still put in the plan of one of these. */
    private final Set<Object> forgotten = Collections.newSetFromMap(Caffeine.newBuilder()
            .executor(Runnable::run)
            .weakKeys()
            .<Object, Boolean>build()
            .asMap());

    HibernatePlans(SessionFactoryImplementor sessions) {
        access = HibernateVersion.CACHES_CRITERIA
                ? access(sessions.getQueryEngine().getInterpretationCache())
                : null;
    }

    private static @Nullable Access access(Object cache) {
        try {
            Field plans = cache.getClass().getDeclaredField("queryPlanCache");
            Field query = SqmInterpretationsKey.class.getDeclaredField("query");
            return plans.trySetAccessible() && query.trySetAccessible() && plans.get(cache) instanceof Map<?, ?> map
                    ? new Access(map, query)
                    : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    boolean canForget() {
        return access != null;
    }

    void forget(Object query) {
        if (access == null) {
            return;
        }
        forgotten.add(query);
        for (Object key : List.copyOf(access.plans().keySet())) {
            try {
                if (key instanceof SqmInterpretationsKey
                        && forgotten.contains(access.query().get(key))) {
                    access.plans().remove(key);
                }
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
