package io.queryspec.internal.order;

import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.SortKey.Direction;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.DtoPath;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.OperandBinder;
import io.queryspec.internal.path.PathResolver;
import io.queryspec.internal.path.PathStart;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the order of a list: the client's keys, else the declared ones, and then the id. */
public final class OrderBinder {
    private final BinderState state;
    private final String parameter;
    private final OperandBinder values;

    public OrderBinder(BinderState state, String parameter) {
        this(state, parameter, new OperandBinder(state, parameter));
    }

    private OrderBinder(BinderState state, String parameter, OperandBinder values) {
        this.state = state;
        this.parameter = parameter;
        this.values = values;
    }

    public static OrderBinder ofGroups(BinderState state, String parameter) {
        return new OrderBinder(state, parameter, OperandBinder.ofGroups(state, parameter));
    }

    public static Ordering byId(ValueType element) {
        return new Ordering(withId(new ArrayList<>(), element), Ordering.Need.REQUIRED);
    }

    /** The keys that were asked for, and no others. */
    public List<Ordering.Key> keys(List<SortKey> sort, PathStart from) {
        List<Ordering.Key> keys = new ArrayList<>();
        Faults faults = new Faults();
        List<SortKey> settled = SortSpelling.settle(state, sort, from, parameter);
        state.settings().check(Setting.MAX_SORT_KEYS, settled.size(), parameter, "sort keys");
        for (SortKey key : settled) {
            faults.attempt(() -> values.operands(from, PathResolver.names(key.path()))
                    .forEach(part -> add(keys, part, key.direction())));
        }
        faults.throwIfAny();
        return keys;
    }

    public Ordering bind(List<SortKey> sort, ResolvedPath from, @Nullable Property list) {
        List<Ordering.Key> keys = keys(sort, from);
        DeclaredOrderBinder declared = new DeclaredOrderBinder(state, from, list);
        if (sort.isEmpty() && declared.isAsLoaded()) {
            return new Ordering(List.of(), Ordering.Need.AS_LOADED);
        }
        // Values have no id, so their stored order breaks the ties.
        if (sort.isEmpty() || !from.type().isIdentified()) {
            declared.keys(values).forEach(key -> add(keys, key));
        }
        // Not where that rests on what this caller may not see.
        if (from.type() instanceof ObjectType type && !type.stored().isIdentified() && declared.isWithheld()) {
            shownValues(from, type, List.of()).forEach(part -> add(keys, part, Direction.ASCENDING));
        }
        idOfView(from).forEach(part -> add(keys, part, Direction.ASCENDING));
        return new Ordering(
                withId(keys, from.type()),
                !sort.isEmpty() || (list != null && list.defaultSort() != null) || declared.isWithheld()
                        ? Ordering.Need.REQUIRED
                        : Ordering.Need.OPTIONAL);
    }

    /** All that this caller could sort an embedded value by. {@code before} leads to it from an element. */
    private List<Operand> shownValues(ResolvedPath from, ObjectType type, List<String> before) {
        List<Operand> shown = new ArrayList<>();
        for (Property property : type.properties()) {
            List<String> names =
                    Stream.concat(before.stream(), Stream.of(property.name())).toList();
            if (property.stored().storage() == OrmMapping.Storage.EMBEDDED
                    && property.type() instanceof ObjectType inner) {
                shown.addAll(shownValues(from, inner, names));
            } else if (property.type() instanceof PlainType || property.type().isIdentified()) {
                shown.addAll(operandsIfAny(from, names));
            }
        }
        return shown;
    }

    private List<Operand> operandsIfAny(ResolvedPath from, List<String> names) {
        try {
            return values.operands(from, names);
        } catch (QueryException e) {
            return List.of();
        }
    }

    /** The values of a view's own id; none for another type, or where this caller could not sort by them. */
    private List<Operand> idOfView(ResolvedPath from) {
        if (!(from.type() instanceof ObjectType view && view.isDto())) {
            return List.of();
        }
        ResolvedPath whole = from.through(from.lens().asApplication().withoutAllowList());
        try {
            return view.ids().stream()
                    .flatMap(id -> values.operands(whole, List.of(id.name())).stream())
                    .toList();
        } catch (QueryException e) {
            return List.of();
        }
    }

