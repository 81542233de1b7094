package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;

import java.util.List;
import java.util.Map;

/** What a customizer has done to the query that selects a relation's rows. */
final class EclipseLinkSelections {
    private EclipseLinkSelections() {}

    /** A query that is given as text has no criteria, and a join then has no condition at all. */
    static boolean isText(Object mapping) {
        return is(mapping, "isForeignReferenceMapping")
                && is(mapping, "hasCustomSelectionQuery")
                && call(mapping, "getSelectionCriteria") == null;
    }

    /** Whether its criteria test more than its keys. */
    static boolean hasOwnCriteria(Object mapping) {
        Object criteria = call(mapping, "getSelectionCriteria");
        return criteria != null && terms(criteria) > keyColumns(mapping);
    }

    private static int terms(Object criteria) {
        return is(criteria, "isLogicalExpression")
                ? terms(get(criteria, "getFirstChild")) + terms(get(criteria, "getSecondChild"))
                : 1;
    }

    /** How many columns a relation's own criteria compare, on both sides of a join table. */
    private static int keyColumns(Object mapping) {
        Object table = call(mapping, "getRelationTableMechanism");
        if (table != null) {
            return ((List<?>) get(table, "getSourceKeyFields")).size()
                    + ((List<?>) get(table, "getTargetKeyFields")).size();
        }
        return call(mapping, "getSourceToTargetKeyFields") instanceof Map<?, ?> pairs
                ? pairs.size()
                : call(mapping, "getSourceKeyFields") instanceof List<?> fields ? fields.size() : 0;
    }
}
