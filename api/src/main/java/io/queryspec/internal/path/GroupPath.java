package io.queryspec.internal.path;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.select.GroupFields;
import io.queryspec.internal.select.ListFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A path inside {@code by}, resolved. It is where the search and the sort of its groups start.
 *
 * @param element where the path starts
 * @param spread the hops through its last list
 * @param ends where it ends, by the hops after those
 */
public record GroupPath(ResolvedPath element, List<Hop> spread, List<ResolvedPath.End> ends) implements PathStart {
    private static final String PARAMETER = "fields";

    public static GroupPath of(BinderState state, ResolvedPath element, List<String> names, String parameter) {
        List<ResolvedPath.End> ends =
                new PathResolver(state, PathResolver.Purpose.GROUP, parameter).resolve(element, names);
        List<Hop> spread = spread(ends.get(0));
        for (ResolvedPath.End end : ends) {
            if (end instanceof ResolvedPath.Virtual
                    || end.resolved().type() instanceof ValueType.MapType
                    || (end instanceof ResolvedPath.Value
                            && end.resolved().type() instanceof ObjectType object
                            && !object.hasId())) {
                throw Faults.unsupported(
                        parameter,
                        Faults.quote(String.join(".", names))
                                + " has no one value to group by. Name a property that has.");
            }
            if (!spread(end).equals(spread)) {
                throw Faults.unsupported(
                        parameter,
                        Faults.quote(String.join(".", names)) + " leads through another list in each subtype.");
            }
        }
        return new GroupPath(
                element,
                spread,
                ends.stream()
                        .map(end -> moved(end, hops -> hops.subList(spread.size(), hops.size())))
                        .toList());
    }

    private static List<Hop> spread(ResolvedPath.End end) {
        List<Hop> hops = end.resolved().hops();
        int size = hops.size();
        while (size > 0 && !(hops.get(size - 1).step() instanceof Step.Each)) {
            size--;
        }
        return hops.subList(0, size);
    }

    private static ResolvedPath.End moved(ResolvedPath.End end, UnaryOperator<List<Hop>> change) {
        ResolvedPath at = end.resolved().along(change.apply(end.resolved().hops()));
        return end instanceof ResolvedPath.Late late
                ? new ResolvedPath.Late(at, late.rest())
                : new ResolvedPath.Value(at);
    }

    /** Whether what a path leads to has something of this name inside it. */
    public static boolean hasProperty(BinderState state, ResolvedPath element, List<String> names, String name) {
        return new PathResolver(state, PathResolver.Purpose.GROUP, PARAMETER)
                .resolve(element, names).stream()
                        .map(ResolvedPath.End::resolved)
                        .anyMatch(at -> at.type() instanceof ValueType.MapType
                                || at.lens().findsInFamily(at.type(), name));
    }

    /** The related object that it ends at; empty if it ends in a plain value. */
    public Optional<ResolvedPath> related() {
        return ends.stream()
                .filter(end ->
                        end instanceof ResolvedPath.Value && end.resolved().type() instanceof ObjectType)
                .map(ResolvedPath.End::resolved)
                .findFirst();
    }

    /** Paths from the end of the spread, whose first name stands for the key. */
    public PathStart key() {
        return (resolver, names) ->
                names.isEmpty() ? List.of() : fromKey(resolver, names.subList(1, names.size()), hops -> hops);
    }

    @Override
    public List<ResolvedPath.End> resolve(PathResolver resolver, List<String> names) {
        String word = names.isEmpty() ? "" : ListFields.plain(names.get(0));
        if (word.equals(GroupFields.KEY)) {
            return fromKey(
                    resolver,
                    names.subList(1, names.size()),
                    hops -> Hop.concat(List.of(Hop.of(new Step.Sample())), hops));
        }
        if (!(word.equals(GroupFields.COUNT) && names.size() == 1)
                && Summary.Kind.named(word).isEmpty()) {
            throw new QueryException(
                    Fault.Code.UNKNOWN_PROPERTY,
                    resolver.parameter(),
                    "A group has no property " + Faults.quote(String.join(".", names))
                            + ". It has key, count, and totals such as sum.price.");
        }
        if (!spread.isEmpty() && !word.equals(GroupFields.COUNT)) {
            throw onlyCounts(resolver.parameter());
        }
        return resolver.resolve(
                element.restart(new ValueType.ListType(element.type())),
                Stream.concat(Stream.of("$" + word), names.stream().skip(1)).toList());
    }

    private List<ResolvedPath.End> fromKey(PathResolver resolver, List<String> names, UnaryOperator<List<Hop>> way) {
        List<ResolvedPath.End> found = new ArrayList<>();
        for (ResolvedPath.End end : ends) {
            ResolvedPath.End key = moved(end, way);
            found.addAll(
                    key instanceof ResolvedPath.Late late
                            ? List.of(new ResolvedPath.Late(
                                    late.resolved(),
                                    Stream.concat(late.rest().stream(), names.stream())
                                            .toList()))
                            : resolver.resolve(key.resolved(), names));
        }
        return found;
    }

    /** An object is in each group that it reaches, so totals and subgroups would have its values several times. */
    public static QueryException onlyCounts(String parameter) {
        return Faults.unsupported(
                parameter,
                "The groups of a path through a list have only a key and a count. Ask the list at its end for totals and subgroups.");
    }
}
