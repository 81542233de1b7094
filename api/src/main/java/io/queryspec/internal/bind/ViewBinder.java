package io.queryspec.internal.bind;

import static java.util.Objects.requireNonNull;

import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.Window;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.Narrowing;
import io.queryspec.internal.access.RowGuards;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.model.GuardedSerializer;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.ConditionBinder;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.select.ListFields;
import io.queryspec.internal.select.Selection;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.OptionsDraft;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Binds one requested part to its view. */
final class ViewBinder {
    private final BinderState state;
    private final Settings settings;
    private final Faults faults;
    private final SummaryBinder summaries;
    private final ListBinder lists;
    private final LevelBinder levels;
    private final Set<String> visited = new HashSet<>();

    ViewBinder(BinderState state, Faults faults, ListBinder.PagedBy pagedBy) {
        this.state = state;
        this.settings = state.settings();
        this.faults = faults;
        this.summaries = new SummaryBinder(state, faults, this);
        this.lists = new ListBinder(state, faults, summaries, pagedBy);
        this.levels = new LevelBinder(state, faults, this);
    }

    LevelBinder levels() {
        return levels;
    }

    boolean hasVisited(String path) {
        return visited.contains(path);
    }

    /** The options of a value: those inside its fields, and the parameters aimed at it. */
    Options options(ValueType type, RequestedPart requested) {
        return options(elementFields(type, requested).options(), requested);
    }

    Options options(Options inside, RequestedPart requested) {
        String path = requested.path();
        if (path == null || !state.tree().aimed().containsKey(path)) {
            return inside;
        }
        visited.add(path);
        return OptionsDraft.merge(inside, state.tree().at(path), path.isEmpty() ? "fields" : path);
    }

    static Fields elementFields(ValueType type, RequestedPart requested) {
        Fields fields = requested.pick().fields();
        return type.unadapted() instanceof ValueType.ListType list
                ? ListFields.of(fields, list.element(), requested.lens()).element()
                : fields;
    }

    View view(ValueType type, RequestedPart at) {
        Options options = options(type, at);
        settings.check(
                Setting.MAX_DEPTH,
                options.depth().orElse(0) % Window.UNLIMITED,
                at.parameter(Parameter.DEPTH),
                "levels of a recursion");
        RequestedPart requested = at.with(at.variants().with(options, settings));
        Property property = requested.property();
        if (property != null && property.variant() != null && type instanceof ValueType.MapType map) {
            return translated(map, property.variant(), requested, options);
        }
        return view(type, requested, options);
    }

    private View view(ValueType type, RequestedPart requested, Options options) {
        if (type instanceof ValueType.ListType list) {
            return many(list.element(), requested, options);
        }
        if (type instanceof ValueType.AdaptedType adapted) {
            return adapted(adapted, requested.through(requested.lens().into(adapted)), options);
        }
        if (type instanceof ValueType.AnyType any) {
            Map<ValueType, View> known = new ConcurrentHashMap<>();
            // The one object of an answer is simply of its class; anywhere else, the next value may be of another.
            RequestedPart open = requested.isAnswer() ? requested : requested.open();
            return new View.Late(
                    any.formats(),
                    state.guards().filter(any),
                    real -> known.computeIfAbsent(real, unused -> levels.later(() -> view(real, open, options))));
        }
        refuseListOptions(type, requested, options);
        if (type instanceof ObjectType object) {
            Filter search = faults.attempt(
                    () -> new ConditionBinder(state, requested.parameter(Parameter.SEARCH))
                            .bind(options.search(), requested.start(object)),
                    Filter.TRUE);
            View.One one = one(object, requested, options);
            return new View.One(one.level(), Filter.all(one.filter(), search), one.veil());
        }
        if (type instanceof ValueType.MapType map) {
            return levels.entries(levelKey(map, requested, options));
        }
        return plain((PlainType) type, requested);
    }

