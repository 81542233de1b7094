package io.queryspec.internal.bind;

import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.Window;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.order.OrderBinder;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.BindingPosition;
import io.queryspec.internal.path.ConditionBinder;
import io.queryspec.internal.path.PathResolver;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.select.ListFields;
import io.queryspec.internal.select.Selection;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.QueryTree;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks a query against a type, for a caller, and makes the plan. */
public final class Binder {
    private final BinderState state;

    public Binder(QueryTree tree, Model model, RequestPolicy policy) {
        this(new BinderState(model, policy, tree));
    }

    private Binder(BinderState state) {
        this.state = state;
    }

    /** With an order of the server's own for the root list, where the client asks for none. */
    public Binder sortingBy(List<SortKey> sort) {
        return new Binder(new BinderState(state.model(), state.policy(), state.tree(), sort));
    }

    /**
     * The plan for a value of this type.
     *
     * @throws QueryException with all the faults that could be found
     */
    public Plan bind(ValueType type) {
        return bind(type, ListBinder.PagedBy.LIBRARY);
    }

    /** The plan for a list that the application searches, sorts and pages itself. */
    public Plan bindPage(ValueType element) {
        return bind(new ValueType.ListType(element), ListBinder.PagedBy.APPLICATION);
    }

    /**
     * The types with row rules that the search and the sort of a root list lead through.
     *
     * @throws QueryException if they do not fit its elements
     */
    public List<Class<?>> ruledAlongPaths(ValueType element) {
        BinderState fresh = new BinderState(state.model(), state.policy(), state.tree());
        Options options = state.tree().options("");
        ResolvedPath from = ResolvedPath.start(element, Lens.client(state.policy()));
        new ConditionBinder(fresh, "search").bind(options.search(), from);
        new OrderBinder(fresh, "sort").keys(options.sort(), from);
        return fresh.guards().guarded();
    }

    /** Binds a condition of the server's own, which may name what the caller cannot see. */
    public Filter trusted(Condition condition, ValueType type) {
        return state.trusted(condition, type);
    }

    /** What the row rules demand of a value of this type. */
    public Filter guard(ValueType type) {
        return state.guards().filter(type);
    }

    /** What holds for the elements of a root list that come after one with these sort values. */
    public static Filter after(Plan plan, List<@Nullable Object> values) {
        View.One element = (View.One) plan.list().element();
        return new CursorFormat(element.level().type(), plan.list().ordering().keys(), plan.model(), "").after(values);
    }

    /** The root list's window, as far as it can be told without a type. */
    public static Window window(Options options, Settings settings) {
        int skip = options.skip().orElse(0);
        if (options.last().isPresent()) {
            return new Window(skip, options.last().getAsInt(), Window.End.LAST);
        }
        return options.limit().isPresent()
                ? new Window(skip, options.limit().getAsInt(), Window.End.FIRST)
                : ListBinder.defaultWindow(settings, skip, ListBinder.Role.ROOT);
    }

    private Plan bind(ValueType type, ListBinder.PagedBy pagedBy) {
        QueryTree tree = state.tree();
        Settings settings = state.settings();
        Faults faults = new Faults();
        ViewBinder views = new ViewBinder(state, faults, pagedBy);
        boolean noFields = tree.fields().entries().isEmpty();
        Selection.Mode mode = noFields && settings.passesThrough() ? Selection.Mode.PASSTHROUGH : Selection.Mode.NAMED;
        RequestedPart.Typing typing = noFields && settings.get(Setting.TYPE_BY_DEFAULT)
                ? RequestedPart.Typing.ALWAYS
                : RequestedPart.Typing.AS_DECLARED;
        RequestedPart root =
                RequestedPart.answer(Lens.client(state.policy()), new Selection.Pick(tree.fields(), mode), typing);

        View view = views.levels()
                .bindAll(() -> faults.attempt(
                        () -> {
                            views.levels()
                                    .defaultDepth(
                                            views.options(type, root).depth().orElse(settings.get(Setting.DEPTH)));
                            return views.view(type, root);
                        },
                        new View.Constant(null)));
        for (String path : tree.aimed().keySet()) {
            if (!path.isEmpty() && !views.hasVisited(path)) {
                faults.attempt(() -> checkUnselected(path, type, root, views));
            }
        }
        faults.throwIfAny();
        views.levels().seal();
        return new Plan(view, state.model(), settings, mode == Selection.Mode.PASSTHROUGH);
    }

    /** A parameter is checked even where the fields do not select its property. */
    private void checkUnselected(String path, ValueType type, RequestedPart root, ViewBinder views) {
        Options options = state.tree().at(path);
        String name = options.search().equals(Condition.always())
                ? options.asMap().keySet().iterator().next()
                : "search";
        List<String> names = PathResolver.names(path);
        PathResolver resolver = new PathResolver(state, PathResolver.Purpose.AIM, name + "." + path);
        for (int by = 0; by < names.size(); by++) {
            if (names.get(by).equals(ListFields.BY)
                    && checkGroups(resolver.resolve(root.start(type), names.subList(0, by)), names, by, views)) {
                return;
            }
        }
        for (ResolvedPath.End end : resolver.resolve(root.start(type), names)) {
            if (end instanceof ResolvedPath.Value) {
                views.levels().bindAll(() -> views.view(end.resolved().type(), unselected(end.resolved(), path)));
            }
        }
    }

    /** Binds a path as if the fields had it from its {@code by} on. False where that name is a property. */
    private boolean checkGroups(List<ResolvedPath.End> lists, List<String> names, int by, ViewBinder views) {
        ResolvedPath at = lists.get(0).resolved();
        if (!(lists.get(0) instanceof ResolvedPath.Value
                && at.type().unadapted() instanceof ValueType.ListType list
                && ListFields.isWord(ListFields.BY, ListFields.BY, list.element(), at.lens()))) {
            return false;
        }
        if (by == names.size() - 1) {
            throw aimedAtNoGrouping(String.join(".", names));
        }
        Fields fields = Fields.NONE;
        for (int i = names.size() - 1; i >= by; i--) {
            fields = new Fields(List.of(new Fields.Included(Optional.empty(), names.get(i), fields)), Options.NONE);
        }
        String path = String.join(".", names);
        RequestedPart requested =
                RequestedPart.key(list, at.position().at(String.join(".", names.subList(0, by))), fields);
        views.levels().bindAll(() -> views.groups(list.element(), requested, at));
        if (!views.hasVisited(path)) {
            throw aimedAtNoGrouping(path);
        }
        return true;
    }

    private static QueryException aimedAtNoGrouping(String path) {
        return Faults.unsupported(path, "Aim at the end of a path inside 'by', as in limit.by.album.artist.");
    }

    private static RequestedPart unselected(ResolvedPath end, String path) {
        BindingPosition position = end.position().at(path);
        if (end.hops().get(end.hops().size() - 1).step() instanceof Step.Read read) {
            LevelKey holder = LevelKey.detached(read.property().owner(), end.lens(), Selection.Pick.DEFAULTS);
            return RequestedPart.property(holder, read.property(), position, Selection.Pick.OWN);
        }
        return RequestedPart.entry(
                LevelKey.detached(end.type(), end.lens(), Selection.Pick.DEFAULTS), position, Selection.Pick.OWN);
    }
}
