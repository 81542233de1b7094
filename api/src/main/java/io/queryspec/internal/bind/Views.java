package io.queryspec.internal.bind;

import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.Window;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.Faults;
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

/** Binds one place of the query to the view of its value. */
final class Views {
    private final Context context;
    private final Settings settings;
    private final Faults faults;
    private final Lists lists;
    private final Levels levels;
    private final Set<String> visited = new HashSet<>();

    Views(Context context, Faults faults, Lists.Paging paging) {
        this.context = context;
        this.settings = context.settings();
        this.faults = faults;
        this.lists = new Lists(context, faults, paging);
        this.levels = new Levels(context, faults, this);
    }

    Levels levels() {
        return levels;
    }

    boolean hasVisited(String path) {
        return visited.contains(path);
    }

    /** The options of a place: those inside its fields, and the parameters aimed at it. */
    Options options(ValueType type, Spot spot) {
        Options inside = elementFields(type, spot).options();
        String path = spot.path();
        if (path == null || !context.tree().aimed().containsKey(path)) {
            return inside;
        }
        visited.add(path);
        return OptionsDraft.merge(inside, context.tree().at(path), path.isEmpty() ? "fields" : path);
    }

    static Fields elementFields(ValueType type, Spot spot) {
        Fields fields = spot.pick().fields();
        return type.unadapted() instanceof ValueType.ListType list
                ? ListFields.of(fields, list.element(), spot.lens()).element()
                : fields;
    }

    View view(ValueType type, Spot at) {
        Options options = options(type, at);
        settings.check(
                Setting.MAX_DEPTH,
                options.depth().orElse(0) % Window.UNLIMITED,
                at.parameter(Parameter.DEPTH),
                "levels of a recursion");
        Spot spot = at.with(at.variants().with(options, settings));
        Property property = spot.property();
        if (property != null && property.variant() != null && type instanceof ValueType.MapType map) {
            return translated(map, property.variant(), spot, options);
        }
        return view(type, spot, options);
    }

    private View view(ValueType type, Spot spot, Options options) {
        if (type instanceof ValueType.ListType list) {
            return many(list.element(), spot, options);
        }
        if (type instanceof ValueType.AdaptedType adapted) {
            return new View.Adapted(
                    context.guards().ofContents(adapted.source()),
                    adapted.adapter(),
                    view(adapted.target(), spot, options));
        }
        if (type instanceof ValueType.AnyType any) {
            Map<ValueType, View> known = new ConcurrentHashMap<>();
            // The one object of an answer is simply of its class; anywhere else, the next value may be of another.
            Spot open = spot.holder() == null ? spot : spot.open();
            return new View.Late(
                    any.formats(),
                    context.guards().filter(any),
                    real -> known.computeIfAbsent(real, unused -> levels.later(() -> view(real, open, options))));
        }
        refuseListOptions(type, spot, options);
        if (type instanceof ObjectType object) {
            Filter search = faults.attempt(
                    () -> new Conditions(context, spot.parameter(Parameter.SEARCH))
                            .bind(options.search(), spot.route(object)),
                    Filter.TRUE);
            View.One one = one(object, spot, options);
            return new View.One(one.level(), Filter.all(one.filter(), search), one.veil());
        }
        if (type instanceof ValueType.MapType map) {
            return levels.entries(place(map, spot, options));
        }
        return plain((PlainType) type, spot);
    }

    private static View plain(PlainType type, Spot spot) {
        if (!spot.pick().fields().entries().isEmpty()) {
            throw Faults.unsupported("fields", name(spot) + " is a plain value: nothing can be selected inside it.");
        }
        // JSON-B would write what such a holder has inside, past every access rule.
        if (type.kind() == PlainType.Kind.OTHER && type.javaType().getTypeParameters().length > 0) {
            throw Faults.unsupported(
                    "fields", name(spot) + " has a type that cannot be written. Leave it out of the fields.");
        }
        return new View.Plain(type);
    }

    private View translated(ValueType.MapType map, String parameter, Spot spot, Options options) {
        boolean untouched = spot.pick().mode() == Selection.Mode.PASSTHROUGH
                && !spot.variants().chosen().containsKey(parameter);
        Predicate<String> several = untouched ? key -> true : spot.variants().several(parameter);
        View value = view(map.value(), spot, options);
        Filter guard = context.guards().filter(map.value());
        return several == null
                ? new View.Choice(spot.variants().keys(parameter, context.scope()), guard, value)
                : new View.Entries(
                        guard, Set.of(), several, key -> new Member(key, null, value, null, Member.Nulls.WRITTEN));
    }

