package io.queryspec.jpa.internal.hibernate;

import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.collection.AbstractCollectionPersister;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.AbstractEntityPersister;

/** Tells which entities of a factory its tenants and filters concern. */
record HibernateFilters(SessionFactoryImplementor sessions) {
    /** Those whose rows, or whose collections, depend on a session's state. */
    Set<Class<?>> stateful() {
        Set<Class<?>> entities = new HashSet<>();
        boolean all = sessions.getSessionFactoryOptions().isMultiTenancyEnabled();
        if (all || !sessions.getDefinedFilterNames().isEmpty()) {
            sessions.getMappingMetamodel().forEachEntityDescriptor(entity -> {
                if (all || mayHave(AbstractEntityPersister.class, "filterHelper", entity)) {
                    entities.add(entity.getMappedClass());
                }
            });
            sessions.getMappingMetamodel().forEachCollectionDescriptor(collection -> {
                if (hasOwn(collection)) {
                    entities.add(collection.getOwnerEntityPersister().getMappedClass());
                }
            });
        }
        return entities;
    }

    /** Those with a filter that a load by key leaves out. */
    Set<Class<?>> filtered() {
        Set<Class<?>> entities = new HashSet<>();
        if (!sessions.getDefinedFilterNames().stream()
                .map(sessions::getFilterDefinition)
                .allMatch(filter -> HibernateVersion.FILTERS_LOADS && filter.isAppliedToLoadByKey())) {
            sessions.getMappingMetamodel().forEachEntityDescriptor(entity -> {
                if (mayHave(AbstractEntityPersister.class, "filterHelper", entity)) {
                    entities.add(entity.getMappedClass());
                }
            });
        }
        return entities;
    }

    /** Whether a collection has a filter of its own, or holds one of these entities. */
    boolean mayConcern(String role, Set<String> entities) {
        CollectionPersister collection = sessions.getMappingMetamodel().getCollectionDescriptor(role);
        return hasOwn(collection)
                || entities.contains(collection
                        .getAttributeMapping()
                        .getElementDescriptor()
                        .getJavaType()
                        .getJavaTypeClass()
                        .getName());
    }

    private static boolean hasOwn(CollectionPersister collection) {
        return Stream.of("filterHelper", "manyToManyFilterHelper")
                .anyMatch(helper -> mayHave(AbstractCollectionPersister.class, helper, collection));
    }

    /** No method tells a persister's own filters from those of its relations. */
    private static boolean mayHave(Class<?> type, String filters, Object persister) {
        try {
            Field helper = type.getDeclaredField(filters);
            helper.setAccessible(true);
            return helper.get(persister) != null;
        } catch (ReflectiveOperationException | RuntimeException e) {
            return true;
        }
    }
}
