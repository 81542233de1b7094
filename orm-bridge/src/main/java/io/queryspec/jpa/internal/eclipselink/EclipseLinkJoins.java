package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.load;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkNodes.node;
import static java.util.Objects.requireNonNull;

import io.queryspec.jpa.internal.vendor.Joins;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Predicate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** EclipseLink's joins. */
final class EclipseLinkJoins extends Joins {

    private final Vendor vendor;
    private final EclipseLinkMappings mappings;
    private final EclipseLinkNodes nodes;
    private final Map<Class<?>, EclipseLinkCriteria> restricted;
    private final Map<Class<?>, Set<Class<?>>> hiding = new HashMap<>();

    /** {@code restricted} are the entities with a tenant or additional criteria. */
    EclipseLinkJoins(
            Vendor vendor,
            EclipseLinkMappings mappings,
            EclipseLinkNodes nodes,
            Map<Class<?>, EclipseLinkCriteria> restricted) {
        this.vendor = vendor;
        this.mappings = mappings;
        this.nodes = nodes;
        this.restricted = restricted;
        for (Object descriptor : mappings.descriptors()) {
            hiding.put((Class<?>) get(descriptor, "getJavaClass"), EclipseLinkCriteria.hidingSubclasses(descriptor));
        }
    }

    /** It leaves tenants and additional criteria out of outer joins. */
    @Override
    public boolean showsTooMuch(Class<?> entity) {
        return restricted.containsKey(entity) || !hidingSubclasses(entity).isEmpty();
    }

    @Override
    public Set<Class<?>> hidingSubclasses(Class<?> entity) {
        return hiding.getOrDefault(entity, Set.of());
    }

    @Override
    public boolean narrows(Class<?> entity) {
        return restricted.containsKey(entity)
                && requireNonNull(restricted.get(entity)).isLocal();
    }

    /** As it does itself for an inner join. */
    @Override
    public void narrow(Join<?, ?> join, Class<?> entity) {
        join.on(criteria(join, entity));
    }

    /** It drops the condition of a join that goes through a link table. */
    @Override
    public boolean keepsOnlyKeys(Class<?> entity, List<String> path) {
        return mappings.linked(entity, path).isPresent();
    }

    @Override
    public boolean losesCriteria(Class<?> entity, List<String> path) {
        return mappings.linked(entity, path)
                .filter(EclipseLinkSelections::hasOwnCriteria)
                .isPresent();
    }

    @Override
    public Optional<Predicate> lackedByOuterJoin(Join<?, ?> join, Class<?> entity) {
        return narrows(entity) ? Optional.of(test(join, entity)) : Optional.empty();
    }

    @Override
    public Optional<Predicate> lackedByRoot(From<?, ?> root, Class<?> entity) {
        return Optional.ofNullable(restricted.get(entity))
                .filter(EclipseLinkCriteria::leftOut)
                .map(any -> test(root, entity));
    }

    private Predicate test(From<?, ?> row, Class<?> entity) {
        return vendor.holds("(?)", List.of(criteria(row, entity)));
    }

    private Expression<Boolean> criteria(From<?, ?> row, Class<?> entity) {
        Object target = node(row);
        List<Class<?>> two = List.of(nodes.type(), nodes.type());
        return nodes.wrap(
                requireNonNull(restricted.get(entity)).expressions().stream()
                        .map(each -> requireNonNull(invoke(get(target, "getBuilder"), "twist", two, each, target)))
                        .reduce((one, other) -> requireNonNull(invoke(one, "and", List.of(nodes.type()), other)))
                        .orElseThrow(),
                Boolean.class);
    }

    @Override
    public Optional<BackReference> backReference(Class<?> owner, String list, String id) {
        return is(mappings.server(), "hasTablePerTenantDescriptors")
                ? Optional.empty()
                : mappings.foreignKey(owner, list).map(field -> new ForeignKey(nodes, field));
    }

    private record ForeignKey(EclipseLinkNodes nodes, Object field) implements BackReference {
        @Override
        public Expression<?> from(From<?, ?> element) {
            return nodes.wrap(
                    invoke(
                            node(element),
                            "getField",
                            List.of(load(nodes.cb(), "internal.helper.DatabaseField")),
                            field),
                    Object.class);
        }
    }
}
