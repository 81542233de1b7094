package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates the tests on plain values, and gives their values to the provider. */
final class ComparisonTranslator {
    private static final Map<Comparison, String> OPERATORS = Map.of(
            Comparison.IN,
            "in",
            Comparison.GREATER,
            ">",
            Comparison.AT_LEAST,
            ">=",
            Comparison.LESS,
            "<",
            Comparison.AT_MOST,
            "<=");

    private final Vendor vendor;
    private final CriteriaBuilder cb;
    private final Navigator navigator;
    private final Translator.TextSearch textSearch;

    private final Map<Integer, Translator.Binding> parameters = new TreeMap<>();
    private int tests;

    ComparisonTranslator(Vendor vendor, Navigator navigator, Translator.TextSearch textSearch) {
        this.vendor = vendor;
        this.cb = vendor.builder();
        this.navigator = navigator;
        this.textSearch = textSearch;
    }

    /** The parameters made so far, by the index of their values. */
    Map<Integer, Translator.Binding> parameters() {
        return parameters;
    }

    @SuppressWarnings("unchecked") // the binder has given the values the property's own type
    Predicate test(Filter.Test test, ColumnForm form) {
        tests++;
        Expression<?> subject = form.subject();
        String around = form.parameterSql();
        if (around != null) {
            // One fragment, since one of parameters alone makes EclipseLink write all values into the SQL. The subject
            // is wrapped, so that its mapping converts none.
            return vendor.holds(
                    "(? " + OPERATORS.get(test.comparison()) + " ("
                            + String.join(
                                    ", ", Collections.nCopies(test.values().size(), around)) + "))",
                    Stream.concat(
                                    Stream.of(vendor.sqlOver("(?)", String.class, subject)),
                                    test.values().stream().map(slot -> value(slot, form.conversion())))
                            .toList());
        }
        if (test.comparison() == Comparison.IN || test.comparison() == Comparison.VERBATIM) {
            return in(
                    test.comparison() == Comparison.IN ? form : ColumnForm.asMapped(verbatim(subject)), test.values());
        }
        Expression<?> value = value(test.values().get(0), form.conversion());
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
            case REGEX -> vendor.holds(vendor.dialect().regexSql(), List.of(text, given));
            case WORDS -> words(text, given);
            case CONTAINS -> vendor.likeIgnoringCase(text, given, Lifting.LIKE_ESCAPE);
            case IN, VERBATIM, INCLUDES, STARTS_WITH, ENDS_WITH ->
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
        return vendor.holds(
                "(to_tsvector(" + configuration + ", ?) @@ plainto_tsquery(" + configuration + ", ?))",
                List.of(text, words));
    }

    Predicate in(Expression<?> subject, List<Object> slots) {
        return in(ColumnForm.asMapped(subject), slots);
    }

    private Predicate in(ColumnForm form, List<Object> slots) {
        Expression<?> subject = form.subject();
        if (slots.get(0) instanceof Lifting.Slot slot && slot.many()) {
            // The subject is wrapped, so that its mapping does not convert the array.
            return vendor.holds(
                    "(? = any(?))",
                    List.of(
                            vendor.sqlOver("(?)", slot.type().componentType(), subject),
                            value(slot, form.conversion())));
        }
        if (slots.size() == 1) {
            return cb.equal(subject, value(slots.get(0), form.conversion()));
        }
        List<Predicate> lists = new ArrayList<>();
        for (int from = 0; from < slots.size(); from += Statement.LONGEST_LIST) {
            List<Object> some = slots.subList(from, Math.min(slots.size(), from + Statement.LONGEST_LIST));
            lists.add(subject.in(
                    some.stream().map(slot -> value(slot, form.conversion())).toArray(Expression<?>[]::new)));
        }
        return navigator.any(lists);
    }

    /** A slot as a parameter of its own type. */
    Expression<?> value(Object slot) {
        return value(slot, null);
    }

    private Expression<?> value(Object slot, ColumnForm.@Nullable Conversion given) {
        Lifting.Slot place = (Lifting.Slot) slot;
        ColumnForm.Conversion conversion = requireNonNullElse(given, ColumnForm.Conversion.none(place.type()));
        Translator.Binding earlier = parameters.get(place.index());
        ParameterExpression<?> parameter = vendor.plans()
                .parameter(conversion.type(), place.index(), earlier == null ? null : earlier.parameter());
        parameters.putIfAbsent(place.index(), new Translator.Binding(parameter, conversion.function()));
        return parameter;
    }
}
