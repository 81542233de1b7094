package io.queryspec.internal.bind;

import io.queryspec.Fields;
import io.queryspec.Window;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.Faults;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the levels of a plan and their shapes. It works off a queue, so a deep or cyclic query needs no deep stack. */
final class Levels {
    private static final Member.Recursion UNTIL_AN_ANCESTOR = new Member.Recursion("", Window.UNLIMITED);

    private record MemberKey(Property property, Selection.Pick pick, Lens lens) {}

    private final Context context;
    private final Faults faults;
    private final Views views;
    private final Map<Place, Level> levels = new HashMap<>();
    private final Map<Place, View.Entries> maps = new HashMap<>();
    private final Deque<Runnable> unbound = new ArrayDeque<>();
    private int defaultDepth;
    private boolean sealed;

    Levels(Context context, Faults faults, Views views) {
        this.context = context;
        this.faults = faults;
        this.views = views;
    }

    void defaultDepth(int depth) {
        defaultDepth = depth;
    }

    /** Binds one thing, and then all the levels that it leads to. */
    <T> T bindAll(Supplier<T> binding) {
        T bound = binding.get();
        while (!unbound.isEmpty()) {
            faults.attempt(unbound.remove());
        }
        return bound;
    }

    /** From now on the plan is in use, and a fault can no longer wait for others. */
    void seal() {
        sealed = true;
    }

    /** Binds what a plan left open until it met the data. */
    synchronized <T> T later(Supplier<T> binding) {
        T bound = binding.get();
        if (sealed) {
            faults.throwIfAny();
        }
        return bound;
    }

    Level level(Place place) {
        Level known = levels.get(place);
        if (known != null) {
            return known;
        }
        // Conditions on types can combine into far more levels than there are names.
        context.settings().check(Setting.MAX_NAMES, levels.size() / 4, "fields", "names in fields");
        ObjectType type = (ObjectType) place.type();
        Map<MemberKey, Member> shared = new HashMap<>();
        Level level = new Level(type, real -> later(() -> shape(place, real, shared)));
        levels.put(place, level);
        unbound.add(() -> {
            NameCheck.check(place, faults);
            level.shapes();
        });
        return level;
    }

    View entries(Place place) {
        View.Entries known = maps.get(place);
        if (known != null) {
            return known;
        }
        EntrySelection selection = EntrySelection.of(place.pick());
        Map<String, Member> members = new ConcurrentHashMap<>();
        Map<Spot, View> shared = new HashMap<>();
        Function<String, Member> member =
                key -> members.computeIfAbsent(key, unused -> later(() -> entry(place, selection, key, shared)));
        View.Entries entries = new View.Entries(
                context.guards().filter(((ValueType.MapType) place.type()).value()),
                selection.named().keySet(),
                key -> selection.selects(key) && place.lens().seesEntry(key),
                member);
        maps.put(place, entries);
        unbound.add(() ->
                entries.named().forEach(key -> faults.attempt(() -> member.apply(key), Member.constant(key, null))));
        return entries;
    }

    private Member entry(Place place, EntrySelection selection, String key, Map<Spot, View> shared) {
        if (!place.lens().seesEntry(key)) {
            return Member.constant(key, null);
        }
        ValueType type = ((ValueType.MapType) place.type()).value();
        String below = path(place, key);
        boolean special = selection.named().containsKey(key)
                || context.tree().aimed().keySet().stream().anyMatch(aimed -> below != null && aimed.startsWith(below));
        Spot spot = new Spot(
                special ? below : null,
                selection.pick(key),
                place.lens().intoEntry(key),
                place.variants(),
                place,
                null,
                Spot.Typing.AS_DECLARED);
        return new Member(
                key,
                null,
                shared.computeIfAbsent(spot, unused -> views.view(type, spot)),
                recursion(type, spot),
                Member.Nulls.WRITTEN);
    }

