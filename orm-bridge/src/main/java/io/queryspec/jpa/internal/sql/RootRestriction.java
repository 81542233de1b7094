package io.queryspec.jpa.internal.sql;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;

/** A Criteria condition of the application's on the root list. */
@FunctionalInterface
public interface RootRestriction {
    jakarta.persistence.criteria.Predicate on(Root<?> root, CriteriaQuery<?> query, CriteriaBuilder builder);
}
