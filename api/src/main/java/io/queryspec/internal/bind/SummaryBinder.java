package io.queryspec.internal.bind;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.SortKey;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.order.OrderBinder;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.BindingPosition;
import io.queryspec.internal.path.ConditionBinder;
import io.queryspec.internal.path.GroupPath;
import io.queryspec.internal.path.OperandBinder;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.path.TermFilter;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.select.GroupFields;
import io.queryspec.internal.select.ListFields;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.FieldMerge;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the aggregates and the groupings of a list, and of its groups in turn. */
final class SummaryBinder {
    private final BinderState state;
    private final Faults faults;
    private final ViewBinder views;
    private final Set<String> groupings = new HashSet<>();

    SummaryBinder(BinderState state, Faults faults, ViewBinder views) {
        this.state = state;
        this.faults = faults;
        this.views = views;
    }

    /**
     * Of the properties of a list or a group, binds those that are computed over its elements.
     *
     * @param holder where the list or the group stands
     */
    Summary bind(Map<String, Fields> own, ResolvedPath element, BindingPosition holder) {
        List<Summary.Aggregate> aggregates = new ArrayList<>();
        List<Grouping> bound = new ArrayList<>();
        own.forEach((name, inner) -> faults.attempt(() -> {
            if (name.equals(ListFields.BY)) {
                for (GroupFields fields :
                        GroupFields.of(inner, (path, next) -> GroupPath.hasProperty(state, element, path, next))) {
                    faults.attempt(() -> {
                        bound.add(grouping(fields, element, holder.below(ListFields.BY, holder.lens())));
                    });
                }
            } else if ((name.equals("count") || name.equals("next")) && !inner.equals(Fields.NONE)) {
                throw Faults.unsupported("fields", "Nothing can be selected inside '" + name + "'.");
            }
            Summary.Kind.named(name).ifPresent(kind -> aggregates(kind, List.of(), inner, element, aggregates));
        }));
        return aggregates.isEmpty() && bound.isEmpty() ? Summary.NONE : new Summary(aggregates, bound);
    }

    private void aggregates(
            Summary.Kind kind, List<String> path, Fields level, ResolvedPath element, List<Summary.Aggregate> found) {
        if (level.entries().isEmpty() && path.isEmpty()) {
            throw Faults.syntax(
                    "fields", "Name the properties to take the " + kind + " of, as in " + kind + "(price).");
        }
        if (!path.isEmpty() && !level.options().equals(Options.NONE)) {
            throw Faults.unsupported("fields", "'" + kind + "' takes no options.");
        }
        if (level.entries().isEmpty()) {
            found.add(new Summary.Aggregate(kind, path, aggregated(kind, element, path, "fields")));
        }
        for (Fields.Entry entry : level.entries()) {
            if (entry.equals(FieldMerge.ALSO_BARE)) {
                continue;
            }
            if (!(entry instanceof Fields.Included named) || named.type().isPresent()) {
                throw Faults.syntax("fields", "'" + kind + "' takes properties by their plain names.");
            }
            aggregates(
                    kind,
                    Stream.concat(path.stream(), Stream.of(named.name())).toList(),
                    named.inner(),
                    element,
                    found);
        }
    }

    Operand aggregated(Summary.Kind kind, ResolvedPath element, List<String> names, String parameter) {
        return CallbackCheck.checked(
                List.of(), new OperandBinder(state, parameter).aggregated(kind, element, names), parameter);
    }

    /** Counts a grouping. The subtypes of one level each bind it, under one name. */
    void count(String name) {
        groupings.add(name);
        state.settings().check(Setting.MAX_GROUPINGS, groupings.size(), "fields", "groupings in one request");
    }

    private Grouping grouping(GroupFields fields, ResolvedPath start, BindingPosition by) {
        BindingPosition at = by.below(String.join(".", fields.path()), by.lens());
        count(requireNonNullElse(at.path(), String.join(".", fields.path())));
        RequestedPart requested = RequestedPart.groups(at);
        Options options = views.options(fields.options(), requested);
        ResolvedPath element = start.at(start.position().with(at.variants().with(options, state.settings())));
        GroupPath path = GroupPath.of(state, element, fields.path(), "fields");
        if (!path.spread().isEmpty()
                && !Set.of(GroupFields.KEY, GroupFields.COUNT)
                        .containsAll(fields.own().keySet())) {
            throw GroupPath.onlyCounts("fields");
        }
        if (options.after().isPresent()) {
            throw Faults.unsupported(
                    requested.parameter(Parameter.AFTER), "Groups have no cursor. Page them with limit and skip.");
        }
        ListBinder.refuseLoneDirection(options);
        Grouping.Key key = key(path, fields, at);
        Filter filter = faults.attempt(
                () -> new ConditionBinder(state, requested.parameter(Parameter.SEARCH)).bind(options.search(), path),
                Filter.TRUE);
        List<SortKey> byKey = List.of(new SortKey(GroupFields.KEY, SortKey.Direction.ASCENDING));
        OrderBinder orders = OrderBinder.ofGroups(state, requested.parameter(Parameter.SORT));
        List<Ordering.Key> order = new ArrayList<>(faults.attempt(() -> orders.keys(options.sort(), path), List.of()));
        orders.keys(byKey, path).stream()
                .filter(last ->
                        order.stream().noneMatch(earlier -> earlier.operand().equals(last.operand())))
                .toList()
                .forEach(order::add);
        return new Grouping(
                fields.path(),
                key,
                filter,
                new View.Paging(
                        new Ordering(order, Ordering.Need.REQUIRED),
                        Filter.TRUE,
                        ListBinder.window(state.settings(), ListBinder.Role.GROUPS, requested, options)),
                fields.own().containsKey(GroupFields.COUNT),
                bind(fields.own(), element, at.with(element.position().variants())));
    }

