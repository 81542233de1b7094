package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A Criteria condition of the application's on the root list. */
@FunctionalInterface
public interface RootRestriction {
    jakarta.persistence.criteria.@Nullable Predicate on(Root<?> root, CriteriaQuery<?> query, CriteriaBuilder builder);

    /** The order is the client's or the default sort, so one that a restriction sets is taken off. The log says so once for each {@code source}. */
    static RootRestriction withoutOrder(Class<?> source, RootRestriction restriction) {
        return (root, query, builder) -> {
            jakarta.persistence.criteria.Predicate condition = restriction.on(root, query, builder);
            if (query.getOrderList() != null && !query.getOrderList().isEmpty()) {
                query.orderBy(List.of());
                if (Warned.SOURCES.add(source.getName())) {
                    System.getLogger("io.queryspec")
                            .log(
                                    System.Logger.Level.WARNING,
                                    source.getName()
                                            + " calls orderBy inside JpaQuery.where, where it has no effect. Use JpaQuery.defaultSort.");
                }
            }
            return condition;
        };
    }

    final class Warned {
        private static final Set<String> SOURCES = ConcurrentHashMap.newKeySet();

        private Warned() {}
    }

    /** Carries what a restriction throws past the handling of failed statements, since it is the application's to map. */
    final class Failure extends RuntimeException {

        private static final long serialVersionUID = 1L;

        Failure(RuntimeException own) {
            super(own);
        }

        public RuntimeException own() {
            return (RuntimeException) requireNonNull(getCause());
        }
    }
}
