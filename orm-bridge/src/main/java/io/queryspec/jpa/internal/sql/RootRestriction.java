package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;

/** A Criteria condition of the application's on the root list. */
@FunctionalInterface
public interface RootRestriction {
    jakarta.persistence.criteria.Predicate on(Root<?> root, CriteriaQuery<?> query, CriteriaBuilder builder);

    /** Carries what a restriction throws past the handling of failed statements, since it is the application's to map. */
    final class Failure extends RuntimeException {

        private static final long serialVersionUID = 1L;

        Failure(RuntimeException own) {
            super(own);
        }

        RuntimeException own() {
            return (RuntimeException) requireNonNull(getCause());
        }
    }
}