    private Grouping.Key key(GroupPath path, GroupFields fields, BindingPosition at) {
        Fields inside = fields.own().getOrDefault(GroupFields.KEY, Fields.NONE);
        ResolvedPath related = path.related().orElse(null);
        if (related == null) {
            if (!inside.equals(Fields.NONE)) {
                throw Faults.unsupported("fields", "This key is a plain value: nothing can be selected inside it.");
            }
            return plainKey(path, fields.path(), "fields");
        }
        ObjectType type = (ObjectType) related.type();
        if (path.ends().stream()
                .anyMatch(end ->
                        end.resolved().type() != type || !end.resolved().lens().equals(related.lens()))) {
            throw Faults.unsupported(
                    "fields",
                    Faults.quote(String.join(".", fields.path()))
                            + " differs between subtypes, so it has no one key. Group by one of its values.");
        }
        // Only what could be sorted by is grouped by, and that asks whether the id may be seen.
        orderable(path, fields.path(), "fields");
        Operand routes = new Operand(
                path.ends().stream().map(end -> end.resolved().hops()).toList(), null);
        CallbackCheck.checked(path.spread(), routes, "fields");
        List<Operand> parts = Operand.key(type).stream()
                .map(part ->
                        routes.rerouted(route -> Hop.concat(route, part.routes().get(0)), part.type()))
                .toList();
        BindingPosition position = at.below(GroupFields.KEY, related.lens().asClient())
                .with(related.position().variants());
        View.One view = (View.One) views.view(type, RequestedPart.key(type, position, inside));
        return new Grouping.Key(
                path.spread(),
                parts,
                new Grouping.Related(
                        routes,
                        type.stored(),
                        new View.One(
                                view.level(),
                                view.veil() == null
                                        ? view.filter()
                                        : Filter.all(view.filter(), view.veil().filter()),
                                null)),
                keys -> among(parts, keys));
    }

    Grouping.Key plainKey(GroupPath path, List<String> names, String parameter) {
        List<Operand> parts = orderable(path, names, parameter).stream()
                .map(part -> CallbackCheck.checked(path.spread(), part, parameter))
                .toList();
        return new Grouping.Key(path.spread(), parts, null, keys -> among(parts, keys));
    }

    private List<Operand> orderable(GroupPath path, List<String> names, String parameter) {
        return OperandBinder.ofGroups(state, parameter).operands(path.key(), List.of(String.join(".", names)));
    }

    private static Filter among(List<Operand> parts, Collection<List<@Nullable Object>> keys) {
        return Filter.all(IntStream.range(0, parts.size())
                .mapToObj(part -> among(
                        parts.get(part),
                        keys.stream()
                                .<@Nullable Object>map(key -> key.get(part))
                                .distinct()
                                .toList()))
                .toList());
    }

    private static Filter among(Operand operand, List<@Nullable Object> values) {
        PlainType type = operand.type();
        boolean inColumn = operand.routes().stream()
                .flatMap(List::stream)
                .anyMatch(hop ->
                        hop.step() instanceof Step.Read read && read.property().isPacked());
        // A column may be finer than a Date, and would then equal none.
        if (type == null
                || inColumn
                || Date.class.isAssignableFrom(type.javaType())
                || Calendar.class.isAssignableFrom(type.javaType())) {
            return Filter.TRUE;
        }
        Filter test = Filter.in(type, values.stream().filter(Objects::nonNull).toList());
        return Filter.any(List.of(
                TermFilter.where(operand, hops -> TermFilter.Term.present(hops, test)),
                values.stream().anyMatch(Objects::isNull) ? absent(operand) : Filter.FALSE));
    }

    /** An object that is there has a type. */
    private static Filter absent(Operand operand) {
        return TermFilter.where(
                operand,
                hops -> TermFilter.Term.absent(
                        operand.end() instanceof Step.NameOfType ? hops.subList(0, hops.size() - 1) : hops));
    }
}
