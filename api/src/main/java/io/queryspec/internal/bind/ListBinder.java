package io.queryspec.internal.bind;

import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.Window;
import io.queryspec.internal.access.ComparabilityCheck;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.order.OrderBinder;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.ConditionBinder;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.select.ListFields;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.GridParameters;
import io.queryspec.internal.syntax.OptionsDraft;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds what is asked of a list: its search, order, window, count and cursor. */
final class ListBinder {
    /** Who searches, sorts and pages the root list. */
    enum PagedBy {
        LIBRARY,
        /** Its cursors are the application's own, and are not read here. */
        APPLICATION
    }

    private final BinderState state;
    private final Settings settings;
    private final Faults faults;
    private final SummaryBinder summaries;
    private final PagedBy pagedBy;

    ListBinder(BinderState state, Faults faults, SummaryBinder summaries, PagedBy pagedBy) {
        this.summaries = summaries;
        this.state = state;
        this.settings = state.settings();
        this.faults = faults;
        this.pagedBy = pagedBy;
    }

    /** {@code guard} is what the row rules leave to the list, once the element's view has taken what it reveals. */
    View.Many bind(
            ValueType type, View element, Filter guard, ListFields fields, RequestedPart requested, Options options) {
        ResolvedPath from = requested.start(type);
        refuseLoneDirection(options);
        if (!(options.sort().isEmpty() && options.search().equals(Condition.always()))) {
            String parameter = requested.parameter(options.sort().isEmpty() ? Parameter.SEARCH : Parameter.SORT);
            if (type instanceof PlainType) {
                throw Faults.unsupported(parameter, "A list of plain values cannot be searched or sorted.");
            }
            refuseSelectOnly(from, parameter);
        }
        Filter search = faults.attempt(
                () -> new ConditionBinder(state, requested.parameter(Parameter.SEARCH)).bind(options.search(), from),
                Filter.TRUE);
        OrderBinder orders = new OrderBinder(state, requested.parameter(Parameter.SORT));
        Ordering ordering = element instanceof View.One one && one.veil() != null
                ? OrderBinder.byId(type)
                : faults.attempt(() -> orders.bind(options.sort(), from, requested.property()), OrderBinder.byId(type));
        boolean ownOrder = requested.isAnswer()
                && options.sort().isEmpty()
                && !state.rootSort().isEmpty();
        Optional<Ordering> visible = ownOrder ? orders.ifVisible(state.rootSort(), from) : Optional.empty();
        ordering = ownOrder ? visible.orElseGet(() -> orders.trusted(state.rootSort(), type)) : ordering;
        Role role = requested.isRoot() ? Role.ROOT : type.unadapted().isIdentified() ? Role.RELATION : Role.VALUES;
        Window window =
                faults.attempt(() -> window(settings, role, requested, options), new Window(0, 1, Window.End.FIRST));

        Filter after = Filter.TRUE;
        Function<List<@Nullable Object>, String> next = null;
        if (fields.own().containsKey("next") || options.after().isPresent()) {
            if (ownOrder && visible.isEmpty()) {
                throw Faults.unsupported(
                        requested.parameter(Parameter.AFTER),
                        "'next' and 'after' need a sort here. Give one, or use skip.");
            }
            if (type instanceof ObjectType view && view.isDto()) {
                ordering = orders.upToIdOfView(ordering, from).orElse(new Ordering(List.of(), ordering.need()));
            }
            if (pagedBy == PagedBy.LIBRARY) {
                ordering = OrderBinder.withShownIds(
                        ordering, type, real -> CursorFormat.showsId(real, requested.lens(), state.guards()));
            }
            CursorFormat cursors = cursors(type, ordering, window, requested);
            if (pagedBy == PagedBy.LIBRARY && fields.own().containsKey("next")) {
                CallbackCheck.checkCursor(
                        type, ordering, fields.own().containsKey("items"), requested.parameter(Parameter.AFTER));
            }
            ordering = new Ordering(ordering.keys(), Ordering.Need.REQUIRED);
            next = fields.own().containsKey("next") ? values -> cursors.next(values, options.after()) : null;
            after = pagedBy == PagedBy.LIBRARY
                    ? options.after().map(cursors::after).orElse(Filter.TRUE)
                    : after;
        }
        View.Many list = new View.Many(
                element,
                new View.Membership(Filter.all(guard, search), !search.equals(Filter.TRUE)),
                new View.Paging(ordering, after, window),
                parts(fields, from, requested, next));
        GridParameters grid =
                requested.isAnswer() ? GridParameters.of(state.tree().at(""), settings) : null;
        if (grid == null || grid.isEmpty()) {
            return list;
        }
        refuseOfApplication(
                grid.groups().isEmpty() ? "aggregates" : "groups",
                grid.groups().isEmpty() ? GridParameters.AGGREGATE : GridParameters.GROUP);
        return new GridBinder(state, summaries, from).bind(list, grid);
    }

