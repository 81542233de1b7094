package io.queryspec.internal.path;

import io.queryspec.Fault;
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
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.settings.Feature;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.SortParser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the order of a list: the client's keys, else the declared ones, and then the id. */
public final class OrderBinder {
    private final BinderState state;
    private final String parameter;

    private final boolean ofGroups;

    public OrderBinder(BinderState state, String parameter) {
        this(state, parameter, false);
    }

    private OrderBinder(BinderState state, String parameter, boolean ofGroups) {
        this.state = state;
        this.parameter = parameter;
        this.ofGroups = ofGroups;
    }

    /** For the keys of groups and their order. Those may be values that only memory can order. */
    public static OrderBinder ofGroups(BinderState state, String parameter) {
        return new OrderBinder(state, parameter, true);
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
            faults.attempt(() ->
                    operands(from, PathResolver.names(key.path())).forEach(part -> add(keys, part, key.direction())));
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
            declared.keys(this).forEach(key -> add(keys, key));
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
        List<Operand> values = new ArrayList<>();
        for (Property property : type.properties()) {
            List<String> names =
                    Stream.concat(before.stream(), Stream.of(property.name())).toList();
            if (property.stored().storage() == OrmMapping.Storage.EMBEDDED
                    && property.type() instanceof ObjectType inner) {
                values.addAll(shownValues(from, inner, names));
            } else if (property.type() instanceof PlainType || property.type().isIdentified()) {
                values.addAll(operandsIfAny(from, names));
            }
        }
        return values;
    }

