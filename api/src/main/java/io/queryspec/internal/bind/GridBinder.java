package io.queryspec.internal.bind;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.Window;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.GroupPath;
import io.queryspec.internal.path.OperandBinder;
import io.queryspec.internal.path.PathResolver;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Grid;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.GridParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Binds Kendo's {@code aggregate} and {@code group} on top of the root list.
 *
 * @param element where their fields start
 */
record GridBinder(BinderState state, SummaryBinder summaries, ResolvedPath element) {
    View.Many bind(View.Many list, GridParameters asked) {
        ListParts parts = list.parts();
        if (!asked.groups().isEmpty()
                && (!parts.items()
                        || parts.cursors() != null
                        || !list.after().equals(Filter.TRUE)
                        || list.window().from() == Window.End.LAST)) {
            throw Faults.conflict(
                    GridParameters.GROUP,
                    "'group' nests the items of a page, so it needs them, and takes no 'next', 'after' or 'last'.");
        }
        List<Summary.Aggregate> aggregates = new ArrayList<>(parts.aggregates());
        List<Grid.Figure> totals = figures(asked.aggregates(), aggregates, GridParameters.AGGREGATE);
        List<Grid.Level> levels = new ArrayList<>();
        List<Ordering.Key> order = new ArrayList<>();
        for (GridParameters.Group group : asked.groups()) {
            summaries.count(GridParameters.GROUP + "[" + levels.size() + "]");
            Grid.Level level = level(group);
            levels.add(level);
            // Kendo has null below every value.
            order.add(new Ordering.Key(
                    level.grouping().key().parts().get(0),
                    SortKey.Direction.DESCENDING,
                    group.key().direction() == SortKey.Direction.ASCENDING));
        }
        order.addAll(list.ordering().keys());
        return new View.Many(
                list.element(),
                list.membership(),
                levels.isEmpty()
                        ? list.paging()
                        : new View.Paging(new Ordering(order, Ordering.Need.REQUIRED), list.after(), list.window()),
                new ListParts(
                        false,
                        parts.items(),
                        true,
                        new Summary(aggregates, parts.summary().groupings()),
                        parts.cursors(),
                        new Grid(totals, levels)));
    }

    private Grid.Level level(GridParameters.Group group) {
        String field = group.key().path();
        List<String> names = PathResolver.names(field);
        GroupPath path = GroupPath.of(state, element, names, GridParameters.GROUP);
        if (!path.spread().isEmpty() || path.related().isPresent()) {
            throw Faults.unsupported(
                    GridParameters.GROUP,
                    "A grid groups by one plain value of each row, and " + Faults.quote(field)
                            + " is none. Name one, such as genre.name.");
        }
        List<Summary.Aggregate> aggregates = new ArrayList<>();
        List<Grid.Figure> figures = figures(group.aggregates(), aggregates, GridParameters.GROUP);
        // The page is sorted by it.
        new OperandBinder(state, GridParameters.GROUP).operands(element, names);
        Grouping.Key key = summaries.plainKey(path, names, GridParameters.GROUP);
        return new Grid.Level(
                field,
                new Grouping(List.of(), key, Filter.TRUE, View.Paging.NONE, true, new Summary(aggregates, List.of())),
                figures);
    }

    /** Adds to {@code aggregates} what the figures are read from. */
    private List<Grid.Figure> figures(
            List<GridParameters.Aggregate> asked, List<Summary.Aggregate> aggregates, String parameter) {
        state.settings().check(Setting.MAX_TERMS, asked.size(), parameter, "aggregates");
        List<Grid.Figure> figures = new ArrayList<>();
        for (GridParameters.Aggregate each : asked) {
            List<String> names = PathResolver.names(each.field());
            if (each.function().equals("count")) {
                requireKnown(names, parameter);
                figures.add(new Grid.Figure(each.field(), each.function(), OptionalInt.empty(), -1));
                continue;
            }
            Summary.Kind kind = Summary.Kind.named(each.function()).orElse(Summary.Kind.AVG);
            Operand operand = summaries.aggregated(kind, element, names, parameter);
            int place = aggregates.size();
            aggregates.add(new Summary.Aggregate(kind, List.of(), operand));
            if (kind == Summary.Kind.SUM) {
                aggregates.add(new Summary.Aggregate(Summary.Kind.AVG, List.of(), operand));
            }
            figures.add(new Grid.Figure(each.field(), each.function(), OptionalInt.of(place), aggregates.size() - 1));
        }
        return figures;
    }

    /** A count is of rows, so it serves under the name of a value that cannot be compared too. */
    private void requireKnown(List<String> names, String parameter) {
        try {
            new PathResolver(state, PathResolver.Purpose.GROUP, parameter).resolve(element, names);
        } catch (QueryException e) {
            if (e.code() != Fault.Code.UNSUPPORTED) {
                throw e;
            }
        }
    }
}
