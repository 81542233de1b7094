package io.queryspec.jpa.internal.hibernate;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.queryspec.jpa.internal.vendor.Plans;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.ParameterExpression;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.query.SelectionQuery;
import org.hibernate.query.spi.QueryParameterImplementor;
import org.hibernate.query.sqm.internal.SqmInterpretationsKey;
import org.jspecify.annotations.Nullable;

/**
 * Hibernate's cache of query plans. It keeps 2,048 whatever their size, and has no way to drop one. So the library's are
 * taken out of its map when the library forgets them; where that map cannot be reached, none goes in.
 */
final class HibernatePlans extends Plans {

    /**
     * @param source what a plan is kept under, in a key of the map
     * @param name the same in a query. Version 7 compares Criteria queries by their trees, and finds no two with several
     *     columns alike, so there each is given a name. Null before, where a query that is not copied is its own name.
     */
    private record Access(
            Map<?, ?> plans, Field source, @Nullable Field name) {}

    private final @Nullable Access access;

    /** A request that is under way may still put in the plan of one of these. */
    private final Set<Object> forgotten = Collections.newSetFromMap(Caffeine.newBuilder()
            .executor(Runnable::run)
            .weakKeys()
            .<Object, Boolean>build()
            .asMap());

    HibernatePlans(SessionFactoryImplementor sessions, CriteriaBuilder cb) {
        super(cb);
        access = HibernateVersion.CACHES_CRITERIA
                ? access(sessions.getQueryEngine().getInterpretationCache())
                : null;
    }

    private static @Nullable Access access(Object cache) {
        try {
            Object plans = field(cache.getClass(), "queryPlanCache").get(cache);
            Field source = field(SqmInterpretationsKey.class, "query");
            if (plans instanceof Map<?, ?> map) {
                return new Access(map, source, null);
            }
            Class<?> query = Class.forName(
                    "org.hibernate.query.sqm.internal.SqmQueryImpl",
                    false,
                    SqmInterpretationsKey.class.getClassLoader());
            return field(plans.getClass(), "map").get(plans) instanceof Map<?, ?> map
                    ? new Access(map, source, field(query, "queryStringCacheKey"))
                    : null;
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            return null;
        }
    }

    private static Field field(Class<?> type, String name) throws NoSuchFieldException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    /** It takes an array for a list that it may have to spread, and keeps no plan that has one. */
    @Override
    public ParameterExpression<?> parameter(Class<?> type, int index, @Nullable ParameterExpression<?> earlier) {
        ParameterExpression<?> parameter = super.parameter(type, index, earlier);
        if (type.isArray() && parameter instanceof QueryParameterImplementor<?> own) {
            own.disallowMultiValuedBinding();
        }
        return parameter;
    }

    @Override
    public Plan once(CriteriaQuery<?> query, List<ParameterExpression<?>> parameters) {
        return (em, timeout) -> uncached(timed(uncopied(em, query), timeout));
    }

    /** Even without its plan, a query that is kept need not be built again. */
    @Override
    public boolean canKeep() {
        return true;
    }

    @Override
    public Plan kept(CriteriaQuery<?> query, List<ParameterExpression<?>> parameters, boolean limited) {
        return access == null
                ? once(query, parameters)
                : new Kept(query, access.name() == null ? query : "QuerySpec " + UUID.randomUUID(), access);
    }

    private final class Kept implements Plan {
        private final CriteriaQuery<?> query;
        private final Object name;
        private final Access access;

        Kept(CriteriaQuery<?> query, Object name, Access access) {
            this.query = query;
            this.name = name;
            this.access = access;
        }

        @Override
        public TypedQuery<?> on(EntityManager em, int timeoutMillis) {
            TypedQuery<?> made = timed(uncopied(em, query), timeoutMillis);
            if (access.name() != null) {
                try {
                    access.name().set(made.unwrap(SelectionQuery.class), name);
                } catch (IllegalAccessException | IllegalArgumentException e) {
                    return uncached(made);
                }
            }
            return made;
        }

        @Override
        public void forget() {
            forgotten.add(name);
            for (Object key : List.copyOf(access.plans().keySet())) {
                try {
                    if (key instanceof SqmInterpretationsKey
                            && forgotten.contains(access.source().get(key))) {
                        access.plans().remove(key);
                    }
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
    }

    private static TypedQuery<?> uncopied(EntityManager em, CriteriaQuery<?> query) {
        SessionImplementor session = HibernateVendor.implementor(em);
        boolean copies = session.isCriteriaCopyTreeEnabled();
        session.setCriteriaCopyTreeEnabled(false);
        try {
            return em.createQuery(query);
        } finally {
            session.setCriteriaCopyTreeEnabled(copies);
        }
    }

    private static TypedQuery<?> uncached(TypedQuery<?> query) {
        if (HibernateVersion.CACHES_CRITERIA) {
            query.unwrap(SelectionQuery.class).setQueryPlanCacheable(false);
        }
        return query;
    }
}