    private View many(ValueType type, Spot listSpot, Options options) {
        ListFields fields = ListFields.of(listSpot.pick().fields(), type, listSpot.lens());
        Spot spot = listSpot.with(fields.element());
        if (type instanceof ObjectType object) {
            View.One one = one(object, spot, options);
            return lists.bind(
                    type, new View.One(one.level(), Filter.TRUE, one.veil()), one.filter(), fields, spot, options);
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
        Spot element = spot.with(new Fields(fields.element().entries(), Options.NONE));
        View view = type instanceof ValueType.ListType list
                ? unpaged((View.Many) many(list.element(), element, inner))
                : view(type, type instanceof ValueType.AnyType ? element.open() : element, inner);
        return lists.bind(type, view, context.guards().filter(type), fields, spot, options);
    }

    private static View unpaged(View.Many list) {
        Window all = new Window(0, Window.UNLIMITED, Window.End.FIRST);
        return new View.Many(
                list.element(),
                list.filter(),
                false,
                new Ordering(List.of(), false),
                Filter.TRUE,
                all,
                ListParts.ITEMS);
    }

    private View.One one(ObjectType type, Spot spot, Options options) {
        Place place = place(type, spot, options);
        Guards.Guard guard = context.guards().of(type);
        Filter veiling = guard.veiling();
        if (veiling == null
                || spot.isRoot()
                || !options.search().equals(Condition.always())
                || !options.sort().isEmpty()
                || !namesId(type, place)) {
            return new View.One(levels.level(place), guard.all(), null);
        }
        Selection.Pick idOnly = new Selection.Pick(Fields.NONE, Selection.Mode.ID_ONLY);
        Level veiled = levels.level(new Place(
                type, idOnly, null, null, spot.lens(), Variants.NONE, Spot.Typing.AS_DECLARED, OptionalInt.empty()));
        return new View.One(levels.level(place), guard.hiding(), new View.Veil(veiling, veiled));
    }

    private static boolean namesId(ObjectType type, Place place) {
        return place.pick().fields().entries().stream()
                .anyMatch(entry -> entry instanceof Fields.Included named
                        && named.type().isEmpty()
                        && type.ids().contains(place.lens().find(type, named.name())));
    }

    private Place place(ValueType type, Spot spot, Options options) {
        Fields fields = spot.pick().fields();
        int levelsUp = Selection.levelsUp(fields);
        if (levelsUp > 0) {
            Place repeated = spot.repeated(levelsUp);
            boolean related = (type instanceof ObjectType own && repeated.type() instanceof ObjectType other)
                    ? own.isA(other) || other.isA(own) || own.isOpen() || other.isOpen()
                    : (type instanceof ValueType.MapType && repeated.type() instanceof ValueType.MapType);
            if (!related && spot.typing() != Spot.Typing.OPEN) {
                throw Faults.unsupported(
                        "fields", name(spot) + " does not lead back to the type whose fields '^' would repeat.");
            }
            return new Place(
                    type,
                    repeated.pick(),
                    repeated.parent(),
                    repeated.path(),
                    spot.lens(),
                    spot.variants(),
                    spot.typing(),
                    repeated.depth());
        }
        if (fields.entries().isEmpty()) {
            String path = context.tree().aimed().keySet().stream().anyMatch(aimed -> isBelow(aimed, spot.path()))
                    ? spot.path()
                    : null;
            return new Place(
                    type,
                    new Selection.Pick(Fields.NONE, spot.pick().mode()),
                    null,
                    path,
                    spot.lens(),
                    spot.variants(),
                    spot.typing(),
                    OptionalInt.empty());
        }
        OptionalInt depth = spot.holder() == null ? OptionalInt.empty() : options.depth();
        return new Place(
                type, spot.pick(), spot.holder(), spot.path(), spot.lens(), spot.variants(), spot.typing(), depth);
    }

    private static boolean isBelow(String aimed, @Nullable String path) {
        return path != null && !aimed.isEmpty() && (path.isEmpty() || aimed.startsWith(path + "."));
    }

    private void refuseListOptions(ValueType type, Spot spot, Options options) {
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
                    spot.parameter(misplaced), "'" + misplaced + "' needs a list, and " + name(spot) + " is none.");
        }
        if (!options.search().equals(Condition.always())
                && !(type instanceof ObjectType && (type.isIdentified() || spot.holder() == null))) {
            throw Faults.unsupported(
                    spot.parameter(Parameter.SEARCH),
                    "'search' needs a list or a related object, and " + name(spot) + " is neither.");
        }
    }

    private static String name(Spot spot) {
        if (spot.holder() == null) {
            return "the answer";
        }
        return Faults.quote(
                spot.path() != null
                        ? spot.path()
                        : spot.property() != null ? spot.property().name() : "an entry");
    }
}
