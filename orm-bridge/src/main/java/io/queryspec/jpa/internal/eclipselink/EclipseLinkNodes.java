package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;
import static java.util.Objects.requireNonNull;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Goes between Criteria and EclipseLink's own expressions.
 *
 * @param type the class of those
 */
record EclipseLinkNodes(CriteriaBuilder cb, Class<?> type) {

    static Object node(Expression<?> expression) {
        return get(expression, "getCurrentNode");
    }

    @SuppressWarnings("unchecked") // fromExpression returns an expression of the type that it is given
    <T> Expression<T> wrap(@Nullable Object node, Class<T> result) {
        return (Expression<T>) requireNonNull(invoke(cb, "fromExpression", List.of(type, Class.class), node, result));
    }
}
