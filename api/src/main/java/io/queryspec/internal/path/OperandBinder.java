package io.queryspec.internal.path;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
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

/** Binds a path to the one value that each object is sorted, grouped or aggregated by. */
public final class OperandBinder {
    private final BinderState state;
    private final String parameter;
    private final boolean ofGroups;

    public OperandBinder(BinderState state, String parameter) {
        this(state, parameter, false);
    }

    private OperandBinder(BinderState state, String parameter, boolean ofGroups) {
        this.state = state;
        this.parameter = parameter;
        this.ofGroups = ofGroups;
    }

    /** For the keys of groups. Those may be values that only memory can order. */
    public static OperandBinder ofGroups(BinderState state, String parameter) {
        return new OperandBinder(state, parameter, true);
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
}
