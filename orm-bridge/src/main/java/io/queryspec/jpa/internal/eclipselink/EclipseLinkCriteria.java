package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What decides which rows of an entity a session sees: its tenant and its additional criteria.
 *
 * @param expression one of EclipseLink's own
 * @param inherited whether it is a parent's, which EclipseLink leaves out of a query on the subclass
 */
record EclipseLinkCriteria(Object expression, boolean inherited) {

    /** As an expression prints an attribute of an attribute. */
    private static final Pattern PATH = Pattern.compile("Query Key .*\\s+Query Key");

    static Optional<EclipseLinkCriteria> of(Object descriptor) {
        return Stream.iterate(descriptor, Objects::nonNull, EclipseLinkCriteria::parent)
                .filter(each -> is(get(each, "getQueryManager"), "hasAdditionalCriteria"))
                .findFirst()
                .flatMap(holder -> added(holder).map(found -> new EclipseLinkCriteria(found, holder != descriptor)))
                .or(() -> added(descriptor).map(found -> new EclipseLinkCriteria(found, false)));
    }

    private static @Nullable Object parent(Object descriptor) {
        Object policy = call(descriptor, "getInheritancePolicyOrNull");
        return policy == null ? null : call(policy, "getParentDescriptor");
    }

    /** What it adds to each query on an entity, if that is more than the joins of the entity's own tables. */
    private static Optional<Object> added(Object descriptor) {
        Object queries = get(descriptor, "getQueryManager");
        return Optional.ofNullable(call(queries, "getAdditionalJoinExpression"))
                .filter(added -> !added.toString()
                        .equals(Objects.toString(call(queries, "getMultipleTableJoinExpression"), "")));
    }

    boolean hasParameters() {
        return expression.toString().contains("Parameter");
    }

    /** Whether it needs no join of its own, which could not stand in another join's condition. */
    boolean isLocal() {
        return !PATH.matcher(expression.toString()).find();
    }
}
