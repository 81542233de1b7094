package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.load;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkNodes.node;
import static java.util.Objects.requireNonNull;

import io.queryspec.jpa.internal.vendor.Joins;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** EclipseLink's joins. */
final class EclipseLinkJoins extends Joins {

    private final EclipseLinkMappings mappings;
    private final EclipseLinkNodes nodes;
    private final Set<Class<?>> restricted;

    /** {@code restricted} are the entities with a tenant or additional criteria. */
    EclipseLinkJoins(EclipseLinkMappings mappings, EclipseLinkNodes nodes, Set<Class<?>> restricted) {
        this.mappings = mappings;
        this.nodes = nodes;
        this.restricted = restricted;
    }

    /** It leaves tenants and additional criteria out of outer joins. */
    @Override
    public boolean showsTooMuch(Class<?> entity) {
        return restricted.contains(entity);
    }

    @Override
    public boolean narrows(Class<?> entity) {
        return restricted.contains(entity);
    }

    /** As it does itself for an inner join. */
    @Override
    public void narrow(Join<?, ?> join, Class<?> entity) {
        Object criteria =
                get(get(requireNonNull(mappings.descriptor(entity)), "getQueryManager"), "getAdditionalJoinExpression");
        Object target = node(join);
        join.on(nodes.wrap(
                invoke(get(target, "getBuilder"), "twist", List.of(nodes.type(), nodes.type()), criteria, target),
                Boolean.class));
    }

    @Override
    public Optional<Function<From<?, ?>, Expression<?>>> backReference(Class<?> owner, String list, String id) {
        return is(mappings.server(), "hasTablePerTenantDescriptors")
                ? Optional.empty()
                : mappings.foreignKey(owner, list)
                        .map(field -> element -> nodes.wrap(
                                invoke(
                                        node(element),
                                        "getField",
                                        List.of(load(nodes.cb(), "internal.helper.DatabaseField")),
                                        field),
                                Object.class));
    }
}
