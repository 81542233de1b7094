package io.queryspec.internal.path;

import static java.util.Objects.requireNonNull;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.access.Allowance;
import io.queryspec.internal.access.ComparabilityCheck;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.Narrowing;
import io.queryspec.internal.access.RowGuards;
import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.GuardedSerializer;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.QueryTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Resolves the dotted paths of search, sort and aimed parameters, with the row rules guarding each step. */
public final class PathResolver {
    public enum Purpose {
        SEARCH,
        SORT,
        /** A path inside {@code by}: it may lead through lists, and end in a period. */
        GROUP,
        /** The path of a condition on elements: it ends at a list, not inside it. */
        LIST,
        /** The path in {@code limit.path}: it holds property names only, and ends at the property itself. */
        AIM
    }

    private static final int MOST_ENDS = 64;

    private final BinderState state;
    private final Model model;
    private final Settings settings;
    private final QueryTree tree;
    private final RowGuards guards;
    private final Purpose purpose;
    private final String parameter;
    private final ComparabilityCheck comparability;
    private final List<ResolvedPath.End> ends = new ArrayList<>(1);
    private final AliasWalk aliases;

    public PathResolver(BinderState state, Purpose purpose, String parameter) {
        this.state = state;
        this.model = state.model();
        this.settings = state.policy().settings();
        this.tree = state.tree();
        this.guards = state.guards();
        this.purpose = purpose;
        this.parameter = parameter;
        this.comparability = new ComparabilityCheck(parameter);
        this.aliases = new AliasWalk(
                parameter, this::walk, (from, names) -> new PathResolver(state, purpose, parameter).walk(from, names));
    }

    public static List<String> names(String path) {
        return path.indexOf('.') < 0 ? List.of(path) : List.of(path.split("\\.", -1));
    }

    /** Subtypes may each have a property of one name, so a path can have several ends. */
    public List<ResolvedPath.End> resolve(ResolvedPath from, List<String> names) {
        settings.check(Setting.MAX_NESTING, names.size() - 1L, parameter, "names in one path");
        int before = ends.size();
        aliases.beginPath();
        walk(from, names);
        return List.copyOf(ends.subList(before, ends.size()));
    }

    String parameter() {
        return parameter;
    }

    private void walk(ResolvedPath at, List<String> names) {
        ValueType type = at.type();
        if (names.isEmpty()
                && (purpose == Purpose.AIM || (purpose == Purpose.LIST && type instanceof ValueType.ListType))) {
            end(new ResolvedPath.Value(at));
        } else if (type instanceof ValueType.ListType list) {
            intoList(at, list, names);
        } else if (type instanceof ValueType.AdaptedType adapted) {
            intoAdapted(at.through(at.lens().into(adapted)), adapted, names);
        } else if (type instanceof ValueType.AnyType) {
            intoUntyped(at, names);
        } else if (names.isEmpty()) {
            end(
                    type instanceof ObjectType object && !object.hasId() && (object.isOpen() || object.isIdentified())
                            ? new ResolvedPath.Late(at, names)
                            : new ResolvedPath.Value(at));
        } else if (type instanceof ObjectType object) {
            intoObject(at, object, names);
        } else if (type instanceof ValueType.MapType map && at.lens().seesEntry(model, names.get(0))) {
            ResolvedPath entry =
                    at.then(new Step.Entry(List.of(names.get(0)), guard(at, map.value())), Filter.TRUE, map.value());
            walk(entry.through(at.lens().intoEntry(names.get(0))), rest(names));
        } else {
            end(new ResolvedPath.Value(words().afterValue(aliases.voiced(at, names), names)
                    .orElseThrow(() -> new QueryException(
                            Fault.Code.UNKNOWN_PROPERTY,
                            parameter,
                            "There is no property " + Faults.quote(names.get(0)) + " inside this value."))));
        }
    }

    private void intoUntyped(ResolvedPath at, List<String> names) {
        if (!at.packed()) {
            refuseInEntity(at, "A value of no declared type");
        }
        Lens lens = at.lens();
        for (String name : names) {
            if (!lens.seesEntry(model, name)) {
                state.doubt(lens);
            }
            lens = lens.intoEntry(name);
        }
        end(new ResolvedPath.Late(at, names));
    }