    private List<Operand> operandsIfAny(ResolvedPath from, List<String> names) {
        try {
            return operands(from, names);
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
                    .flatMap(id -> operands(whole, List.of(id.name())).stream())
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

    /** The values that a path sorts by: one, or the parts of a composite id. */
    public List<Operand> operands(PathStart from, List<String> names) {
        if (names.size() > 1 && names.get(names.size() - 1).equals(SortParser.LOWER_IF_TEXT)) {
            return operands(from, names.subList(0, names.size() - 1)).stream()
                    .map(this::loweredIfText)
                    .toList();
        }
        List<List<String>> parts = parts(from, names);
        return parts.isEmpty()
                ? List.of(operand(from, names))
                : parts.stream().flatMap(part -> operands(from, part).stream()).toList();
    }

    private Operand loweredIfText(Operand operand) {
        PlainType type = operand.type();
        if (type == null
                || type.javaType() != String.class
                || operand.end() instanceof Step.NameOfType
                || operand.argument().isPresent()) {
            return operand;
        }
        state.use(Feature.LOWER, Lens.client(state.policy()));
        return operand.then(new Step.Lower(), type);
    }

    /** The value that a sum, an average, a minimum or a maximum is taken of. */
    public Operand aggregated(Summary.Kind kind, ResolvedPath element, List<String> names) {
        List<ResolvedPath.End> ends = ends(element, names);
        Operand operand = operand(ends, names);
        PlainType type = operand.type();
        boolean fits = type == null
                || type.kind() == PlainType.Kind.NUMBER
                || (!kind.adds() && type.kind() == PlainType.Kind.TEMPORAL);
        if (!fits
                || ends.stream()
                        .anyMatch(end -> end instanceof ResolvedPath.Value
                                && end.resolved().type() instanceof ObjectType)) {
            throw Faults.unsupported(
                    parameter,
                    "'" + kind + "' takes " + (kind.adds() ? "numbers" : "numbers and dates") + ", and "
                            + (names.isEmpty() ? "this list has" : Faults.quote(String.join(".", names)) + " is")
                            + " none.");
        }
        return operand;
    }

    private List<ResolvedPath.End> ends(PathStart from, List<String> names) {
        return from.resolve(new PathResolver(state, PathResolver.Purpose.SORT, parameter), names);
    }

    /** The paths to the parts of the id that a path means; none unless that is composite. */
    private List<List<String>> parts(PathStart from, List<String> names) {
        List<String> before = names.subList(0, names.size() - 1);
        String last = names.get(before.size());
        boolean namesId = last.equals("id") || last.equals(state.settings().get(Setting.ID_KEY));
        ResolvedPath holder = namesId ? holder(from, before) : null;
        // The parts of an id class stand among the properties, and "id" means them all.
        if (holder != null
                && holder.type() instanceof ObjectType type
                && type.ids().size() > 1
                && !holder.lens().findsInFamily(type, last)
                && !type.virtualNames().containsKey(last)) {
            state.doubtIfHidden(type, last, holder.lens());
            return below(before, holder, type, type.ids());
        }
        ResolvedPath end = end(from, names);
        if (end == null || !(end.type() instanceof ObjectType type)) {
            return List.of();
        }
        boolean embeddedId = type.stored().kind() == ObjectType.Kind.EMBEDDABLE
                && end.last() instanceof Step.Read read
                && read.property().isId();
        List<Property> parts = !embeddedId
                ? type.ids()
                : type.properties().stream()
                        .filter(part ->
                                part.stored().attribute() != null && end.lens().sees(type, part))
                        .toList();
        return type.hasId() && Operand.key(type).size() == 1 ? List.of() : below(names, end, type, parts);
    }

    private static List<List<String>> below(
            List<String> names, ResolvedPath at, ObjectType type, List<Property> parts) {
        return !parts.stream().allMatch(part -> at.lens().sees(type, part))
                ? List.of()
                : parts.stream()
                        .map(part -> Stream.concat(
                                        names.stream(), Stream.of(at.lens().key(type, part)))
                                .toList())
                        .toList();
    }

    /** The start of a path need not be one itself, as {@code tracks.max} is not. */
    private @Nullable ResolvedPath holder(PathStart from, List<String> names) {
        try {
            return end(from, names);
        } catch (QueryException e) {
            return null;
        }
    }

    /** Null unless the path has one end, of a known type. */
    private @Nullable ResolvedPath end(PathStart from, List<String> names) {
        List<ResolvedPath.End> ends = ends(from, names);
        return ends.size() == 1 && ends.get(0) instanceof ResolvedPath.Value value ? value.resolved() : null;
    }

    /** The one value that a path gives for each object. */
    public Operand operand(PathStart from, List<String> names) {
        return operand(ends(from, names), names);
    }

    private Operand operand(List<ResolvedPath.End> ends, List<String> names) {
        List<List<Hop>> routes = new ArrayList<>(1);
        Set<Optional<PlainType>> types = new HashSet<>();
        boolean inEntity = false;
        for (ResolvedPath.End end : ends) {
            if (end instanceof ResolvedPath.Late late) {
                routes.add(Hop.append(late.resolved().hops(), Hop.of(new Step.Late(real -> lateOperand(late, real)))));
                types.add(Optional.empty());
                continue;
            }
            ResolvedPath resolved =
                    end instanceof ResolvedPath.Value && end.resolved().type() instanceof ObjectType relation
                            ? new ConditionBinder(state, parameter).id(end.resolved(), relation, parameter)
                            : end.resolved();
            if (!(resolved.type() instanceof PlainType plain) || !(ofGroups || isOrdered(resolved, plain))) {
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

    private static boolean isOrdered(ResolvedPath at, PlainType type) {
        return type.kind() != PlainType.Kind.OTHER && (!at.converted() || type.kind() == PlainType.Kind.CONSTANT);
    }

    private Optional<Operand> lateOperand(ResolvedPath.Late late, ValueType real) {
        try {
            return Optional.of(operand(late.resolved().restart(real), late.rest()));
        } catch (QueryException e) {
            if (ofGroups && e.code() == Fault.Code.UNSUPPORTED) {
                throw Faults.unsupported(
                        parameter,
                        "A value of no declared type is grouped by only where it is one plain value, and no list.");
            }
            return Optional.empty();
        }
    }

    private static List<Ordering.Key> withId(List<Ordering.Key> keys, ValueType element) {
        if (element instanceof ObjectType type && type.stored().hasId()) {
            Operand.key(type).forEach(part -> add(keys, part, Direction.ASCENDING));
        } else if (element instanceof ObjectType type && type.isIdentified() && !type.isDto()) {
            Step byRealType = new Step.Late(real -> real instanceof ObjectType object
                    ? Operand.key(object).stream().findFirst()
                    : Optional.empty());
            add(keys, Operand.of(List.of(Hop.of(byRealType)), null), Direction.ASCENDING);
            add(keys, Operand.of(List.of(Hop.of(new Step.NameOfType(type))), null), Direction.ASCENDING);
        }
        return keys;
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
