package io.queryspec.internal.bind;

import io.queryspec.Fields;
import io.queryspec.Window;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.BindingPosition;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.reflect.Lazy;
import io.queryspec.internal.select.EntrySelection;
import io.queryspec.internal.select.Selection;
import io.queryspec.internal.settings.Setting;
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
final class LevelBinder {
    private static final Member.Recursion UNTIL_AN_ANCESTOR = new Member.Recursion("", Window.UNLIMITED);

    private static final Member.Recursion UNTIL_A_REPEAT = new Member.Recursion("", Window.UNLIMITED, true);

    private record MemberKey(Property property, Selection.Pick pick, Lens lens) {}

    private final BinderState state;
    private final Faults faults;
    private final ViewBinder views;
    private final Map<LevelKey, Level> levels = new HashMap<>();
    private final Map<LevelKey, View.Entries> maps = new HashMap<>();
    private final Deque<Runnable> unbound = new ArrayDeque<>();
    private int defaultDepth;
    private boolean sealed;

    LevelBinder(BinderState state, Faults faults, ViewBinder views) {
        this.state = state;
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

    Level level(LevelKey levelKey) {
        Level known = levels.get(levelKey);
        if (known != null) {
            return known;
        }
        // Conditions on types can combine into far more levels than there are names.
        state.settings().check(Setting.MAX_NAMES, levels.size() / 4, "fields", "names in fields");
        ObjectType type = (ObjectType) levelKey.type();
        Map<MemberKey, Member> shared = new HashMap<>();
        Level level = type.isDto()
                ? overEntity(levelKey, type)
                : new Level(type, real -> later(() -> shape(levelKey, real, shared)));
        levels.put(levelKey, level);
        unbound.add(() -> {
            NameCheck.check(levelKey, faults);
            level.shapes();
        });
        return level;
    }

    /** Engines know nothing of views: they get a level of the entity. */
    private Level overEntity(LevelKey levelKey, ObjectType view) {
        Lazy<DtoShapes> shapes =
                new Lazy<>(() -> new DtoShapes(state, shape(levelKey, view, new HashMap<>()), levelKey.position()));
        return new Level(view.stored(), real -> later(() -> shapes.get().over(real)));
    }

    View entries(LevelKey levelKey) {
        View.Entries known = maps.get(levelKey);
        if (known != null) {
            return known;
        }
        EntrySelection selection = EntrySelection.of(levelKey.pick());
        Map<String, Member> members = new ConcurrentHashMap<>();
        Map<RequestedPart, View> shared = new HashMap<>();
        Function<String, Member> member =
                key -> members.computeIfAbsent(key, unused -> later(() -> entry(levelKey, selection, key, shared)));
        // Asking the mapper may take a trial, and the maps of one level mostly have the same keys.
        Map<String, Boolean> seen = new ConcurrentHashMap<>();
        Function<String, Boolean> sees = key -> levelKey.lens().seesEntry(state.model(), key);
        View.Entries entries = new View.Entries(
                state.guards().filter(((ValueType.MapType) levelKey.type()).value()),
                selection.named().keySet(),
                key -> selection.selects(key) && seen.computeIfAbsent(key, sees),
                member);
        maps.put(levelKey, entries);
        unbound.add(() ->
                entries.named().forEach(key -> faults.attempt(() -> member.apply(key), Member.constant(key, null))));
        return entries;
    }

    private Member entry(LevelKey levelKey, EntrySelection selection, String key, Map<RequestedPart, View> shared) {
        if (!levelKey.lens().seesEntry(state.model(), key)) {
            return Member.constant(key, null);
        }
        ValueType type = ((ValueType.MapType) levelKey.type()).value();
        BindingPosition position =
                levelKey.position().below(key, levelKey.lens().intoEntry(key));
        String below = position.path();
        boolean special = selection.named().containsKey(key)
                || state.tree().aimed().keySet().stream().anyMatch(aimed -> below != null && aimed.startsWith(below));
        RequestedPart requested =
                RequestedPart.entry(levelKey, special ? position : position.withoutPath(), selection.pick(key));
        return new Member(
                key,
                null,
                shared.computeIfAbsent(requested, unused -> views.view(type, requested)),
                recursion(type, requested),
                Omission.ASKED_FOR);
    }

    private Shape shape(LevelKey levelKey, ObjectType type, Map<MemberKey, Member> shared) {
        ObjectType declared = (ObjectType) levelKey.type();
        Lens lens = levelKey.lens();
        Selection selection = Selection.of(levelKey.pick(), type, lens);
        String typeKey = type.hasId() ? lens.typeKey(type) : null;
        Member typeMember = typeKey == null ? null : Member.constant(typeKey, type.name());
        boolean polymorphic = levelKey.typing() != RequestedPart.Typing.AS_DECLARED
                || !declared.subtypes().isEmpty()
                || declared.isOpen();
        boolean typed = selection.typeKey() == Selection.TypeKey.WANTED
                || (selection.typeKey() == Selection.TypeKey.UNSAID && polymorphic);
        boolean asDeclared = levelKey.pick().mode() == Selection.Mode.PASSTHROUGH || type.ordersItsProperties();

        Map<String, Member> members = new LinkedHashMap<>();
        TypeInfo info = type.typeInfo();
        boolean discriminated = levelKey.pick().mode() != Selection.Mode.ID_ONLY
                && !info.discriminators().isEmpty()
                && (info.placement() == TypeInfo.Placement.ALWAYS_INSIDE
                        || (levelKey.typing() != RequestedPart.Typing.OPEN
                                && !declared.typeInfo().discriminators().isEmpty()));
        boolean inside = info.placement().isInside();
        if (discriminated && inside) {
            info.discriminators().forEach((key, alias) -> members.put(key, Member.constant(key, alias)));
        }
        Consumer<Property> add = property -> {
            Selection.Pick pick = selection.picks().get(property);
            String key = pick == null ? null : lens.key(type, property);
            if (pick != null && key != null && !members.containsKey(key)) {
                Lens inner = type.ids().contains(property) && !property.type().isIdentified()
                        ? lens.intoId(type, property)
                        : lens.into(type, property);
                Supplier<Member> binding = () -> faults.attempt(
                        () -> member(levelKey, key, property.shown(), pick, inner), Member.constant(key, null));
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
            if (declared.subtypes().stream().noneMatch(subtype -> lens.hasGroup(subtype, name))) {
                members.putIfAbsent(name, Member.constant(name, null));
            }
        }

        return new Shape(
                type,
                List.copyOf(members.values()),
                typeMember,
                new Shape.Frame(
                        discriminated && !inside ? info.placement() : null,
                        levelKey.pick().mode() == Selection.Mode.PASSTHROUGH ? info.identity() : null));
    }

    private Member member(LevelKey levelKey, String key, Property property, Selection.Pick pick, Lens lens) {
        RequestedPart requested = RequestedPart.property(
                levelKey,
                property,
                property.isSpread()
                        ? levelKey.position().through(lens).withoutPath()
                        : levelKey.position().below(key, lens),
                pick);
        View view = views.view(property.type(), requested);
        return new Member(
                key,
                property,
                view,
                view instanceof View.Plain ? null : recursion(property.type(), requested),
                pick.mode() == Selection.Mode.PASSTHROUGH ? property.omission() : Omission.ASKED_FOR);
    }

    private Member.@Nullable Recursion recursion(ValueType type, RequestedPart requested) {
        Fields fields = ViewBinder.elementFields(type, requested);
        int levelsUp = Selection.levelsUp(fields);
        if (levelsUp > 0) {
            OptionalInt outer = requested.repeated(levelsUp).nesting().depth();
            // A depth aimed at the holder of the repeated list counts that holder as the first level.
            int inherited = outer.isEmpty()
                    ? defaultDepth
                    : outer.getAsInt() == Window.UNLIMITED ? Window.UNLIMITED : Math.max(0, outer.getAsInt() - 1);
            return new Member.Recursion(
                    String.valueOf(requested.path()),
                    views.options(type, requested).depth().orElse(inherited));
        }
        return mayCycle(type.innermost(), requested.pick().mode(), fields)
                ? (requested.pick().mode() == Selection.Mode.PASSTHROUGH
                                && state.model().mapper().endsCycles()
                        ? UNTIL_A_REPEAT
                        : UNTIL_AN_ANCESTOR)
                : null;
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
