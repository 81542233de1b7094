package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What decides which rows of an entity a session sees: its tenant and its additional criteria.
 *
 * @param expressions EclipseLink's own, the entity's and its parents'
 * @param leftOut whether a query on the entity may lack one, since EclipseLink gives no subclass its parent's
 */
record EclipseLinkCriteria(List<Object> expressions, boolean leftOut) {

    /** As an expression prints an attribute of an attribute. */
    private static final Pattern PATH = Pattern.compile("Query Key .*\\s+Query Key");

    static Optional<EclipseLinkCriteria> of(Object descriptor) {
        List<Object> holders = holders(descriptor);
        List<Object> expressions = (holders.isEmpty() ? List.of(descriptor) : holders)
                .stream().flatMap(holder -> added(holder).stream()).toList();
        return expressions.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new EclipseLinkCriteria(expressions, inherits(descriptor) || areLostInSubclass(descriptor)));
    }

    /** Whether a load of many reads some subclass without them. Where those have tables, it reads each with its own criteria alone. */
    static boolean areLostInSubclass(Object descriptor) {
        Object policy = call(descriptor, "getInheritancePolicyOrNull");
        return policy != null
                && is(policy, "hasMultipleTableChild")
                && !holders(descriptor).isEmpty()
                && ((List<?>) get(policy, "getAllChildDescriptors")).stream().anyMatch(EclipseLinkCriteria::inherits);
    }

    private static boolean inherits(Object descriptor) {
        return holders(descriptor).stream().anyMatch(holder -> holder != descriptor);
    }

    /** Those of an entity and its parents that have additional criteria. Of several with the same, the nearest. */
    private static List<Object> holders(Object descriptor) {
        Map<Object, Object> byText = new LinkedHashMap<>();
        for (Object each = descriptor; each != null; each = parent(each)) {
            Object text =
                    read(get(each, "getQueryManager"), "descriptors.DescriptorQueryManager", "additionalCriteria");
            if (text != null) {
                byText.putIfAbsent(text, each);
            }
        }
        return List.copyOf(byText.values());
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
        return expressions.stream().anyMatch(each -> each.toString().contains("Parameter"));
    }

    /** Whether it needs no join of its own, which could not stand in another join's condition. */
    boolean isLocal() {
        return expressions.stream().map(Object::toString).noneMatch(PATH.asPredicate());
    }
}
