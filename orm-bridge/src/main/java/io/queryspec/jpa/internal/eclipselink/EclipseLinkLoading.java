package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;

import io.queryspec.jpa.internal.vendor.Loading;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** EclipseLink's loads. */
final class EclipseLinkLoading extends Loading {

    private final Vendor vendor;
    private final EclipseLinkMappings mappings;
    private final boolean decimalKeys;
    private final Set<Class<?>> readOnly = new HashSet<>();

    /** The entities that a relation takes from the shared cache even in a unit of work of the library's, or that a mapping joins. */
    private final Set<Class<?>> unasked = new HashSet<>();

    private final Map<Object, Boolean> batchable = new ConcurrentHashMap<>();

    EclipseLinkLoading(Vendor vendor, EclipseLinkMappings mappings) {
        this.vendor = vendor;
        this.mappings = mappings;
        decimalKeys = mappings.descriptors().stream()
                .flatMap(descriptor -> ((List<?>) get(descriptor, "getPrimaryKeyFields")).stream())
                .anyMatch(field -> call(field, "getType") == BigDecimal.class);
        mappings.descriptors().forEach(this::noteUnasked);
    }

    private void noteUnasked(Object descriptor) {
        Class<?> entity = (Class<?>) get(descriptor, "getJavaClass");
        if (is(descriptor, "shouldBeReadOnly")) {
            readOnly.add(entity);
        }
        if (readOnly.contains(entity) || is(descriptor, "isProtectedIsolation")) {
            unasked.add(entity);
        }
        for (Object mapping : (List<?>) get(descriptor, "getMappings")) {
            if (Boolean.TRUE.equals(call(mapping, "isJoinFetched"))
                    && call(mapping, "getReferenceClass") instanceof Class<?> target) {
                unasked.add(target);
            }
        }
    }

    /** Neither the cache nor such a join knows a tenant or criteria. */
    @Override
    public boolean loadMayShowTooMuch(Class<?> entity) {
        return !unasked.isEmpty()
                && vendor.joins().showsTooMuch(entity)
                && unasked.stream().anyMatch(type -> type.isAssignableFrom(entity) || entity.isAssignableFrom(type));
    }

    @Override
    public boolean loadShowsTooMuch(Class<?> entity, EntityManager em) {
        return loadMayShowTooMuch(entity);
    }

    /** A read-only entity belongs to a session above the unit of work. */
    @Override
    public boolean mayHaveLoaded(Object entity, EntityManager em) {
        return em.contains(entity)
                || (readOnly.contains(entity.getClass())
                        && EclipseLinkSession.of(em, vendor.factory()).isKeptAbove(entity));
    }

    @Override
    public void batchLazyLoads(TypedQuery<?> query, EntityManager em, Class<?> entity, Collection<String> paths) {
        query.setHint("eclipselink.batch.type", "IN");
        for (String path : paths) {
            List<String> names = List.of(path.split("\\.", -1));
            if (mappings.along(entity, names).stream()
                            .allMatch(mapping -> batchable.computeIfAbsent(mapping, this::isBatchable))
                    && !(decimalKeys && hasMixedScales(entity, names, em))) {
                query.setHint("eclipselink.batch", "e." + path);
            }
        }
    }

    /** A batch goes by the keys alone, without a customizer's criteria. */
    private boolean isBatchable(Object mapping) {
        return !(hasElementsWithRelation(mapping)
                || isRestrictedSearch(mapping)
                || linksCompositeKey(mapping)
                || losesCriteriaOfTarget(mapping)
                || EclipseLinkSelections.hasOwnCriteria(mapping));
    }

    /** The batch names the join table without its alias, and its failure leaves empty lists in the shared cache. */
    private static boolean linksCompositeKey(Object mapping) {
        Object table = call(mapping, "getRelationTableMechanism");
        return table != null && ((List<?>) get(table, "getSourceKeyFields")).size() > 1;
    }

    /** One visible row of a subclass would bring the hidden ones of all owners with it. */
    private static boolean losesCriteriaOfTarget(Object mapping) {
        Object target = call(mapping, "getReferenceDescriptor");
        return target != null && EclipseLinkCriteria.areLostInSubclass(target);
    }

    /** A batch of embeddables that hold a relation may register them as if they were entities, and a commit then fails. */
    private static boolean hasElementsWithRelation(Object mapping) {
        return is(mapping, "isAggregateCollectionMapping") && holdsRelation(mapping);
    }

    /**
     * Whether it leads to rows with tenants or criteria as an inverse one-to-one, or as the list of an owner with a
     * composite key. A batch loses the first, and repeats the elements of the second.
     */
    private boolean isRestrictedSearch(Object mapping) {
        return call(mapping, "getReferenceClass") instanceof Class<?> target
                && vendor.joins().showsTooMuch(target)
                && (is(mapping, "isOneToOneMapping")
                        ? !is(mapping, "isForeignKeyRelationship")
                        : ((List<?>) get(get(mapping, "getDescriptor"), "getPrimaryKeyFields")).size() > 1);
    }

    private static boolean holdsRelation(Object mapping) {
        return ((List<?>) get(get(mapping, "getReferenceDescriptor"), "getMappings"))
                .stream()
                        .anyMatch(inner -> is(inner, "isForeignReferenceMapping")
                                || (is(inner, "isAggregateMapping") && holdsRelation(inner)));
    }

    /** It matches a batch to its owners with {@code equals}, and would put empty lists into its shared cache where 1.00 refers to 1. */
    private boolean hasMixedScales(Class<?> entity, List<String> path, EntityManager em) {
        return mappings.keys(entity, path)
                        .flatMap(name -> vendor.catalog().find(name, em).stream())
                        .map(column -> column.isDecimal() ? column.scale() : 0)
                        .distinct()
                        .count()
                > 1;
    }

    @Override
    public boolean joinsEagerRelations() {
        return false;
    }

    @Override
    public boolean fetchShowsTooMuch(Class<?> entity, EntityManager em) {
        return vendor.joins().showsTooMuch(entity) || vendor.stateful().contains(entity);
    }

    /** Its graphs load row by row, and need weaving. It fails unless each path is followed at once by those below it. */
    @Override
    public void join(TypedQuery<?> query, Supplier<EntityGraph<?>> graph, List<String> paths) {
        paths.stream().sorted().forEach(path -> query.setHint("eclipselink.left-join-fetch", "e." + path));
    }
}
