package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.read;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
        Collection<Object> holders = holders(descriptor).values();
        List<Object> expressions = (holders.isEmpty() ? List.of(descriptor) : holders)
                .stream().flatMap(holder -> added(holder).stream()).toList();
        return expressions.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new EclipseLinkCriteria(expressions, inherits(descriptor) || areLostInSubclass(descriptor)));
    }

    /** Whether a load of many reads some subclass without them. */
    static boolean areLostInSubclass(Object descriptor) {
        return !holders(descriptor).isEmpty() && readApart(descriptor).anyMatch(EclipseLinkCriteria::inherits);
    }

    /** The subclasses that a load of an entity reads with criteria that the entity does not have. */
    static Set<Class<?>> hidingSubclasses(Object descriptor) {
        return readApart(descriptor)
                .filter(child -> addsTo(descriptor, child))
                .map(child -> (Class<?>) get(child, "getJavaClass"))
                .collect(toSet());
    }

    private static boolean addsTo(Object parent, Object child) {
        return !holders(parent).keySet().containsAll(holders(child).keySet())
                || !conditions(parent).containsAll(conditions(child));
    }

    /** The terms that neither join its tables nor test its class. A customizer's criteria have no text, and show only here. */
    private static List<String> conditions(Object descriptor) {
        List<String> own = Stream.iterate(descriptor, Objects::nonNull, EclipseLinkCriteria::parent)
                .flatMap(each -> Stream.concat(
                        terms(get(each, "getQueryManager"), "getMultipleTableJoinExpression"),
                        terms(get(each, "getInheritancePolicy"), "getOnlyInstancesExpression")))
                .toList();
        return terms(get(descriptor, "getQueryManager"), "getAdditionalJoinExpression")
                .filter(term -> !own.contains(term))
                .toList();
    }

    private static Stream<String> terms(Object holder, String getter) {
        return Stream.ofNullable(call(holder, getter))
                .flatMap(EclipseLinkSelections::terms)
                .map(Object::toString);
    }

    /** Where subclasses have tables, a load reads each by itself, with its own criteria alone. */
    private static Stream<?> readApart(Object descriptor) {
        Object policy = call(descriptor, "getInheritancePolicyOrNull");
        return policy != null && is(policy, "hasMultipleTableChild")
                ? ((List<?>) get(policy, "getAllChildDescriptors")).stream()
                : Stream.empty();
    }

    private static boolean inherits(Object descriptor) {
        return holders(descriptor).values().stream().anyMatch(holder -> holder != descriptor);
    }

    /** The additional criteria of an entity and its parents, as text, each with the nearest class that has it. */
    private static Map<Object, Object> holders(Object descriptor) {
        Map<Object, Object> byText = new LinkedHashMap<>();
        for (Object each = descriptor; each != null; each = parent(each)) {
            Object queries = get(each, "getQueryManager");
            if (is(queries, "hasAdditionalCriteria")) {
                byText.putIfAbsent(
                        requireNonNull(read(queries, "descriptors.DescriptorQueryManager", "additionalCriteria")),
                        each);
            }
        }
        return byText;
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
