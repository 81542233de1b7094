package io.queryspec.internal.bind;

import io.queryspec.Condition;
import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.Window;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.Faults;
import io.queryspec.internal.syntax.QueryTree;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Checks a query against a type, for a caller, and makes the plan. */
public final class Binder {
    private final Context context;

    public Binder(QueryTree tree, Model model, Scope scope) {
        this.context = new Context(model, scope, tree);
    }

    /**
     * The plan for a value of this type.
     *
     * @throws QueryException with all the faults that could be found
     */
    public Plan bind(ValueType type) {
        return bind(type, Lists.Paging.LIBRARY);
    }

    /** The plan for a list that the application searches, sorts and pages itself. */
    public Plan bindPage(ValueType element) {
        return bind(new ValueType.ListType(element), Lists.Paging.APPLICATION);
    }

    /** Binds a condition of the server's own, which may name what the caller cannot see. */
    public Filter trusted(Condition condition, ValueType type) {
        return context.trusted(condition, type);
    }

    /** What the row rules demand of a value of this type. */
    public Filter guard(ValueType type) {
        return context.guards().filter(type);
    }

    /** What holds for the elements of a root list that come after one with these sort values. */
    public static Filter after(Plan plan, List<@Nullable Object> values) {
        View.One element = (View.One) plan.list().element();
        return new Cursors(element.level().type(), plan.list().ordering().keys(), plan.model(), "").after(values);
    }

    /** The root list's window, as far as it can be told without a type. */
    public static Window window(Options options, Settings settings) {
        int skip = options.skip().orElse(0);
        if (options.last().isPresent()) {
            return new Window(skip, options.last().getAsInt(), Window.End.LAST);
        }
        return options.limit().isPresent()
                ? new Window(skip, options.limit().getAsInt(), Window.End.FIRST)
                : Lists.defaultWindow(settings, skip, Lists.Role.ROOT);
    }

    private Plan bind(ValueType type, Lists.Paging paging) {
        QueryTree tree = context.tree();
        Settings settings = context.settings();
        Faults faults = new Faults();
        Views views = new Views(context, faults, paging);
        boolean noFields = tree.fields().entries().isEmpty();
        Selection.Mode mode =
                noFields && settings.get(Setting.PASSTHROUGH) ? Selection.Mode.PASSTHROUGH : Selection.Mode.NAMED;
        Spot.Typing typing =
                noFields && settings.get(Setting.TYPE_BY_DEFAULT) ? Spot.Typing.ALWAYS : Spot.Typing.AS_DECLARED;
        Spot root = new Spot(
                "",
                new Selection.Pick(tree.fields(), mode),
                Lens.client(context.scope()),
                Variants.NONE,
                null,
                null,
                typing);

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
        return new Plan(view, context.model(), settings);
    }

    /** A parameter is checked even where the fields do not select its property. */
    private void checkUnselected(String path, ValueType type, Spot root, Views views) {
        Options options = context.tree().at(path);
        String name = options.search().equals(Condition.always())
                ? options.asMap().keySet().iterator().next()
                : "search";
        for (Route.End end :
                new Paths(context, Paths.Purpose.AIM, name + "." + path).resolve(root.route(type), Paths.names(path))) {
            if (end instanceof Route.Value value) {
                Route route = value.route();
                Property property = route.hops().get(route.hops().size() - 1).step() instanceof Step.Read read
                        ? read.property()
                        : null;
                ValueType holder = property != null ? property.owner() : route.type();
                Place place = new Place(
                        holder,
                        Selection.Pick.DEFAULTS,
                        null,
                        null,
                        route.lens(),
                        Variants.NONE,
                        Spot.Typing.AS_DECLARED,
                        OptionalInt.empty());
                Spot spot = new Spot(
                        path,
                        Selection.Pick.OWN,
                        route.lens(),
                        route.variants(),
                        place,
                        property,
                        Spot.Typing.AS_DECLARED);
                views.levels().bindAll(() -> views.view(route.type(), spot));
            }
        }
    }
}
