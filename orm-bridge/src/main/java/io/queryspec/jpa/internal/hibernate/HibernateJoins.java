package io.queryspec.jpa.internal.hibernate;

import io.queryspec.jpa.internal.vendor.BareOr;
import io.queryspec.jpa.internal.vendor.Joins;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hibernate.engine.spi.SessionFactoryImplementor;

/** Hibernate's joins. */
final class HibernateJoins extends Joins {

    private final SessionFactoryImplementor sessions;
    private final HibernateMappings mappings;
    private final Set<Class<?>> filtered;
    private final Set<Class<?>> hiddenBehindKeys;
    private final Map<String, List<BareOr>> bareOrs;

    /** {@code filtered} are the entities with a filter that a load by key leaves out. */
    HibernateJoins(SessionFactoryImplementor sessions, HibernateMappings mappings, Set<Class<?>> filtered) {
        this.sessions = sessions;
        this.mappings = mappings;
        this.filtered = filtered;
        HibernateFilters filters = new HibernateFilters(sessions);
        this.hiddenBehindKeys = filters.hiddenBehindKeys();
        this.bareOrs = filters.bareOrs();
    }

    /** A query on an entity applies all its filters, but the join of a to-one only those that are applied to loads by key. */
    @Override
    public boolean showsTooMuch(Class<?> entity) {
        return filtered.contains(entity) || hiddenBehindKeys.contains(entity);
    }

    /** It puts a link's conditions on the target's table, and takes the id of an inverse to-one from the link whatever the target has. */
    @Override
    public boolean mayStopAtLink(Class<?> entity, List<String> path) {
        return HibernateFilters.mayStopAtLink(mappings.part(entity, path));
    }

    @Override
    public List<BareOr> bareOrs(Class<?> entity, List<String> path) {
        return bareOrs.isEmpty()
                ? List.of()
                : mappings.role(entity, path).map(bareOrs::get).orElse(List.of());
    }

    @Override
    public boolean isOn(BareOr filter, EntityManager em) {
        return HibernateVendor.implementor(em)
                .getLoadQueryInfluencers()
                .getEnabledFilterNames()
                .contains(filter.filter());
    }

    /** A collection has filters and restrictions of its own, and lacks some of its elements'. */
    @Override
    public Optional<BackReference> backReference(Class<?> owner, String list, String id) {
        return sessions.getDefinedFilterNames().isEmpty()
                ? mappings.mappedBy(owner, list).map(back -> new ToOne(back, id))
                : Optional.empty();
    }

    private record ToOne(String name, String id) implements BackReference {
        @Override
        public Expression<?> from(From<?, ?> element) {
            return element.get(name).get(id);
        }
    }

    /** Unless an outer join is correlated, Hibernate joins it or its parent anew inside, without their tenant and restrictions. */
    @Override
    public From<?, ?> seenFrom(Subquery<?> subquery, From<?, ?> outer) {
        return outer instanceof Join<?, ?> join && join.getJoinType() == JoinType.LEFT
                ? subquery.correlate(join)
                : outer;
    }

    @Override
    public JoinType embeddableJoin() {
        return JoinType.LEFT;
    }
}
