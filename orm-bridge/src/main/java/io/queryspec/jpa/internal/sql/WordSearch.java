package io.queryspec.jpa.internal.sql;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;

/** The application's own full-text search. */
@FunctionalInterface
public interface WordSearch {
    jakarta.persistence.criteria.Predicate hasWords(
            CriteriaBuilder builder, Expression<String> text, Expression<String> words);
}
