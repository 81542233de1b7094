package io.queryspec.internal.bind;

import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.model.DtoPath;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The unwritten members of one object on the paths of a view. Paths that start alike share their members, so that they
 * cost the statements of one nested selection.
 */
final class Carrier {
    /** A shape may carry the members of several carriers. */
    private static final AtomicLong KEYS = new AtomicLong();

    /** The object at the end of a path, by the keys that lead to it. */
    record Reached(List<String> keys, Carrier carrier) {}

    private final BinderState state;
    private final List<Branch> branches = new ArrayList<>();
    private final Map<Property, Branch> shared = new HashMap<>();

    Carrier(BinderState state) {
        this.state = state;
    }

    /** Has the value at the end of a path loaded as a view shows it, and returns the keys that lead there. */
    List<String> value(DtoPath path, View view, Member.@Nullable Recursion recursion) {
        Reached holder = along(path.links().subList(0, path.links().size() - 1));
        Carrier at = holder.carrier();
        Branch known = at.shared.get(path.last().property());
        Branch branch =
                recursion == null && showsAll(view, path.last().target()) && (known == null || known.own == null)
                        ? at.shared(path.last())
                        : at.add(path.last());
        branch.own = view;
        branch.recursion = recursion;
        return branch.after(holder.keys());
    }

    /** The same for an aggregate of the list there, or for its count. */
    List<String> total(DtoPath path, Summary.@Nullable Aggregate aggregate) {
        Reached holder = along(path.links().subList(0, path.links().size() - 1));
        Branch branch = holder.carrier().shared(path.last());
        if (aggregate == null) {
            branch.counted = true;
        } else {
            branch.aggregates.add(aggregate);
        }
        return branch.after(holder.keys());
    }

    Reached object(DtoPath path) {
        return along(path.links());
    }

    private Reached along(List<DtoPath.Link> links) {
        Reached at = new Reached(List.of(), this);
        for (DtoPath.Link link : links) {
            Branch branch = at.carrier().shared(link);
            at = new Reached(branch.after(at.keys()), branch.inner);
        }
        return at;
    }

    /** Whether a view has every object that the entity's row rules leave, so that other paths can go through it. */
    private boolean showsAll(View view, ValueType target) {
        if (view instanceof View.Many many && target instanceof ValueType.ListType list) {
            return many.filter().equals(state.guards().filter(list.element()))
                    && !(many.element() instanceof View.One one && one.veil() != null);
        }
        return view instanceof View.One one
                && one.veil() == null
                && one.filter().equals(state.guards().filter(target));
    }

    private Branch shared(DtoPath.Link link) {
        return shared.computeIfAbsent(link.property(), unused -> add(link));
    }

    private Branch add(DtoPath.Link link) {
        Branch branch = new Branch(link);
        branches.add(branch);
        return branch;
    }

    /** Its members on one real type. Nothing more can be asked for after that. */
    synchronized List<Member> members(ObjectType real) {
        return branches.stream().map(branch -> branch.member(real)).toList();
    }

    /** A level that writes nothing. */
    Level level(ObjectType type) {
        return new Level(type, real -> new Shape(real, List.of(), null).carrying(members(real)));
    }

    /** All that is asked of one property. */
    private final class Branch {
        private final String key = Long.toString(KEYS.incrementAndGet(), Character.MAX_RADIX);
        private final DtoPath.Link link;
        private final Carrier inner = new Carrier(state);
        private final List<Summary.Aggregate> aggregates = new ArrayList<>();
        private final Map<Property, Member> members = new HashMap<>();
        private @Nullable View own;
        private Member.@Nullable Recursion recursion;
        private boolean counted;

        Branch(DtoPath.Link link) {
            this.link = link;
        }

        List<String> after(List<String> keys) {
            return Stream.concat(keys.stream(), Stream.of(key)).toList();
        }

        Member member(ObjectType real) {
            return members.computeIfAbsent(
                    link.in(real), property -> new Member(key, property, view(), recursion, Omission.ASKED_FOR));
        }

        private View view() {
            if (counted || !aggregates.isEmpty()) {
                return withTotals(own instanceof View.Many many ? many : noItems());
            }
            if (own == null) {
                return new View.One(
                        inner.level((ObjectType) link.target()), state.guards().filter(link.target()), null);
            }
            if (inner.branches.isEmpty()) {
                return own;
            }
            View.One one = (View.One) own;
            return new View.One(
                    new Level(
                            one.level().type(), real -> one.level().shape(real).carrying(inner.members(real))),
                    one.filter(),
                    null);
        }

        private View.Many noItems() {
            ValueType element = ((ValueType.ListType) link.target()).element();
            return new View.Many(
                    element instanceof ObjectType type
                            ? new View.One(inner.level(type), Filter.TRUE, null)
                            : new View.Plain(PlainType.VERBATIM),
                    new View.Membership(state.guards().filter(element), false),
                    View.Paging.NONE,
                    ListParts.of(Summary.NONE));
        }

        /** The list's own aggregates keep their places. */
        private View.Many withTotals(View.Many list) {
            ListParts parts = list.parts();
            Summary summary = new Summary(
                    Stream.concat(parts.aggregates().stream(), aggregates.stream())
                            .toList(),
                    parts.summary().groupings());
            return list.showing(
                    list.element(), new ListParts(false, parts.items(), parts.count() || counted, summary, null, null));
        }
    }
}
