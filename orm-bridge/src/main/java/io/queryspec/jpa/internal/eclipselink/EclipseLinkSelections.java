package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a customizer has done to the query that selects a relation's rows. */
final class EclipseLinkSelections {
    /** {@code ExpressionOperator.And}. */
    private static final int AND = 1;

    /** {@code ExpressionOperator.Equal}. */
    private static final int EQUAL = 4;

    private static final String FIELD = "isFieldExpression";
    private static final String PARAMETER = "isParameterExpression";

    private EclipseLinkSelections() {}

    /** A query that is given as text has no criteria, and a join then has no condition at all. */
    static boolean isText(Object mapping) {
        return is(mapping, "isForeignReferenceMapping")
                && is(mapping, "hasCustomSelectionQuery")
                && call(mapping, "getSelectionCriteria") == null;
    }

    /** Whether its rows are selected by anything but the equality of each of its keys. */
    static boolean hasOwnCriteria(Object mapping) {
        if (!is(mapping, "isForeignReferenceMapping")) {
            return false;
        }
        Object criteria = call(mapping, "getSelectionCriteria");
        return is(mapping, "hasCustomSelectionQuery") || (criteria != null && !areJust(keys(mapping), criteria));
    }

    private static boolean areJust(List<Equality> keys, Object criteria) {
        List<Object> terms = terms(criteria).toList();
        return terms.size() == keys.size()
                && keys.stream().allMatch(key -> terms.stream().anyMatch(key::isTestedBy));
    }

    static Stream<Object> terms(Object criteria) {
        return is(criteria, "isLogicalExpression") && hasOperator(criteria, AND)
                ? Stream.concat(terms(get(criteria, "getFirstChild")), terms(get(criteria, "getSecondChild")))
                : Stream.of(criteria);
    }

    private static boolean hasOperator(Object term, int selector) {
        return get(get(term, "getOperator"), "getSelector").equals(selector);
    }

    /** What EclipseLink itself compares for a relation, each the way round that it writes it. */
    private static List<Equality> keys(Object mapping) {
        Object table = call(mapping, "getRelationTableMechanism");
        if (table != null) {
            return Stream.concat(
                            paired(table, "getSourceRelationKeyFields", "getSourceKeyFields", PARAMETER),
                            paired(table, "getTargetKeyFields", "getTargetRelationKeyFields", FIELD))
                    .toList();
        }
        if (call(mapping, "getSourceToTargetKeyFields") instanceof Map<?, ?> pairs) {
            return pairs.entrySet().stream()
                    .map(pair -> new Equality(pair.getValue(), pair.getKey(), PARAMETER))
                    .toList();
        }
        String references =
                is(mapping, "isDirectCollectionMapping") ? "getReferenceKeyFields" : "getTargetForeignKeyFields";
        return paired(mapping, references, "getSourceKeyFields", PARAMETER).toList();
    }

    private static Stream<Equality> paired(Object holder, String fields, String others, String kind) {
        return call(holder, fields) instanceof List<?> left && call(holder, others) instanceof List<?> right
                ? IntStream.range(0, left.size()).mapToObj(i -> new Equality(left.get(i), right.get(i), kind))
                : Stream.empty();
    }

    /** Of a field with another, which is a {@link #PARAMETER} if it is the owner's, and else a {@link #FIELD}. */
    private record Equality(Object field, Object other, String kind) {
        boolean isTestedBy(Object term) {
            return is(term, "isRelationExpression")
                    && hasOperator(term, EQUAL)
                    && names(get(term, "getFirstChild"), FIELD, field)
                    && names(get(term, "getSecondChild"), kind, other);
        }

        /** Behind a query key, the same field is another row's. */
        private static boolean names(Object side, String kind, Object field) {
            Object base = call(side, "getBaseExpression");
            return is(side, kind)
                    && field.equals(call(side, "getField"))
                    && (base == null || !is(base, "isQueryKeyExpression"));
        }
    }
}
