package io.queryspec.internal.describe;

import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.order.OrderBinder;
import io.queryspec.internal.order.SortSpelling;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.ConditionBinder;
import io.queryspec.internal.path.ElementsBinder;
import io.queryspec.internal.path.GroupPath;
import io.queryspec.internal.path.OperandBinder;
import io.queryspec.internal.path.PathResolver;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.select.GroupFields;
import io.queryspec.internal.settings.Feature;
import io.queryspec.internal.syntax.OptionsDraft;
import io.queryspec.internal.syntax.QueryTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Asks the binder what names would mean, outside any query. What it answers cannot differ from what a query gets. */
public final class BinderProbe {
    /** What a path leads to, and how the model is seen from there. */
    public record Reached(ValueType type, Lens lens) {
        ResolvedPath start() {
            return ResolvedPath.start(type, lens);
        }
    }

    private final BinderState state;

    public BinderProbe(Model model, RequestPolicy policy) {
        this.state = new BinderState(model, policy, QueryTree.EMPTY);
    }

    /** The names of a dotted path. */
    public static List<String> names(String path) {
        return PathResolver.names(path);
    }

    public boolean canSearch(Reached from, Condition condition) {
        return binds(() -> new ConditionBinder(state, "").bind(condition, from.start()));
    }

    public boolean canGroup(Reached from, String path) {
        return binds(() -> {
            GroupPath group = GroupPath.of(state, from.start(), names(path), "");
            OperandBinder.ofGroups(state, "").operands(group.key(), List.of(path));
        });
    }

    public boolean canAggregate(Reached from, Summary.Kind kind, String name) {
        return binds(() -> new OperandBinder(state, "").aggregated(kind, from.start(), List.of(name)));
    }

    public boolean canSort(ObjectType type, Lens lens, String name) {
        return binds(() -> new OperandBinder(state, "").operand(ResolvedPath.start(type, lens), List.of(name)));
    }

    /**
     * Follows the path of a search.
     *
     * @throws QueryException as a search would
     */
    public Reached searched(Reached from, String path) {
        return follow(from, path, PathResolver.Purpose.SEARCH);
    }

    /** The type at the end of a search's path, if it leads to a plain value. */
    public Optional<PlainType> plainAt(Reached from, String path) {
        try {
            return searched(from, path).type() instanceof PlainType plain ? Optional.of(plain) : Optional.empty();
        } catch (QueryException e) {
            return Optional.empty();
        }
    }

    /** The same as {@link #searched} for the path that a parameter is aimed at. */
    public Reached aimedAt(Reached from, String path) {
        return follow(from, path, PathResolver.Purpose.AIM);
    }

    /** Whether the word that a node was spelt with is a property there. */
    public boolean isProperty(Reached from, Condition.Elements node) {
        return ElementsBinder.isProperty(node, new ElementsBinder(state, "", "").lists(node, from.start()));
    }

    /** The same as {@link #searched} for a path inside {@code by}. */
    public Reached groupedBy(Reached from, List<String> path) {
        return follow(from, String.join(".", path), PathResolver.Purpose.GROUP);
    }

    /** Takes apart what stands inside a list's {@code by}. */
    public List<GroupFields> groupings(Reached element, Fields by) {
        return GroupFields.of(by, (path, name) -> GroupPath.hasProperty(state, element.start(), path, name));
    }

    /** The keys of a sort, with the words for their directions read. */
    public List<SortKey> sortKeys(Reached element, List<SortKey> sort) {
        return SortSpelling.settle(state, sort, element.start(), "sort");
    }

    /** The same for the options of a list. A sort that has a fault stays as it is, and fails when it is run. */
    public Options withSortKeys(Reached at, Options options) {
        ValueType type = at.type().unadapted() instanceof ValueType.ListType list ? list.element() : at.type();
        try {
            return OptionsDraft.with(options, options.search(), sortKeys(new Reached(type, at.lens()), options.sort()));
        } catch (QueryException e) {
            return options;
        }
    }

    /** What the client has used in the search and the sort of a list with such elements, as far as they can be bound. */
    public Set<Feature> features(Reached element, Options options) {
        ResolvedPath from = element.start();
        binds(() -> new ConditionBinder(state, "").bind(options.search(), from));
        binds(() -> new OrderBinder(state, "").keys(options.sort(), from));
        return state.used();
    }

    /** Whether a path, or the search or the sort that is aimed at it, has a name that some object there may keep from the caller. */
    public boolean mayNameHidden(Reached root, String path, Options options) {
        binds(() -> {
            for (ResolvedPath.End end : new PathResolver(state, PathResolver.Purpose.AIM, path)
                    .resolve(root.start(), path.isEmpty() ? List.of() : names(path))) {
                ValueType type = end.resolved().type();
                features(
                        new Reached(
                                type.unadapted() instanceof ValueType.ListType list ? list.element() : type,
                                end.resolved().lens()),
                        options);
            }
        });
        return state.isDoubtful();
    }

    private Reached follow(Reached from, String path, PathResolver.Purpose purpose) {
        ResolvedPath end = new PathResolver(state, purpose, path)
                .resolve(from.start(), path.isEmpty() ? List.of() : names(path))
                .get(0)
                .resolved();
        return new Reached(end.type(), end.lens());
    }

    private static boolean binds(Runnable binding) {
        try {
            binding.run();
            return true;
        } catch (QueryException e) {
            return false;
        }
    }
}