    private View adapted(ValueType.AdaptedType type, RequestedPart requested, Options options) {
        Lens lens = requested.lens();
        Filter guard = lens.admitsPart(type) ? state.guards().ofContents(type.source()) : Filter.FALSE;
        if (!(type.adapter() instanceof GuardedSerializer serializer)) {
            return new View.Adapted(guard, type.adapter(), view(type.target(), requested, options));
        }
        return takesWhole(requested, options)
                ? new View.Adapted(guard, serializer::whole, new View.Plain(PlainType.VERBATIM))
                : new View.Adapted(guard, Narrowing.of(serializer, lens), view(type.target(), requested, options));
    }

    /** Whether the mapper's own bytes are asked for, and nothing that would have to look inside them. */
    private boolean takesWhole(RequestedPart requested, Options options) {
        return requested.pick().mode() == Selection.Mode.PASSTHROUGH
                && options.equals(Options.NONE)
                && requested.lens().allowance() == null
                && requested.lens().hiddenHere() == Concealment.NONE
                && state.tree().aimed().keySet().stream().noneMatch(aimed -> isBelow(aimed, requested.path()));
    }

    private View plain(PlainType type, RequestedPart requested) {
        if (!requested.pick().fields().entries().isEmpty()) {
            throw Faults.unsupported(
                    "fields", name(requested) + " is a plain value: nothing can be selected inside it.");
        }
        // The mapper would write what such a holder has inside, past every access rule.
        if (type.kind() == PlainType.Kind.OTHER && type.javaType().getTypeParameters().length > 0) {
            throw Faults.unsupported(
                    "fields", name(requested) + " has a type that cannot be written. Leave it out of the fields.");
        }
        AllowLists allowed = state.policy().allowed();
        return new View.Plain(
                allowed.inside().isEmpty()
                        ? type
                        : state.model().guarded(type, all -> all.narrowing(allowed.holdFor(state.policy()))));
    }

    private View translated(ValueType.MapType map, String parameter, RequestedPart requested, Options options) {
        boolean untouched = requested.pick().mode() == Selection.Mode.PASSTHROUGH
                && !requested.variants().chosen().containsKey(parameter)
                && requireNonNull(requested.property()).declaredType() != String.class;
        Predicate<String> several =
                untouched ? key -> true : requested.variants().several(parameter);
        View value = view(map.value(), requested, options);
        Filter guard = state.guards().filter(map.value());
        Lens lens = requested.lens().withoutAllowList();
        if (several == null) {
            Step.Entry entry = requested.variants().entry(parameter, lens, state.model(), guard);
            return new View.Choice(entry.keys().stream().map(String.class::cast).toList(), entry.guard(), value);
        }
        return new View.Entries(
                guard,
                Set.of(),
                several.and(key -> lens.seesEntry(state.model(), key)),
                key -> new Member(key, null, value, null, Omission.ASKED_FOR));
    }

    private View.Many many(ValueType type, RequestedPart requestedList, Options options) {
        ListFields fields = ListFields.of(requestedList.pick().fields(), type, requestedList.lens());
        RequestedPart requested = requestedList.with(fields.element());
        if (type instanceof ObjectType object) {
            View.One one = one(object, requested, options);
            return lists.bind(
                    type, new View.One(one.level(), Filter.TRUE, one.veil()), one.filter(), fields, requested, options);
        }
        // Of a list of lists, the options are the outer one's; a depth is its elements' too.
        Options inner = new Options(
                Condition.always(),
                List.of(),
                OptionalInt.empty(),
                OptionalInt.empty(),
                OptionalInt.empty(),
                Optional.empty(),
                options.depth(),
                Map.of());
        RequestedPart element = requested.with(new Fields(fields.element().entries(), Options.NONE));
        View view = type instanceof ValueType.ListType list
                ? many(list.element(), element, inner).whole()
                : view(type, type instanceof ValueType.AnyType ? element.open() : element, inner);
        return lists.bind(type, view, state.guards().filter(type), fields, requested, options);
    }