    /** A database has what an adapter was given. That serves where the adapter only returns a part of it, and for the server's own conditions. */
    private void intoAdapted(ResolvedPath at, ValueType.AdaptedType adapted, List<String> names) {
        Property part = adapted.part();
        if (at.inEntity() && purpose != Purpose.AIM && adapted.source() instanceof ObjectType source) {
            if (at.lens().voice() == Lens.Voice.SERVER && !names.isEmpty()) {
                walk(at.as(source), names);
                return;
            }
            if (part != null && at.lens().admitsPart(adapted)) {
                read(
                        at.as(source),
                        source,
                        part,
                        Stream.concat(Stream.of(part.name()), names.stream()).toList());
                return;
            }
        }
        refuseInEntity(at, "A value that an adapter or serializer writes");
        walk(
                at.then(
                        new Step.Adapt(
                                adapted.adapter() instanceof GuardedSerializer serializer
                                        ? Narrowing.of(serializer, at.lens())
                                        : adapted.adapter()),
                        at.lens().admitsPart(adapted) ? guard(at, adapted.target()) : Filter.FALSE,
                        adapted.target()),
                names);
    }

    private void intoList(ResolvedPath at, ValueType.ListType list, List<String> names) {
        Optional<ResolvedPath> total = words().afterList(aliases.voiced(at, names), list.element(), names);
        if (total.isPresent()) {
            if (list.element().unadapted() instanceof ObjectType element) {
                state.doubtIfHidden(element, names.get(0), at.lens());
            }
            end(new ResolvedPath.Value(total.get()));
            return;
        }
        int before = ends.size();
        walk(at.then(Step.EACH, guard(at, list.element()), list.element()), names);
        if (purpose == Purpose.SORT && ends.size() > before) {
            throw Faults.unsupported(
                    parameter,
                    "A path through a list has no single value. Take a total with 'list.count' or 'list.sum.price', or sort the list itself with 'sort.list=name'.");
        }
    }

    private PathWords words() {
        return new PathWords(state, purpose, parameter);
    }

    private void intoObject(ResolvedPath at, ObjectType type, List<String> names) {
        String name = names.get(0);
        Lens lens = at.lens();
        if (lens.findsInFamily(type, name)) {
            state.doubtIfHidden(type, name, lens);
            intoProperty(at, type, names);
            return;
        }
        Declarations.VirtualName virtual =
                purpose == Purpose.AIM ? null : type.virtualNames().get(name);
        if (virtual instanceof Declarations.Alias alias && aliases.follow(at, type, alias, names)) {
            return;
        }
        if (virtual instanceof Declarations.Computation computation && names.size() == 1) {
            ResolvedPath.Virtual function = new ResolvedPath.Virtual(at, computation);
            if (purpose != Purpose.SEARCH) {
                new ConditionBinder(state, parameter).requireVisible(function, parameter);
            }
            end(function);
        } else if (lens.findOnPath(type, name) != null) {
            intoProperty(
                    at,
                    type,
                    Stream.concat(
                                    Stream.of(lens.key(type, requireNonNull(lens.findOnPath(type, name)))),
                                    rest(names).stream())
                            .toList());
        } else if (purpose != Purpose.AIM
                && names.size() == 1
                && (name.equals(lens.typeKey(type)) || type.hasNameUnder(name))) {
            if (!type.hasNameUnder(name)) {
                state.doubtIfHidden(type, name, lens);
            }
            end(new ResolvedPath.Value(at.then(new Step.NameOfType(type), Filter.TRUE, model.plain(String.class))
                    .within(null)));
        } else if (type.isOpen() && !at.inEntity()) {
            state.doubt(lens);
            end(new ResolvedPath.Late(at, names));
        } else {
            state.doubtIfHidden(type, name, lens);
            throw lens.unknown(type, name, parameter);
        }
    }

    private void intoProperty(ResolvedPath at, ObjectType type, List<String> names) {
        String name = names.get(0);
        Lens lens = at.lens();
        if (purpose != Purpose.AIM
                && lens.voice() != Lens.Voice.SERVER
                && type.ids().stream().noneMatch(id -> lens.key(type, id).equals(name))
                && type.subtypes().stream()
                        .anyMatch(subtype -> subtype.isAdaptedUnlike(type) && lens.find(subtype, name) != null)) {
            throw type.adaptedSubtype(parameter);
        }
        if (isShared(type, name, lens)) {
            read(at, type, requireNonNull(lens.find(type, name)), names);
            return;
        }
        QueryException unknown = null;
        int before = ends.size();
        List<ObjectType> covered = new ArrayList<>();
        for (ObjectType subtype : type.family().stream()
                .sorted(Comparator.comparingInt(each -> -each.subtypes().size()))
                .toList()) {
            Property property = lens.find(subtype, name);
            boolean shared = isShared(subtype, name, lens);
            if (property == null
                    || covered.stream().anyMatch(subtype::isA)
                    || !(shared || subtype.concrete().contains(subtype))) {
                continue;
            }
            if (shared) {
                covered.add(subtype);
            }
            try {
                read(
                        at.then(new Step.Cast(subtype), shared ? Filter.TRUE : Filter.notBelow(subtype), subtype),
                        subtype,
                        property,
                        names);
            } catch (QueryException e) {
                if (e.code() != Fault.Code.UNKNOWN_PROPERTY) {
                    throw e;
                }
                unknown = e;
            }
        }
        if (ends.size() == before) {
            throw unknown != null ? unknown : lens.unknown(type, name, parameter);
        }
    }

