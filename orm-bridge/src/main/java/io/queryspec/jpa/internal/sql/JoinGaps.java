package io.queryspec.jpa.internal.sql;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Predicate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a provider leaves out of a join or a root, and the conditions that make up for it. */
record JoinGaps(Navigator navigator, Vendor vendor) {
    /** Whether a left join to this to-one would lose its conditions, so that it must be entered like a list of at most one. */
    boolean mustEnter(CriteriaPosition at, Step.Read read) {
        if (read.property().storage() != OrmMapping.Storage.TO_ONE) {
            return false;
        }
        CriteriaPosition toOne = at.into(read.property());
        AttributePath relation = navigator.attribute(toOne);
        if (!vendor.joins().keepsOnlyKeys(relation.entity().javaType(), relation.names())) {
            return false;
        }
        if (navigator.isNarrowed(toOne, read)) {
            return true;
        }
        if (losesCriteria(toOne)
                && read.sight() == Step.Sight.STORED
                && !Statement.reachable(read.property(), vendor).equals(Filter.TRUE)) {
            throw new IllegalStateException("No join along " + read.property()
                    + " has the relation's own criteria without those of its target, as a row rule needs."
                    + " Map its join table as an entity.");
        }
        return losesCriteria(toOne);
    }

    /** Whether a left join to the relation that a place is at finds rows that are not the relation's. */
    boolean losesCriteria(CriteriaPosition at) {
        AttributePath relation = navigator.attribute(at);
        return vendor.joins().losesCriteria(relation.entity().javaType(), relation.names());
    }

    /** What the provider has left out of the join that {@link Navigator#spread} made. */
    Optional<Predicate> lackedBySpread(CriteriaPosition element) {
        return element.type() == null
                ? Optional.empty()
                : vendor.joins()
                        .lackedByOuterJoin(
                                (Join<?, ?>) element.from(), element.entity().javaType());
    }

    /** The conditions, and what the provider leaves out of a query that starts at this place. */
    List<Predicate> completed(CriteriaPosition root, List<Predicate> conditions) {
        return Stream.of(
                        conditions.stream(),
                        vendor.joins().lackedByRoot(root.from(), root.entity().javaType()).stream(),
                        lackedForSubclasses(root).stream())
                .flatMap(tests -> tests)
                .toList();
    }

    /** For each subclass that hides rows: the entity that a place is in is of another class, or a query on that one finds it. */
    List<Predicate> lackedForSubclasses(CriteriaPosition at) {
        Set<Class<?>> hiding = vendor.joins().hidingSubclasses(at.entity().javaType());
        return at.entity().concrete().stream()
                .filter(type -> hiding.contains(type.javaType()))
                .map(type -> vendor.builder()
                        .or(
                                vendor.builder().notEqual(at.from().type(), type.javaType()),
                                navigator
                                        .subqueries()
                                        .exists(navigator.subqueries().nest(at, type, Object.class), List.of())))
                .toList();
    }

    /** The same where a place has just been entered. */
    List<Predicate> lackedByEntering(CriteriaPosition at) {
        return at.type() != null && navigator.isJustEntered(at) ? lackedForSubclasses(at) : List.of();
    }

    boolean mayStopAtLink(AttributePath relation) {
        return vendor.joins().mayStopAtLink(relation.entity().javaType(), relation.names());
    }

    /** Without a condition, the target's table is left out for a link table's key. With a composite id, that must name another column. */
    Predicate reaching(CriteriaPosition target, AttributePath relation) {
        CriteriaBuilder cb = vendor.builder();
        List<Property> ids = target.entity().ids();
        if (!mayStopAtLink(relation)
                || relation.last().storage() == OrmMapping.Storage.TO_ONE
                || (ids.size() == 1 && ids.get(0).storage() == OrmMapping.Storage.COLUMN)) {
            return cb.conjunction();
        }
        return target.entity().properties().stream()
                .filter(property ->
                        property.storage() == OrmMapping.Storage.COLUMN && !property.isId() && !property.isAlias())
                .findFirst()
                .map(column -> target.into(column).value())
                .map(value -> cb.or(cb.isNull(value), cb.isNotNull(value)))
                .orElseThrow(
                        () -> new IllegalStateException(
                                "Hibernate would leave out the restriction of the join table of " + relation.last()
                                        + ", since its target has no column beside a composite id. Map that table as an entity."));
    }
}
