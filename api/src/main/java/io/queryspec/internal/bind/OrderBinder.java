package io.queryspec.internal.bind;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.SortKey.Direction;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.OrmMapping;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.Faults;
import io.queryspec.internal.syntax.SortParser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the order of a list: the client's keys, else the declared ones, and then the id. */
final class OrderBinder {
    private final BinderState state;
    private final String parameter;

    OrderBinder(BinderState state, String parameter) {
        this.state = state;
        this.parameter = parameter;
    }

    static Ordering byId(ValueType element) {
        return new Ordering(withId(new ArrayList<>(), element), true);
    }

    Ordering bind(List<SortKey> sort, ResolvedPath from, @Nullable Property list) {
        List<Ordering.Key> keys = new ArrayList<>();
        Faults faults = new Faults();
        state.settings().check(Setting.MAX_SORT_KEYS, sort.size(), parameter, "sort keys");
        for (SortKey key : sort) {
            faults.attempt(() -> add(keys, operand(from, PathResolver.names(key.path())), key.direction()));
        }
        faults.throwIfAny();
        // Values have no id, so their stored order breaks the ties.
        if (sort.isEmpty() || !from.type().isIdentified()) {
            declared(keys, from, list);
        }
        return new Ordering(withId(keys, from.type()), !sort.isEmpty() || (list != null && list.defaultSort() != null));
    }

    /** An order of the server's own, if this caller could ask for it too. */
    Optional<Ordering> ifVisible(List<SortKey> sort, ResolvedPath from) {
        try {
            return Optional.of(bind(sort, from.through(from.lens().asApplication()), null));
        } catch (QueryException e) {
            return Optional.empty();
        }
    }

    /** The same, whatever the caller may see. A fault in it is not the client's. */
    Ordering trusted(List<SortKey> sort, ValueType element) {
        try {
            return bind(sort, ResolvedPath.start(element, Lens.server(state.policy())), null);
        } catch (QueryException e) {
            throw new IllegalStateException(
                    "The default sort " + sort + " does not fit " + element + ": " + e.getMessage());
        }
    }

    /** The one value that a path gives for each object. */
    Operand operand(ResolvedPath from, List<String> names) {
        List<List<Hop>> routes = new ArrayList<>(1);
        Set<Optional<PlainType>> types = new HashSet<>();
        boolean inEntity = false;
        for (ResolvedPath.End end :
                new PathResolver(state, PathResolver.Purpose.SORT, parameter).resolve(from, names)) {
            if (end instanceof ResolvedPath.Late late) {
                routes.add(Hop.append(late.resolved().hops(), Hop.of(new Step.Late(real -> lateOperand(late, real)))));
                types.add(Optional.empty());
                continue;
            }
            ResolvedPath resolved =
                    end instanceof ResolvedPath.Value && end.resolved().type() instanceof ObjectType relation
                            ? new ConditionBinder(state, parameter).id(end.resolved(), relation, parameter)
                            : end.resolved();
            if (!(resolved.type() instanceof PlainType plain)
                    || plain.kind() == PlainType.Kind.OTHER
                    || (resolved.converted() && plain.kind() != PlainType.Kind.CONSTANT)) {
                throw Faults.unsupported(
                        parameter, Faults.quote(String.join(".", names)) + " has no value that can be ordered.");
            }
            routes.add(resolved.hops());
            types.add(Optional.of(plain));
            inEntity |= resolved.inEntity();
        }
        if (types.size() > 1 && inEntity) {
            throw Faults.unsupported(
                    parameter,
                    Faults.quote(String.join(".", names))
                            + " has different types in different subtypes, so it has no one order.");
        }
        return new Operand(routes, types.size() == 1 ? types.iterator().next().orElse(null) : null);
    }

    private Optional<Operand> lateOperand(ResolvedPath.Late late, ValueType real) {
        try {
            return Optional.of(operand(late.resolved().restart(real), late.rest()));
        } catch (QueryException e) {
            return Optional.empty();
        }
    }

