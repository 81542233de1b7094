package io.queryspec.internal.access;

import io.queryspec.Condition;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Step;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Turns the row rules into filters on a declared type. */
public final class RowGuards {
    /**
     * The rules of a type.
     *
     * @param hiding those that hide an object entirely
     * @param veiling those that may reveal its id; null if there is no such rule
     */
    public record Guard(Filter hiding, @Nullable Filter veiling) {
        static final Guard NONE = new Guard(Filter.TRUE, null);

        Guard and(Guard other) {
            return new Guard(
                    Filter.all(hiding, other.hiding),
                    veiling == null || other.veiling == null
                            ? (veiling == null ? other.veiling : veiling)
                            : Filter.all(veiling, other.veiling));
        }

        public Filter all() {
            return veiling == null ? hiding : Filter.all(hiding, veiling);
        }
    }

    /** An untyped list may hold itself. */
    private static final int DEEPEST = 32;

    private final Model model;
    private final RequestPolicy policy;
    private final BiFunction<Condition, ObjectType, Filter> binder;
    private final Map<ObjectType, Guard> guards = new ConcurrentHashMap<>();

    /** {@code binder} binds a condition of the server's own. */
    public RowGuards(Model model, RequestPolicy policy, BiFunction<Condition, ObjectType, Filter> binder) {
        this.model = model;
        this.policy = policy;
        this.binder = binder;
    }

    public Filter filter(ValueType type) {
        return of(type).all();
    }

    /** The server's own conditions pass through what the caller may not see. */
    public Filter filter(ValueType type, Lens lens) {
        return lens.voice() == Lens.Voice.SERVER ? Filter.TRUE : filter(type);
    }

    /** The types that have been asked for so far, and of which a rule may deny some. */
    public List<Class<?>> guarded() {
        return guards.entrySet().stream()
                .filter(entry -> !entry.getValue().all().equals(Filter.TRUE))
                .<Class<?>>map(entry -> entry.getKey().javaType())
                .toList();
    }

    public Guard of(ValueType type) {
        if (policy.rules().isEmpty()) {
            return Guard.NONE;
        }
        if (type instanceof ValueType.AdaptedType adapted) {
            return new Guard(ofContents(adapted.source()), null);
        }
        if (type instanceof ValueType.AnyType) {
            return new Guard(new Filter.Late(this::filter), null);
        }
        if (type instanceof ObjectType view && view.isDto()) {
            return of(view.stored()).and(guards.computeIfAbsent(view, this::bind));
        }
        return type instanceof ObjectType object ? guards.computeIfAbsent(object, unused -> bind(object)) : Guard.NONE;
    }

    /** An adapter is handed a list or a map whole, so one denied element must deny it all. */
    public Filter ofContents(ValueType type) {
        return policy.rules().isEmpty() ? Filter.TRUE : ofContents(type, 0);
    }

    private Filter ofContents(ValueType type, int depth) {
        if (type instanceof ValueType.AnyType) {
            return depth > DEEPEST ? Filter.FALSE : new Filter.Late(real -> ofContents(real, depth + 1));
        }
        ValueType inner = type instanceof ValueType.ListType list
                ? list.element()
                : type instanceof ValueType.MapType map ? map.value() : null;
        return inner == null
                ? filter(type)
                : Filter.not(Hop.along(List.of(Hop.of(Step.EACH)), Filter.not(ofContents(inner, depth))));
    }

    private Guard bind(ObjectType declared) {
        List<Filter> hiding = new ArrayList<>();
        List<Filter> veiling = new ArrayList<>();
        for (Rights.Rule rule : policy.rules()) {
            (rule.revealsIds() ? veiling : hiding).addAll(bind(rule, declared));
        }
        return new Guard(Filter.all(hiding), veiling.isEmpty() ? null : Filter.all(veiling));
    }

    private List<Filter> bind(Rights.Rule rule, ObjectType declared) {
        if (covers(rule, declared)) {
            return List.of(binder.apply(rule.condition(), declared));
        }
        List<Filter> filters = new ArrayList<>();
        List<ObjectType> subtypes = new ArrayList<>(declared.subtypes());
        // No row is of a subclass that the unit does not map, but an object that a method has made may be.
        if (declared.isManaged()
                && declared.javaType().isAssignableFrom(rule.type())
                && subtypes.stream().noneMatch(subtype -> covers(rule, subtype))) {
            subtypes.add(model.objectType(rule.type()));
        }
        for (ObjectType subtype : subtypes) {
            if (covers(rule, subtype)) {
                Filter denied = Filter.not(binder.apply(rule.condition(), subtype));
                filters.add(Filter.not(Hop.along(List.of(Hop.of(new Step.Cast(subtype))), denied)));
            }
        }
        if (mayOverlap(rule.type(), declared.javaType()) && !knowsSubtypes(declared)) {
            filters.add(new Filter.Late(real -> real instanceof ObjectType object && covers(rule, object)
                    ? binder.apply(rule.condition(), object)
                    : Filter.TRUE));
        }
        return filters;
    }

    /** Whether the rule of a class may hold for a value that is declared as {@code declared}, which the model has as {@code type}. */
    public static boolean mayCover(Class<?> ruled, Class<?> declared, ValueType type) {
        if (type instanceof ObjectType object && knowsSubtypes(object)) {
            return declared.isAssignableFrom(ruled)
                    || object.family().stream().map(ObjectType::javaType).anyMatch(ruled::isAssignableFrom);
        }
        return ruled.isAssignableFrom(declared) || (!(type instanceof PlainType) && mayOverlap(ruled, declared));
    }

    private static boolean mayOverlap(Class<?> ruled, Class<?> declared) {
        return declared.isAssignableFrom(ruled)
                || (!Modifier.isFinal(declared.getModifiers()) && (declared.isInterface() || ruled.isInterface()));
    }

    /** Only a persistence unit does. */
    private static boolean knowsSubtypes(ObjectType type) {
        return type.isManaged() || type.isDto();
    }

    private static boolean covers(Rights.Rule rule, ObjectType type) {
        return rule.type().isAssignableFrom(type.javaType());
    }
}
