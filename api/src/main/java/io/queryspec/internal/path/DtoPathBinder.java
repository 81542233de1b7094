package io.queryspec.internal.path;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.access.ComparabilityCheck;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.DtoPath;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.settings.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a view's property along its entity, with the row rules guarding each step.
 *
 * @param name the property's in the view. Faults speak of no other.
 */
public record DtoPathBinder(BinderState state, String parameter, String name) {
    /** From a view to the value of one of its properties, which stands at {@code position} in the query. */
    ResolvedPath follow(ResolvedPath at, Property property, BindingPosition position) {
        if (!(property.backing() instanceof DtoPath path)) {
            throw Faults.unsupported(
                    parameter,
                    Faults.quote(name)
                            + " is computed by its view, so it can be selected, but not searched, sorted or aggregated.");
        }
        new ComparabilityCheck(parameter).check(property, at.lens(), null, name);
        boolean mayBeAbsent = !at.hops().isEmpty() && !at.packed();
        ResolvedPath start = mayBeAbsent && path.total() != null && path.total().startsAtZero()
                ? at.along(Hop.append(at.hops(), Hop.INTO_VIEW))
                : at;
        ResolvedPath end = follow(start, path, property.type()).at(position);
        return end.as(
                end.type() instanceof PlainType stored && property.type() instanceof PlainType declared
                        ? DtoPath.compared(stored, declared)
                        : property.type());
    }

    /** {@code shown} is what the view makes of the end, which may have rules of its own. */
    private ResolvedPath follow(ResolvedPath start, DtoPath path, ValueType shown) {
        ResolvedPath at = start;
        for (int i = 0; i < path.links().size(); i++) {
            DtoPath.Link link = path.links().get(i);
            at = step(at, link, i == path.links().size() - 1 ? shown : link.target());
        }
        DtoPath.Total total = path.total();
        if (total == null) {
            return at;
        }
        ValueType element = ((ValueType.ListType) at.type()).element();
        PathWords words = new PathWords(state, PathResolver.Purpose.SEARCH, parameter);
        return total.argument() == null
                ? words.size(at, element)
                : words.total(at, kind(total), element, argument(at.restart(element), total.argument()));
    }

    private ResolvedPath step(ResolvedPath at, DtoPath.Link link, ValueType guarded) {
        Property property = link.property();
        boolean inEntity = at.entersEntity(link.holder());
        ComparabilityCheck comparability = new ComparabilityCheck(parameter);
        if (at.packed()) {
            comparability.refuseComputed(property, name);
        }
        comparability.check(property, at.lens(), inEntity ? link.holder() : null, name);
        state.settings().check(Setting.MAX_RELATIONS, at.relationsWith(property), parameter, "relations in one path");
        ResolvedPath next = at.into(property, state.guards().filter(guarded, at.lens()), at.position())
                .as(link.target());
        return at.packed() ? next : next.within(inEntity ? property : null);
    }

    private static Summary.Kind kind(DtoPath.Total total) {
        return Summary.Kind.named(total.word()).orElseThrow();
    }

    private Operand argument(ResolvedPath element, DtoPath argument) {
        ResolvedPath end = follow(
                element,
                argument,
                argument.links().isEmpty() ? element.type() : argument.last().target());
        return Operand.of(end.hops(), (PlainType) end.type());
    }

    /** What is asked of the list at the end of a path for its total; null for a count. */
    public Summary.@Nullable Aggregate aggregate(DtoPath path, Lens lens) {
        DtoPath.Total total = requireNonNull(path.total());
        ResolvedPath element =
                ResolvedPath.start(((ValueType.ListType) path.last().target()).element(), lens);
        return total.argument() == null
                ? null
                : new Summary.Aggregate(kind(total), List.of(), argument(element, total.argument()));
    }
}
