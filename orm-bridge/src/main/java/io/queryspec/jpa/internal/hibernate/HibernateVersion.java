package io.queryspec.jpa.internal.hibernate;

import java.util.Arrays;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.boot.spi.SessionFactoryOptions;
import org.hibernate.engine.spi.FilterDefinition;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/** What Hibernate 6.2 lacks, and what has moved since. */
final class HibernateVersion {
    static final boolean DELETES_SOFTLY = has(EntityMappingType.class, "getSoftDeleteMapping");
    static final boolean SETS_BATCH_SIZE = has(Session.class, "getFetchBatchSize");
    static final boolean RESOLVES_PARAMETERS = has(FilterDefinition.class, "getParameterResolver");
    static final boolean FILTERS_LOADS = has(FilterDefinition.class, "isAppliedToLoadByKey");
    static final boolean TYPES_TENANTS = has(Session.class, "getTenantIdentifierValue");

    /** Before, it kept the plan of no Criteria query. */
    static final boolean CACHES_CRITERIA = has(SelectionQuery.class, "setQueryPlanCacheable");

    private HibernateVersion() {}

    private static boolean has(Class<?> type, String method) {
        return Arrays.stream(type.getMethods()).anyMatch(each -> each.getName().equals(method));
    }

    /** The one that is in use, whether or not it was configured. */
    static @Nullable Object jsonFormatMapper(SessionFactoryImplementor sessions) {
        return has(SessionFactoryOptions.class, "getJsonFormatMapper")
                ? sessions.getSessionFactoryOptions().getJsonFormatMapper()
                : call(call(sessions, "getFastSessionServices"), "getJsonFormatMapper");
    }

    /** Their array has another type in 6.2. */
    static Stream<String> tables(CollectionPersister collection) {
        return Stream.of((Object[]) call(collection, "getCollectionSpaces")).map(Object::toString);
    }

    private static Object call(Object target, String method) {
        try {
            return target.getClass().getMethod(method).invoke(target);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This version of Hibernate is not supported.", e);
        }
    }
}
