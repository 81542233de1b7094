package io.queryspec.jpa.internal.sql;

import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Translates the tests on plain values, and gives their values to the provider. */
final class ComparisonTranslator {

    private final Vendor vendor;
    private final CriteriaBuilder cb;
    private final Navigator navigator;
    private final Translator.TextSearch textSearch;
    private final List<Object> values;
    private final Map<Integer, ParameterExpression<?>> parameters = new TreeMap<>();
    private int tests;

    ComparisonTranslator(Vendor vendor, Navigator navigator, Translator.TextSearch textSearch, List<Object> values) {
        this.vendor = vendor;
        this.cb = vendor.builder();
        this.navigator = navigator;
        this.textSearch = textSearch;
        this.values = values;
    }

    /** The parameters made so far, by the index of their values. */
    Map<Integer, ParameterExpression<?>> parameters() {
        return parameters;
    }

    @SuppressWarnings("unchecked") // the binder has given the values the property's own type
    Predicate test(Filter.Test test, Expression<?> subject) {
        tests++;
        if (test.comparison() == Comparison.IN || test.comparison() == Comparison.VERBATIM) {
            return in(test.comparison() == Comparison.IN ? subject : verbatim(subject), test.values());
        }
        Expression<?> value = value(test.values().get(0));
        Expression<String> text = (Expression<String>) subject;
        Expression<String> given = (Expression<String>) value;
        Expression<Comparable<Object>> left = (Expression<Comparable<Object>>) ordered(subject, test.type());
        Expression<Comparable<Object>> right = (Expression<Comparable<Object>>) ordered(value, test.type());
        return switch (test.comparison()) {
            case GREATER -> cb.greaterThan(left, right);
            case AT_LEAST -> cb.greaterThanOrEqualTo(left, right);
            case LESS -> cb.lessThan(left, right);
            case AT_MOST -> cb.lessThanOrEqualTo(left, right);
            case EQUAL_IGNORE_CASE -> vendor.equalIgnoringCase(text, given);
            case REGEX -> cb.isTrue(vendor.sql(vendor.dialect().regexSql(), Boolean.class, List.of(text, given)));
            case WORDS -> words(text, given);
            case CONTAINS -> vendor.likeIgnoringCase(text, given, Lifting.LIKE_ESCAPE);
            case IN, VERBATIM, STARTS_WITH, ENDS_WITH ->
                throw new IllegalStateException(test.comparison() + " has been lifted or translated by now");
        };
    }

    /** How many tests it has made. */
    int tests() {
        return tests;
    }

    Expression<?> verbatim(Expression<?> text) {
        return vendor.dialect()
                .verbatimSql()
                .<Expression<?>>map(sql -> vendor.sql(sql, String.class, List.of(text)))
                .orElse(text);
    }

    /** MariaDB's UUID type sorts by its groups in reverse. */
    Expression<?> ordered(Expression<?> value, @Nullable PlainType type) {
        boolean swapped = type != null && type.kind() == PlainType.Kind.UUID && vendor.dialect() == Dialect.MARIADB;
        return swapped ? vendor.sql("concat(?)", String.class, List.of(value)) : value;
    }

    private Predicate words(Expression<String> text, Expression<String> words) {
        WordSearch own = textSearch.own();
        if (own != null) {
            return own.hasWords(cb, text, words);
        }
        // A GIN index serves only the bare operator, with the configuration as a literal.
        String configuration = "'" + textSearch.configuration() + "'";
        return cb.isTrue(vendor.sql(
                "(to_tsvector(" + configuration + ", ?) @@ plainto_tsquery(" + configuration + ", ?))",
                Boolean.class,
                List.of(text, words)));
    }

    Predicate in(Expression<?> subject, List<Object> slots) {
        if (slots.get(0) instanceof Lifting.Slot slot && slot.many()) {
            return cb.isTrue(vendor.sql("(? = any(?))", Boolean.class, List.of(subject, value(slot))));
        }
        if (slots.size() == 1) {
            return vendor.bindsLiterals()
                    ? cb.equal(subject, literal(slots.get(0)))
                    : cb.equal(subject, value(slots.get(0)));
        }
        List<Predicate> lists = new ArrayList<>();
        for (int from = 0; from < slots.size(); from += Lifting.LONGEST_LIST) {
            List<Object> some = slots.subList(from, Math.min(slots.size(), from + Lifting.LONGEST_LIST));
            lists.add(
                    vendor.bindsLiterals()
                            ? subject.in(some.stream().map(this::literal).toList())
                            : subject.in(some.stream().map(this::value).toArray(Expression<?>[]::new)));
        }
        return navigator.any(lists);
    }

    private Expression<?> value(Object slot) {
        Lifting.Slot place = (Lifting.Slot) slot;
        return vendor.bindsLiterals()
                ? cb.literal(literal(slot))
                : parameters.computeIfAbsent(place.index(), index -> cb.parameter(place.type()));
    }

    private Object literal(Object slot) {
        return values.get(((Lifting.Slot) slot).index());
    }
}
