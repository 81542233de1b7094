package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.From;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a translation stands: at an entity or an element, or some embedded properties into it, perhaps at an attribute.
 *
 * @param from the nearest root or join
 * @param type what {@code from} is; null for a plain element
 * @param path the properties from there on, none of them joined
 */
record CriteriaPosition(
        JoinScope scope, From<?, ?> from, @Nullable ObjectType type, List<Property> path) {
    /** A query or subquery, with the joins made in it. */
    record JoinScope(AbstractQuery<?> query, Map<Link, From<?, ?>> joins) {
        JoinScope(AbstractQuery<?> query) {
            this(query, new HashMap<>());
        }
    }

    /**
     * A join. Providers compare their nodes in ways of their own; here only identity counts.
     *
     * @param narrowedTo the entity whose tenant and criteria are added to it, if any
     */
    record Link(
            From<?, ?> from, Property property, @Nullable ObjectType narrowedTo) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Link link
                    && link.from == from
                    && link.property == property
                    && link.narrowedTo == narrowedTo;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(from) ^ property.hashCode();
        }
    }

    static CriteriaPosition root(AbstractQuery<?> query, ObjectType entity) {
        return new CriteriaPosition(new JoinScope(query), query.from(entity.javaType()), entity, List.of());
    }

    CriteriaPosition into(Property property) {
        return new CriteriaPosition(
                scope,
                from,
                type,
                Stream.concat(path.stream(), Stream.of(property)).toList());
    }

    CriteriaPosition along(List<Property> properties) {
        return new CriteriaPosition(scope, from, type, properties);
    }

    Property last() {
        return path.get(path.size() - 1);
    }

    ObjectType entity() {
        return requireNonNull(type);
    }

    jakarta.persistence.criteria.Path<?> value() {
        jakarta.persistence.criteria.Path<?> value = from;
        for (Property property : path) {
            value = value.get(property.attributeName());
        }
        return value;
    }
}
