package io.queryspec.internal.path;

import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.condition.Conditions;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.settings.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Binds a condition on the elements of a list. All three kinds come down to finding an element: one that passes, or for
 * {@code every} one that fails.
 *
 * @param within the path to the element that the node itself speaks of
 */
public record ElementsBinder(BinderState state, String prefix, String within) {
    Filter bind(Condition.Elements node, PathStart from) {
        List<ResolvedPath.End> ends = lists(node, from);
        if (isProperty(node, ends)) {
            return new ConditionBinder(state, prefix, within).bind(ElementWord.speltOut(node), from);
        }
        List<Filter> found = new ArrayList<>();
        List<QueryException> misfits = new ArrayList<>();
        for (ResolvedPath.End end : ends) {
            state.use(Feature.ELEMENTS, end.resolved().lens());
            found.add(end instanceof ResolvedPath.Late late ? late(node, late) : finding(node, end, misfits));
        }
        // Of two subtypes' lists with one name, the condition need only fit one.
        if (misfits.size() == ends.size()) {
            throw misfits.get(0);
        }
        return signed(node, FilterJoin.any(found));
    }

    public List<ResolvedPath.End> lists(Condition.Elements node, PathStart from) {
        String list = ElementWord.list(node);
        return from.resolve(
                new PathResolver(state, PathResolver.Purpose.LIST, parameter(node)),
                list.isEmpty() ? List.of() : PathResolver.names(list));
    }

    /** Whether the word that a node was spelt with is the name of something there. */
    public static boolean isProperty(Condition.Elements node, List<ResolvedPath.End> ends) {
        return ElementWord.in(node)
                .filter(word -> ends.stream()
                        .anyMatch(end -> end instanceof ResolvedPath.Value
                                && (has(end.resolved(), word) || isKey(node, end.resolved()))))
                .isPresent();
    }

    /** A map itself cannot be compared, so after a list of maps a word that ends the path is a key. */
    private static boolean isKey(Condition.Elements node, ResolvedPath at) {
        return at.type() instanceof ValueType.ListType list
                && list.element().unadapted() instanceof ValueType.MapType
                && Conditions.leaves(node.condition())
                        .allMatch(leaf -> leaf instanceof Condition.Test test
                                && test.path().isEmpty());
    }

    private static boolean has(ResolvedPath at, String name) {
        ValueType type =
                at.type() instanceof ValueType.ListType list ? list.element().unadapted() : at.type();
        return at.type() instanceof ValueType.MapType
                || (type instanceof ObjectType object
                        && (at.lens().findsInFamily(object, name)
                                || object.virtualNames().containsKey(name)));
    }

    private Filter finding(Condition.Elements node, ResolvedPath.End end, List<QueryException> misfits) {
        ResolvedPath at = end.resolved();
        if (!(end instanceof ResolvedPath.Value && at.type() instanceof ValueType.ListType list)) {
            misfits.add(Faults.unsupported(
                    parameter(node),
                    "'" + ElementWord.of(node.quantifier())
                            + "' needs a list before it. Leave it out of a path to one value."));
            return Filter.FALSE;
        }
        Filter passes = Filter.FALSE;
        try {
            passes = onElement(node, at.restart(list.element()));
        } catch (QueryException e) {
            if (e.code() == Fault.Code.LIMIT_EXCEEDED) {
                throw e;
            }
            misfits.add(e);
        }
        return Hop.along(
                Hop.append(at.hops(), new Hop(Step.EACH, state.guards().filter(list.element(), at.lens()))),
                node.quantifier() == Condition.Quantifier.EVERY ? Filter.not(passes) : passes);
    }

    private Filter onElement(Condition.Elements node, ResolvedPath element) {
        return new ConditionBinder(state, prefix, ElementWord.join(within, node.path()))
                .bind(node.condition(), PathStart.element(element));
    }

    /** A real type that has no such list is no fault: it has no element to find. */
    private Filter late(Condition.Elements node, ResolvedPath.Late late) {
        // What is wrong for every type is refused now.
        onElement(
                node, late.resolved().restart(state.model().type(Object.class)).within(null));
        Condition.Elements rest = new Condition.Elements(
                ElementWord.join(
                        String.join(".", late.rest()), ElementWord.in(node).orElse("")),
                node.quantifier(),
                node.condition());
        Map<ValueType, Filter> known = new ConcurrentHashMap<>();
        return Hop.along(
                late.resolved().hops(),
                new Filter.Late(real -> known.computeIfAbsent(real, unused -> {
                    try {
                        return signed(node, bind(rest, late.resolved().restart(real)));
                    } catch (QueryException e) {
                        return Filter.FALSE;
                    }
                })));
    }

    /** From finding an element to the node's holding, and back. */
    private static Filter signed(Condition.Elements node, Filter filter) {
        return node.quantifier() == Condition.Quantifier.SOME ? filter : Filter.not(filter);
    }

    private String parameter(Condition.Elements node) {
        return prefix + "[" + ElementWord.join(within, node.path()) + "]";
    }
}
