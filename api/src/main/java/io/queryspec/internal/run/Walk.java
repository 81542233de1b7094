package io.queryspec.internal.run;

import static java.util.Objects.requireNonNull;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.Window;
import io.queryspec.internal.engine.Figures;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.engine.Trail;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the answer as the writer will, counting its objects and gathering the gaps, which it has filled a
 * member at a time. So statements follow the query's shape, and stop as soon as the budget is spent or a level is empty.
 */
final class Walk {
    /** Recursions multiply with the nesting between their levels; the writer's stack must hold the product. */
    private static final int DEEPEST = 800;

    private record Waiting(Trail trail, int index, int root) {}

    private final Run run;
    private final Settings settings;
    private final int mostForEachRoot;
    private final int surelyShallow;
    private final IdentityHashMap<View, List<Waiting>> waiting = new IdentityHashMap<>();
    private final Deque<View> order = new ArrayDeque<>();
    private final Map<List<Object>, Row> identified = new HashMap<>();
    private int[] objectsOfRoot = new int[1];
    private long bytes;

    Walk(Run run, int mostForEachRoot) {
        this.run = run;
        this.settings = run.plan().settings();
        this.mostForEachRoot = mostForEachRoot;
        this.surelyShallow = Math.min(DEEPEST, settings.get(Setting.MAX_DEPTH));
    }

    void from(@Nullable Object root) {
        List<@Nullable Object> roots = root instanceof Slice slice ? slice.items() : Collections.singletonList(root);
        objectsOfRoot = new int[roots.size() + 1];
        for (int i = 0; i < roots.size(); i++) {
            visit(null, null, roots.get(i), i);
        }
        if (root instanceof Slice slice) {
            visit(null, slice.figures(), roots.size());
        }
        while (!order.isEmpty()) {
            List<Waiting> batch = requireNonNull(waiting.remove(order.remove()));
            Set<Row.Gap> gaps = new LinkedHashSet<>();
            for (Waiting each : batch) {
                if (each.trail().row().get(each.index()) == Row.UNLOADED) {
                    gaps.add(new Row.Gap(each.trail().row(), each.index()));
                }
            }
            run.load(List.copyOf(gaps));
            for (Waiting each : batch) {
                Row row = each.trail().row();
                visit(each.trail(), row.shape().member(each.index()), row.get(each.index()), each.root());
            }
        }
    }

    private void visit(@Nullable Trail parent, @Nullable Member via, @Nullable Object value, int root) {
        if (value instanceof Slice slice) {
            for (Object item : slice.items()) {
                visit(parent, via, item, root);
            }
            visit(parent, slice.figures(), root);
        } else if (value instanceof Row row) {
            count(parent, via, root);
            Row first = row.shape().frame().identity() == null
                    ? null
                    : identified.putIfAbsent(List.of(row.shape(), row.identity()), row);
            if (first != null) {
                row.repeats(first);
                return;
            }
            boolean onlyId = parent != null && via != null && parent.closesCycle(via, row);
            bytes += onlyId ? 0 : row.shape().constantBytes();
            if (bytes > 0 && mostForEachRoot == Window.UNLIMITED) {
                // What is sure to be too long is refused before it is written.
                settings.check(Setting.MAX_BYTES, bytes, "fields", "bytes in the answer");
            }
            if (!row.isFlat()) {
                visit(Trail.below(parent, via, row), onlyId, root);
            }
        }
    }

    private void visit(@Nullable Trail parent, Figures figures, int root) {
        for (List<Figures.Group> groups : figures.groups()) {
            for (Figures.Group group : groups) {
                count(null, null, root);
                visit(parent, Grouping.KEY, group.key(), root);
                visit(parent, group.figures(), root);
            }
        }
    }

    private void visit(Trail trail, boolean onlyId, int root) {
        Row row = trail.row();
        Shape shape = row.shape();
        for (int variable = 0;
                variable < shape.variables() && shape.variable(variable) < shape.writtenSize();
                variable++) {
            int i = shape.variable(variable);
            Object slot = row.get(i);
            if (!Row.leadsOn(slot)) {
                continue;
            }
            Member member = shape.member(i);
            if (!trail.expands(member) || (onlyId && !shape.isId(member))) {
                continue;
            }
            if (slot == Row.UNLOADED) {
                waiting.computeIfAbsent(member.view(), view -> {
                            order.add(view);
                            return new ArrayList<>();
                        })
                        .add(new Waiting(trail, i, root));
            } else {
                visit(trail, member, slot, root);
            }
        }
    }

    private void count(@Nullable Trail parent, @Nullable Member via, int root) {
        if (++objectsOfRoot[root] > mostForEachRoot) {
            throw settings.exceeded(Setting.MAX_EXPORT_OBJECTS_EACH, "fields", "objects under one object of an export");
        }
        run.budget().spend(1);
        if (parent == null || via == null || parent.depth() < surelyShallow) {
            return;
        }
        Member.Recursion recursion = via.recursion();
        if (recursion != null) {
            settings.check(Setting.MAX_DEPTH, parent.levels(recursion) + 1L, "depth", "levels of a recursion");
        }
        if (parent.depth() >= DEEPEST) {
            throw new QueryException(
                    Fault.Code.LIMIT_EXCEEDED, "depth", "The answer would be more than " + DEEPEST + " objects deep.");
        }
    }
}