    /** Whether the type and all below it have the very same property, so that none hides or changes it. */
    private static boolean isShared(ObjectType type, String name, Lens lens) {
        Property property = lens.find(type, name);
        return property != null
                && type.subtypes().stream()
                        .allMatch(subtype -> lens.find(subtype, name) == property
                                && lens.into(subtype, property).equals(lens.into(type, property)));
    }

    private void read(ResolvedPath at, ObjectType type, Property property, List<String> names) {
        Allowance allowance = at.lens().allowance();
        boolean uneven = allowance != null
                && purpose != Purpose.AIM
                && !(type.isManaged() || type.isDto() || at.packed())
                && allowance.excludesByType(type);
        read(
                uneven ? at.then(new Step.Cast(type), requireNonNull(allowance).alike(type, property), type) : at,
                type,
                property,
                names,
                at.position().below(names.get(0), at.lens().into(type, property)));
    }

    /** {@code below} is where the property stands in the query, which knows nothing of an unwrapped object on the way. */
    private void read(ResolvedPath at, ObjectType type, Property property, List<String> names, BindingPosition below) {
        if (type.isDto() && purpose != Purpose.AIM) {
            ResolvedPath value =
                    new DtoPathBinder(state, parameter, names.get(0)).follow(at, property, chosen(below, property));
            walk(translated(value, property), rest(names));
            return;
        }
        Property.Flattening flattening = property.flattening();
        boolean inEntity = at.entersEntity(type);
        if (at.packed() && purpose != Purpose.AIM) {
            comparability.refuseComputed(property, names.get(0));
        }
        if (flattening != null && purpose != Purpose.AIM) {
            Property holder = flattening.holder();
            comparability.check(property, at.lens(), null, names.get(0));
            comparability.check(holder, at.lens(), inEntity ? type : null, names.get(0));
            read(
                    at.into(holder, Filter.TRUE, at.position()).within(inEntity ? holder : null),
                    flattening.type(),
                    flattening.inner(),
                    names,
                    below);
            return;
        }
        if (purpose != Purpose.AIM) {
            comparability.check(property, at.lens(), inEntity ? type : null, names.get(0));
            settings.check(Setting.MAX_RELATIONS, at.relationsWith(property), parameter, "relations in one path");
        }
        Filter guard = purpose == Purpose.AIM ? Filter.TRUE : guard(at, property.storedType());
        ResolvedPath next = at.into(property, guard, chosen(below, property));
        walk(translated(at.packed() ? next : next.within(inEntity ? property : null), property), rest(names));
    }

    /** With the language and its like that are aimed at a property. */
    private BindingPosition chosen(BindingPosition position, Property property) {
        String path = position.path();
        return path == null || property.type() instanceof PlainType
                ? position
                : position.with(position.variants().with(tree.options(path), settings));
    }

    /** From the value of a translated property on to its one entry. */
    private ResolvedPath translated(ResolvedPath at, Property property) {
        String variant = property.variant();
        if (variant == null || purpose == Purpose.AIM || !(property.type() instanceof ValueType.MapType map)) {
            return at;
        }
        Step entry = at.position().variants().entry(variant, at.lens(), model, guard(at, map.value()));
        return at.then(entry, Filter.TRUE, map.value());
    }

    private Filter guard(ResolvedPath at, ValueType type) {
        return guards.filter(type, at.lens());
    }

    private void end(ResolvedPath.End end) {
        if (ends.size() == MOST_ENDS) {
            throw new QueryException(
                    Fault.Code.LIMIT_EXCEEDED,
                    parameter,
                    "This path leads through more than " + MOST_ENDS + " combinations of subtypes.");
        }
        ends.add(aliases.voiced(end));
    }

    private static List<String> rest(List<String> names) {
        return names.subList(1, names.size());
    }

    private void refuseInEntity(ResolvedPath at, String what) {
        if (at.inEntity() && purpose != Purpose.AIM) {
            throw Faults.unsupported(parameter, what + " can be selected, but not searched, sorted or aggregated.");
        }
    }
}