    /** Values are parts of the property that holds them. Objects with an id have properties that speak for themselves. */
    private static void refuseSelectOnly(ResolvedPath element, String parameter) {
        Property holder = element.position().selectOnly();
        if (holder != null && !element.type().innermost().isIdentified()) {
            new ComparabilityCheck(parameter).check(holder, element.lens(), null, holder.name());
        }
    }

    static void refuseLoneDirection(Options options) {
        if (options.others().containsKey(OptionsDraft.SORT_DIRECTION)) {
            throw Faults.syntax("fields", "'sortDir' needs a 'sort' beside it.");
        }
    }

    private CursorFormat cursors(ValueType type, Ordering ordering, Window window, RequestedPart requested) {
        String parameter = requested.parameter(Parameter.AFTER);
        if (!requested.isRoot()) {
            throw Faults.unsupported(
                    parameter, "Only a root list has 'next' and 'after'. Page a nested one with limit and skip.");
        }
        if (window.from() == Window.End.LAST || window.limit() == 0) {
            throw Faults.conflict(parameter, "'next' and 'after' need a limit of at least 1, counted from the start.");
        }
        if (pagedBy == PagedBy.LIBRARY
                && !CursorFormat.canHold(type, ordering.keys(), requested.lens(), state.guards())) {
            throw Faults.unsupported(
                    parameter, "'next' and 'after' need objects with a visible id that can be ordered. Use skip.");
        }
        return new CursorFormat(type, ordering.keys(), state.model(), parameter);
    }

    static Window window(Settings settings, Role role, RequestedPart requested, Options options) {
        // No limit at the root is for exports, which stream no groups.
        int rootMax = role == Role.GROUPS && settings.get(Setting.MAX_LIMIT) == Window.UNLIMITED
                ? Settings.DEFAULTS.get(Setting.MAX_LIMIT)
                : settings.get(Setting.MAX_LIMIT);
        int max = role == Role.ROOT
                ? rootMax
                : settings.get(Setting.NESTED_MAX_LIMIT).orElse(rootMax);
        int skip = options.skip().orElse(0);
        OptionalInt given = options.limit().isPresent() ? options.limit() : options.last();
        if (given.isEmpty()) {
            return defaultWindow(settings, skip, role);
        }
        if (given.getAsInt() > max) {
            String setting =
                    (max == settings.get(Setting.MAX_LIMIT) ? Setting.MAX_LIMIT : Setting.NESTED_MAX_LIMIT).name();
            throw new QueryException(
                    Fault.Code.LIMIT_EXCEEDED,
                    requested.parameter(Parameter.LIMIT),
                    "The limit here is at most " + max + " (" + setting + ").");
        }
        return new Window(skip, given.getAsInt(), options.last().isPresent() ? Window.End.LAST : Window.End.FIRST);
    }

    /** What kind of list it is. */
    enum Role {
        ROOT,
        RELATION,
        GROUPS,
        VALUES
    }

    static Window defaultWindow(Settings settings, int skip, Role role) {
        if (role == Role.VALUES || settings.passesThrough()) {
            return new Window(skip, Window.UNLIMITED, Window.End.FIRST);
        }
        return role == Role.ROOT
                ? new Window(skip, settings.defaultLimit(), Window.End.FIRST)
                : new Window(skip, settings.defaultNestedLimit(), settings.get(Setting.NESTED_FROM));
    }

    private ListParts parts(
            ListFields fields,
            ResolvedPath from,
            RequestedPart requested,
            @Nullable Function<List<@Nullable Object>, String> next) {
        boolean alwaysCount = requested.isAnswer() && settings.get(Setting.ALWAYS_COUNT);
        Map<String, Fields> own = fields.own();
        if (own.isEmpty()) {
            return alwaysCount ? new ListParts(false, true, true, Summary.NONE, null, null) : ListParts.ITEMS;
        }
        for (String name : own.keySet()) {
            if (name.equals(ListFields.BY) || Summary.Kind.named(name).isPresent()) {
                refuseSelectOnly(from, "fields");
                if (requested.isAnswer()) {
                    refuseOfApplication(name.equals(ListFields.BY) ? "groups" : name, "fields");
                }
            }
        }
        return new ListParts(
                false,
                own.containsKey("items"),
                alwaysCount || own.containsKey("count"),
                summaries.bind(own, from, requested.position()),
                next,
                null);
    }

    private void refuseOfApplication(String what, String parameter) {
        if (pagedBy == PagedBy.APPLICATION) {
            throw Faults.unsupported(parameter, "This list is paged by the application, which gives no " + what + ".");
        }
    }
}