    /** Binds nothing but the groups that are asked of a list. */
    Summary groups(ValueType element, RequestedPart list, ResolvedPath reached) {
        return summaries.bind(
                ListFields.of(list.pick().fields(), element, list.lens()).own(),
                reached.restart(element),
                list.position());
    }

    private View.One one(ObjectType type, RequestedPart requested, Options options) {
        LevelKey levelKey = levelKey(type, requested, options);
        RowGuards.Guard guard = state.guards().of(type);
        Filter veiling = guard.veiling();
        if (veiling == null
                || requested.isRoot()
                || (type.isDto() && !type.dto().showsKey())
                || !options.search().equals(Condition.always())
                || !options.sort().isEmpty()
                || !namesId(type, levelKey)) {
            return new View.One(levels.level(levelKey), guard.all(), null);
        }
        Selection.Pick idOnly = new Selection.Pick(Fields.NONE, Selection.Mode.ID_ONLY);
        Level veiled = levels.level(LevelKey.detached(type, requested.lens(), idOnly));
        return new View.One(levels.level(levelKey), guard.hiding(), new View.Veil(veiling, veiled));
    }

    private static boolean namesId(ObjectType type, LevelKey levelKey) {
        return levelKey.pick().fields().entries().stream()
                .anyMatch(entry -> entry instanceof Fields.Included named
                        && named.type().isEmpty()
                        && type.ids().contains(levelKey.lens().find(type, named.name())));
    }

    private LevelKey levelKey(ValueType type, RequestedPart requested, Options options) {
        Fields fields = requested.pick().fields();
        int levelsUp = Selection.levelsUp(fields);
        if (levelsUp > 0) {
            LevelKey repeated = requested.repeated(levelsUp);
            boolean related = (type instanceof ObjectType own && repeated.type() instanceof ObjectType other)
                    ? own.isA(other) || other.isA(own) || own.isOpen() || other.isOpen()
                    : (type instanceof ValueType.MapType && repeated.type() instanceof ValueType.MapType);
            if (!related && requested.typing() != RequestedPart.Typing.OPEN) {
                throw Faults.unsupported(
                        "fields", name(requested) + " does not lead back to the type whose fields '^' would repeat.");
            }
            return repeated.repeatedFor(type, requested);
        }
        if (fields.entries().isEmpty()) {
            boolean aimedBelow =
                    state.tree().aimed().keySet().stream().anyMatch(aimed -> isBelow(aimed, requested.path()));
            return LevelKey.unnamed(
                    type,
                    requested,
                    aimedBelow ? requested.position() : requested.position().withoutPath());
        }
        return LevelKey.named(type, requested, requested.isAnswer() ? OptionalInt.empty() : options.depth());
    }

    private static boolean isBelow(String aimed, @Nullable String path) {
        return path != null && !aimed.isEmpty() && (path.isEmpty() || aimed.startsWith(path + "."));
    }

    private void refuseListOptions(ValueType type, RequestedPart requested, Options options) {
        Parameter misplaced = null;
        if (!options.sort().isEmpty()) {
            misplaced = Parameter.SORT;
        } else if (options.limit().isPresent() || options.last().isPresent()) {
            misplaced = Parameter.LIMIT;
        } else if (options.skip().isPresent() || options.after().isPresent()) {
            misplaced = options.skip().isPresent() ? Parameter.SKIP : Parameter.AFTER;
        }
        if (misplaced != null) {
            throw Faults.unsupported(
                    requested.parameter(misplaced),
                    "'" + misplaced + "' needs a list, and " + name(requested) + " is none.");
        }
        if (!options.search().equals(Condition.always())
                && !(type instanceof ObjectType && (type.isIdentified() || requested.isAnswer()))) {
            throw Faults.unsupported(
                    requested.parameter(Parameter.SEARCH),
                    "'search' needs a list or a related object, and " + name(requested) + " is neither.");
        }
    }

    private static String name(RequestedPart requested) {
        if (requested.isAnswer()) {
            return "the answer";
        }
        return Faults.quote(
                requested.path() != null
                        ? requested.path()
                        : requested.property() != null ? requested.property().name() : "an entry");
    }
}