    /** A declared key that this caller may not see is left out, or the order would give it away. */
    private void declared(List<Ordering.Key> keys, ResolvedPath from, @Nullable Property list) {
        OrmMapping.Attribute attribute = list == null ? null : list.attribute();
        String own = list == null ? null : list.defaultSort();
        if (own == null && attribute != null && attribute.indexed()) {
            add(
                    keys,
                    Operand.of(
                            List.of(Hop.of(new Step.Position())), state.model().plain(Integer.class)),
                    Direction.ASCENDING);
            return;
        }
        if (own == null && attribute != null && attribute.orderBy() != null) {
            for (String item : attribute.orderBy().split(",", -1)) {
                orderBy(keys, from, item.strip());
            }
            return;
        }
        String sort = own == null && from.type() instanceof ObjectType type ? type.defaultSort() : own;
        for (SortKey key : sort == null ? List.<SortKey>of() : SortParser.text(sort, parameter)) {
            try {
                add(
                        keys,
                        operand(from.through(from.lens().asApplication()), PathResolver.names(key.path())),
                        key.direction());
            } catch (QueryException e) {
                if (e.code() != Fault.Code.UNKNOWN_PROPERTY) {
                    throw new IllegalStateException(
                            "@DefaultSort(\"" + sort + "\") does not fit " + from.type() + ": " + e.getMessage());
                }
            }
        }
    }

    /** One item of {@code @OrderBy}. What only the mapper skips still counts: it too writes the list in this order. */
    private void orderBy(List<Ordering.Key> keys, ResolvedPath from, String item) {
        Direction direction = item.matches("(?i)(.*\\s)?desc") ? Direction.DESCENDING : Direction.ASCENDING;
        String path = item.replaceFirst("(?i)(^|\\s+)(asc|desc)$", "");
        ResolvedPath at = from;
        for (String name : path.isEmpty() ? List.<String>of() : PathResolver.names(path)) {
            Property property = at.type() instanceof ObjectType type ? type.javaProperty(name) : null;
            if (property == null) {
                throw Faults.unsupported(
                        parameter, "The declared order of this list is not a list of properties. Give it a sort.");
            }
            ObjectType type = (ObjectType) at.type();
            if (property.exposure().presence() != Exposure.Presence.HIDDEN
                    && !(at.lens().sees(type, property)
                            && (property.isStored() || (property.isChangedOnLoad() && !property.computes())))) {
                return;
            }
            at = at.then(new Step.Read(property), state.guards().filter(property.type()), property.type())
                    .through(at.lens().into(type, property));
        }
        for (Operand part : at.type() instanceof ObjectType type
                ? Operand.key(type)
                : List.of(Operand.of(List.of(), at.type() instanceof PlainType plain ? plain : null))) {
            add(
                    keys,
                    Operand.of(
                            Stream.concat(at.hops().stream(), part.routes().get(0).stream())
                                    .toList(),
                            part.type()),
                    direction);
        }
    }

    private static List<Ordering.Key> withId(List<Ordering.Key> keys, ValueType element) {
        if (element instanceof ObjectType type && type.hasId()) {
            Operand.key(type).forEach(part -> add(keys, part, Direction.ASCENDING));
        } else if (element instanceof ObjectType type && type.isIdentified()) {
            Step byRealType = new Step.Late(real -> real instanceof ObjectType object
                    ? Operand.key(object).stream().findFirst()
                    : Optional.empty());
            add(keys, Operand.of(List.of(Hop.of(byRealType)), null), Direction.ASCENDING);
            add(keys, Operand.of(List.of(Hop.of(new Step.NameOfType(type))), null), Direction.ASCENDING);
        }
        return keys;
    }

    /** A second key on the same value could never decide. */
    private static void add(List<Ordering.Key> keys, Operand operand, Direction direction) {
        for (Ordering.Key key : keys) {
            if (key.operand().equals(operand)) {
                return;
            }
        }
        keys.add(new Ordering.Key(operand, direction, false));
    }
}
