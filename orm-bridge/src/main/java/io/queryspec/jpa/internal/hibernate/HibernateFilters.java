package io.queryspec.jpa.internal.hibernate;

import static java.util.stream.Collectors.groupingBy;

import io.queryspec.jpa.internal.vendor.BareOr;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.collection.AbstractCollectionPersister;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.AbstractEntityPersister;
import org.jspecify.annotations.Nullable;

/** Tells which entities of a factory its tenants and filters concern. */
record HibernateFilters(SessionFactoryImplementor sessions) {
    private static final List<String> OF_COLLECTION = List.of("filterHelper", "manyToManyFilterHelper");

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
        if (!sessions.getDefinedFilterNames().stream().allMatch(this::appliesToLoads)) {
            sessions.getMappingMetamodel().forEachEntityDescriptor(entity -> {
                if (mayHave(AbstractEntityPersister.class, "filterHelper", entity)) {
                    entities.add(entity.getMappedClass());
                }
            });
        }
        return entities;
    }

    /** Those with a composite id and any restriction, tenant or filter. A join takes such an id from the foreign key, also of a row that it does not find. */
    Set<Class<?>> hiddenBehindKeys() {
        Set<Class<?>> entities = new HashSet<>();
        sessions.getMappingMetamodel().forEachEntityDescriptor(entity -> {
            if (entity.getIdentifierMapping() instanceof CompositeIdentifierMapping
                    && Stream.of("sqlWhereStringTemplate", "filterHelper")
                            .anyMatch(field -> mayHave(AbstractEntityPersister.class, field, entity))) {
                entities.add(entity.getMappedClass());
            }
        });
        return entities;
    }

    private boolean appliesToLoads(String filter) {
        return HibernateVersion.FILTERS_LOADS
                && sessions.getFilterDefinition(filter).isAppliedToLoadByKey();
    }

    /** By the name of their entity, or the role of their collection. */
    Map<String, List<BareOr>> bareOrs() {
        List<BareOr> all = new ArrayList<>();
        sessions.getMappingMetamodel()
                .forEachEntityDescriptor(entity -> bareOrs(
                                AbstractEntityPersister.class,
                                "filterHelper",
                                entity,
                                entity.getEntityName(),
                                this::appliesToLoads)
                        .forEach(all::add));
        sessions.getMappingMetamodel()
                .forEachCollectionDescriptor(collection -> OF_COLLECTION.stream()
                        .flatMap(helper -> bareOrs(
                                AbstractCollectionPersister.class,
                                helper,
                                collection,
                                collection.getRole(),
                                name -> true))
                        .forEach(all::add));
        return all.stream().collect(groupingBy(BareOr::place));
    }

    private Stream<BareOr> bareOrs(
            Class<?> type, String filters, Object persister, String place, Predicate<String> inJoins) {
        try {
            Object helper = read(type, filters, persister);
            return helper != null
                            && read(helper.getClass(), "filterNames", helper) instanceof String[] names
                            && read(helper.getClass(), "filterConditions", helper) instanceof String[] conditions
                    ? IntStream.range(0, names.length)
                            .filter(i -> conditions[i] != null
                                    && HibernateMappings.text(conditions[i], sessions)
                                            .hasBareOr())
                            .mapToObj(i -> names[i])
                            .filter(sessions.getDefinedFilterNames()::contains)
                            .map(name -> new BareOr(name, place, inJoins.test(name), names.length > 1))
                    : Stream.empty();
        } catch (ReflectiveOperationException | RuntimeException e) {
            return Stream.empty();
        }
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

    /** Whether a relation has a join table, and conditions that Hibernate may leave out with the table behind it. */
    static boolean mayStopAtLink(@Nullable ModelPart relation) {
        if (!(relation instanceof PluralAttributeMapping plural)) {
            return relation instanceof ToOneAttributeMapping
                    && mayHave(ToOneAttributeMapping.class, "hasJoinTable", relation);
        }
        CollectionPersister collection = plural.getCollectionDescriptor();
        return collection.isManyToMany()
                && Stream.of("hasWhere", "filterHelper")
                        .anyMatch(field -> mayHave(AbstractCollectionPersister.class, field, collection));
    }

    private static boolean hasOwn(CollectionPersister collection) {
        return OF_COLLECTION.stream()
                .anyMatch(helper -> mayHave(AbstractCollectionPersister.class, helper, collection));
    }

    /** Whether a field is set. No method that every version has tells, or not without the filters of a persister's relations. */
    private static boolean mayHave(Class<?> type, String field, Object holder) {
        try {
            Object value = read(type, field, holder);
            return value != null && !value.equals(false);
        } catch (ReflectiveOperationException | RuntimeException e) {
            return true;
        }
    }

    private static @Nullable Object read(Class<?> type, String name, Object holder)
            throws ReflectiveOperationException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(holder);
    }
}
