package io.queryspec.jpa;

import io.queryspec.QuerySetup;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;

/** The application's own full-text search, in place of the database's. It serves {@code search[name]=~words}. */
@FunctionalInterface
public interface FullText extends QuerySetup.Extension {
    /**
     * Holds where the text has all the words. It is asked separately for each word marked with a minus, and negated.
     *
     * @param words the client's words, as a bound parameter
     */
    jakarta.persistence.criteria.Predicate hasWords(
            CriteriaBuilder builder, Expression<String> text, Expression<String> words);
}
