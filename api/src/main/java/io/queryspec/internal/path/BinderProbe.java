package io.queryspec.internal.path;

import io.queryspec.Condition;
import io.queryspec.QueryException;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.syntax.QueryTree;
import java.util.List;

/** Asks the binder what names would mean, outside any query. What it answers cannot differ from what a query gets. */
public final class BinderProbe {
    /** What a path leads to, and how the model is seen from there. */
    public record Reached(ValueType type, Lens lens) {}

    private final BinderState state;

    public BinderProbe(Model model, RequestPolicy policy) {
        this.state = new BinderState(model, policy, QueryTree.EMPTY);
    }

    /** The names of a dotted path. */
    public static List<String> names(String path) {
        return PathResolver.names(path);
    }

    public boolean canSearch(ObjectType type, Lens lens, Condition condition) {
        return binds(() -> new ConditionBinder(state, "").bind(condition, ResolvedPath.start(type, lens)));
    }

    public boolean canSort(ObjectType type, Lens lens, String name) {
        return binds(() -> new OrderBinder(state, "").operand(ResolvedPath.start(type, lens), List.of(name)));
    }

    /**
     * Follows the path of a search.
     *
     * @throws QueryException as a search would
     */
    public Reached searched(Reached from, String path) {
        return follow(from, path, PathResolver.Purpose.SEARCH);
    }

    /** The same for the path that a parameter is aimed at. */
    public Reached aimedAt(Reached from, String path) {
        return follow(from, path, PathResolver.Purpose.AIM);
    }

    private Reached follow(Reached from, String path, PathResolver.Purpose purpose) {
        ResolvedPath end = new PathResolver(state, purpose, path)
                .resolve(ResolvedPath.start(from.type(), from.lens()), names(path))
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