    /** An order of views without the keys after their id, which their caller may not see. Empty if it has no such id. */
    public Optional<Ordering> upToIdOfView(Ordering ordering, ResolvedPath from) {
        List<Operand> all = ordering.keys().stream().map(Ordering.Key::operand).toList();
        return idOfView(from).stream()
                .map(all::indexOf)
                .max(Integer::compare)
                .filter(last -> last >= 0)
                .map(last -> new Ordering(ordering.keys().subList(0, last + 1), ordering.need()));
    }

    /** An order of the server's own, if this caller could ask for it too. */
    public Optional<Ordering> ifVisible(List<SortKey> sort, ResolvedPath from) {
        try {
            List<SortKey> spelt = from.type() instanceof ObjectType view && view.isDto()
                    ? sort.stream()
                            .map(key -> new SortKey(nameIn(view, key.path()), key.direction()))
                            .toList()
                    : sort;
            return Optional.of(bind(spelt, from.through(from.lens().asApplication()), null));
        } catch (QueryException e) {
            return Optional.empty();
        }
    }

    /** A view's name for a path of its entity; one that names nothing where it has none. */
    private static String nameIn(ObjectType view, String path) {
        return view.properties().stream()
                .filter(property -> property.backing() instanceof DtoPath own
                        && own.toString().equals(path))
                .map(Property::name)
                .findFirst()
                .orElse(".");
    }

    /** The same, whatever the caller may see. A fault in it is not the client's. */
    public Ordering trusted(List<SortKey> sort, ValueType element) {
        try {
            return bind(
                    sort,
                    ResolvedPath.start(
                            element instanceof ObjectType type ? type.stored() : element, Lens.server(state.policy())),
                    null);
        } catch (QueryException e) {
            throw new IllegalStateException(
                    "The default sort " + sort + " does not fit " + element + ": " + e.getMessage());
        }
    }

    private static List<Ordering.Key> withId(List<Ordering.Key> keys, ValueType element) {
        if (element instanceof ObjectType type && type.stored().hasId()) {
            Operand.key(type).forEach(part -> add(keys, part, Direction.ASCENDING));
        } else if (hasIdOfRealType(element)) {
            add(keys, idOfRealType(real -> true), Direction.ASCENDING);
            add(
                    keys,
                    Operand.of(List.of(Hop.of(new Step.NameOfType((ObjectType) element))), null),
                    Direction.ASCENDING);
        }
        return keys;
    }

    /** Where among the keys the id is, if only each object's class tells it. The class's name may follow it. */
    public static OptionalInt placeOfRealId(List<Ordering.Key> keys, ValueType element) {
        int last = keys.size() - 1;
        return hasIdOfRealType(element)
                ? OptionalInt.of(keys.get(last).operand().end() instanceof Step.Late ? last : last - 1)
                : OptionalInt.empty();
    }

    private static boolean hasIdOfRealType(ValueType element) {
        return element instanceof ObjectType type && !type.stored().hasId() && type.isIdentified() && !type.isDto();
    }

    /** The same order, with null for the id of a real type that fails the test. */
    public static Ordering withShownIds(Ordering ordering, ValueType element, Predicate<ObjectType> isShown) {
        List<Ordering.Key> keys = new ArrayList<>(ordering.keys());
        placeOfRealId(keys, element)
                .ifPresent(
                        place -> keys.set(place, new Ordering.Key(idOfRealType(isShown), Direction.ASCENDING, false)));
        return new Ordering(keys, ordering.need());
    }

    private static Operand idOfRealType(Predicate<ObjectType> isShown) {
        Step late = new Step.Late(real -> real instanceof ObjectType object && isShown.test(object)
                ? Operand.key(object).stream().findFirst()
                : Optional.empty());
        return Operand.of(List.of(Hop.of(late)), null);
    }

    private static void add(List<Ordering.Key> keys, Operand operand, Direction direction) {
        add(keys, new Ordering.Key(operand, direction, false));
    }

    /** A second key on the same value could never decide. */
    private static void add(List<Ordering.Key> keys, Ordering.Key key) {
        for (Ordering.Key earlier : keys) {
            if (earlier.operand().equals(key.operand())) {
                return;
            }
        }
        keys.add(key);
    }
}