    private Shape shape(Place place, ObjectType type, Map<MemberKey, Member> shared) {
        ObjectType declared = (ObjectType) place.type();
        Lens lens = place.lens();
        Selection selection = Selection.of(place.pick(), type, lens);
        String typeKey = type.hasId() ? lens.typeKey(type) : null;
        Member typeMember = typeKey == null ? null : Member.constant(typeKey, type.name());
        boolean polymorphic = place.typing() != Spot.Typing.AS_DECLARED
                || !declared.subtypes().isEmpty()
                || declared.isOpen();
        boolean typed = selection.typeKey() == Selection.TypeKey.WANTED
                || (selection.typeKey() == Selection.TypeKey.UNSAID && polymorphic);
        boolean asDeclared = place.pick().mode() == Selection.Mode.PASSTHROUGH || type.ordersItsProperties();

        Map<String, Member> members = new LinkedHashMap<>();
        if (place.pick().mode() != Selection.Mode.ID_ONLY) {
            type.discriminators().forEach((key, alias) -> members.put(key, Member.constant(key, alias)));
        }
        Consumer<Property> add = property -> {
            Selection.Pick pick = selection.picks().get(property);
            String key = pick == null ? null : lens.key(type, property);
            if (pick != null && key != null && !members.containsKey(key)) {
                Lens inner = type.ids().contains(property) && !property.type().isIdentified()
                        ? lens.withoutAllowList()
                        : lens.into(type, property);
                Supplier<Member> binding = () ->
                        faults.attempt(() -> member(place, key, property, pick, inner), Member.constant(key, null));
                members.put(
                        key,
                        polymorphic
                                ? shared.computeIfAbsent(new MemberKey(property, pick, inner), unused -> binding.get())
                                : binding.get());
            }
        };
        (asDeclared ? List.<Property>of() : type.ids()).forEach(add);
        if (typed && typeMember != null) {
            members.putIfAbsent(typeMember.key(), typeMember);
        }
        type.properties().forEach(add);
        for (String name : selection.absent()) {
            // A group that only other subtypes declare has no members here.
            if (declared.subtypes().stream().allMatch(subtype -> subtype.group(name) == null)) {
                members.putIfAbsent(name, Member.constant(name, null));
            }
        }

        return new Shape(type, List.copyOf(members.values()), typeMember);
    }

    private Member member(Place place, String key, Property property, Selection.Pick pick, Lens lens) {
        Spot spot = new Spot(path(place, key), pick, lens, place.variants(), place, property, Spot.Typing.AS_DECLARED);
        View view = views.view(property.type(), spot);
        boolean omitted = pick.mode() == Selection.Mode.PASSTHROUGH && !property.nillable();
        return new Member(
                key,
                property,
                view,
                view instanceof View.Plain ? null : recursion(property.type(), spot),
                omitted ? Member.Nulls.OMITTED : Member.Nulls.WRITTEN);
    }

    private static @Nullable String path(Place place, String key) {
        return place.path() == null ? null : place.path().isEmpty() ? key : place.path() + "." + key;
    }

    private Member.@Nullable Recursion recursion(ValueType type, Spot spot) {
        Fields fields = Views.elementFields(type, spot);
        int levelsUp = Selection.levelsUp(fields);
        if (levelsUp > 0) {
            OptionalInt outer = spot.repeated(levelsUp).depth();
            // A depth aimed at the holder of the repeated list counts that holder as the first level.
            int inherited = outer.isEmpty()
                    ? defaultDepth
                    : outer.getAsInt() == Window.UNLIMITED ? Window.UNLIMITED : Math.max(0, outer.getAsInt() - 1);
            return new Member.Recursion(
                    String.valueOf(spot.path()),
                    views.options(type, spot).depth().orElse(inherited));
        }
        return mayCycle(type.innermost(), spot.pick().mode(), fields) ? UNTIL_AN_ANCESTOR : null;
    }

    /** Whether the model, with no word from the client, can lead from here back to here. */
    private static boolean mayCycle(ValueType type, Selection.Mode mode, Fields fields) {
        if (mode == Selection.Mode.PASSTHROUGH) {
            return type.isIdentified() || type instanceof ValueType.AnyType;
        }
        return mode == Selection.Mode.NAMED
                && fields.entries().isEmpty()
                && type instanceof ObjectType object
                && object.family().stream()
                        .map(member -> member.group(Selection.DEFAULTS))
                        .anyMatch(defaults -> defaults != null
                                && defaults.stream()
                                        .anyMatch(property ->
                                                property.type().innermost().isIdentified()));
    }
}
