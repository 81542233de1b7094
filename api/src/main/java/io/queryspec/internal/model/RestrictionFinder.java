package io.queryspec.internal.model;

import io.queryspec.QueryException;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether a value holds anything that an access rule speaks of, so that a mapper that knows no rule must not write it. */
public final class RestrictionFinder {

    /** A getter that makes a new object each time has no end. */
    private static final int MOST_VALUES = 1_000_000;

    private static final int MOST_PLATFORM_OBJECTS = 1_000;
    private static final Pattern SIMPLE = Pattern.compile(
            "(java\\.(time|nio\\.file)|sun\\.(util|nio))\\..*|java\\.net\\.UR[IL]|java\\.util\\.(Locale|Currency|(Simple)?TimeZone)|.*XMLGregorianCalendar.*");

    private static final ClassValue<List<Method>> NAMELESS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            return getters(type, "get|is");
        }
    };

    private final Model model;
    private final Restrictions restrictions;
    private final Deque<Object> values = new ArrayDeque<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<ValueType> seenTypes = new HashSet<>();
    private final Set<ObjectType> seenBehindRelations = new HashSet<>();
    private int platformObjects;

    public RestrictionFinder(Model model, Restrictions restrictions) {
        this.model = model;
        this.restrictions = restrictions;
    }

    /** Whether something is restricted in objects of this type, or below them, apart from its own row rule. Only declarations are read. */
    public boolean holdBelow(ObjectType type) {
        return type.family().stream()
                .anyMatch(member -> restrictions.hidePropertiesOf(member)
                        || written(member).stream().anyMatch(this::leadsToRestriction));
    }

    /** The same for an object that has passed its own row rule. */
    public boolean holdBelow(Object value) {
        if (!(value instanceof Optional) && model.typeOf(value, Formats.NONE) instanceof ObjectType type) {
            return holdBelow(type) || addInside(type, value) || holdIn(List.of());
        }
        return holdIn(value);
    }

    /** Declarations tell most of it. Behind {@code Object}, an interface or a class that is not final, only the values do. */
    public boolean holdIn(Object root) {
        values.add(root);
        while (!values.isEmpty()) {
            Object value = values.remove();
            if (seen.size() > MOST_VALUES) {
                return restrictions.suspected();
            }
            if (seen.add(value) && isRestricted(value)) {
                return true;
            }
        }
        return false;
    }

    private boolean isRestricted(Object value) {
        // Looking into these would use them up.
        if (value instanceof BaseStream || value instanceof Iterator) {
            return restrictions.suspected();
        }
        try {
            Collection<?> contents = contents(value);
            if (contents != null) {
                contents.stream().filter(Objects::nonNull).forEach(values::add);
                return false;
            }
        } catch (RuntimeException cannotBeLoadedHere) {
            return restrictions.suspected();
        }
        ValueType type = model.typeOf(value, Formats.NONE);
        return leadsToRestriction(type) || addInside(type, value);
    }

    /** What a container holds; null for any other value. */
    static @Nullable Collection<?> contents(Object value) {
        if (value instanceof Map<?, ?> map) {
            return Stream.concat(map.keySet().stream(), map.values().stream()).toList();
        }
        if (value instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        return value instanceof Object[] array ? Arrays.asList(array) : value instanceof Collection<?> all ? all : null;
    }

    /**
     * The same for what the getters of a class of the JDK lead to, which the mapper writes like any others. It may write
     * those of the value's own class too.
     */
    boolean holdBehind(Class<?> platform, Object value) {
        return addBehind(platform, value)
                || holdIn(List.of())
                || (value.getClass() != platform && showInRehearsal(value, List.of()));
    }

    private boolean addBehind(Class<?> platform, Object value) {
        if (!mayHoldObjects(platform)) {
            return false;
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return add(entry::getKey) || add(entry::getValue);
        }
        return ++platformObjects > MOST_PLATFORM_OBJECTS
                ? restrictions.suspected()
                : (addResults(getters(platform, "get(?!Class$|StackTrace$).+"), value) || addNameless(platform, value));
    }

    private boolean addNameless(Class<?> type, Object value) {
        List<Method> getters = model.mapper().writesNamelessGetters() ? NAMELESS.get(type) : List.of();
        // To ask would be to wait.
        if (!getters.isEmpty() && value instanceof Future<?> pending && !pending.isDone()) {
            return restrictions.suspected();
        }
        return addResults(getters, value);
    }

    private boolean addResults(List<Method> getters, Object value) {
        return getters.stream().anyMatch(getter -> add(() -> Accessor.invoke(Accessor.handle(getter), value)));
    }

    private static List<Method> getters(Class<?> type, String names) {
        return Arrays.stream(type.getMethods())
                .filter(getter -> getter.getName().matches(names)
                        && getter.getParameterCount() == 0
                        && !Modifier.isStatic(getter.getModifiers()))
                .filter(getter -> mayHoldObjects(getter.getReturnType()) && getter.trySetAccessible())
                .toList();
    }

    /** False for what the mapper writes as one text or number. */
    static boolean mayHoldObjects(Class<?> type) {
        return type.isArray()
                ? mayHoldObjects(type.getComponentType())
                : !type.isPrimitive()
                        && !type.isEnum()
                        && type != Verbatim.class
                        && PlainType.kindOf(type) == PlainType.Kind.OTHER
                        && !SIMPLE.matcher(type.getName()).matches();
    }

    /** Adds what a value leads to. True if that cannot be told. */
    private boolean addInside(ValueType type, Object value) {
        if (type instanceof PlainType plain) {
            return addBehind(plain.javaType(), value);
        }
        if (type instanceof ObjectType object) {
            return addInherited(value)
                    || addNameless(value.getClass(), value)
                    || object.properties().stream()
                            .filter(property -> restrictions.written().test(property) && mayHoldMore(property))
                            .anyMatch(property -> add(() -> adapted(property.type(), property.read(value))));
        }
        if (type instanceof ValueType.AdaptedType adapted
                && adapted.target() instanceof ObjectType same
                && same.javaType().isInstance(value)) {
            // It makes another of the same class, which is not adapted again.
            return addInside(same, value);
        }
        return type instanceof ValueType.AdaptedType && add(() -> adapted(type, value));
    }

    /** What a class has from one of the JDK's, as an exception has its cause, is none of its properties. */
    private boolean addInherited(Object value) {
        Class<?> above = value.getClass();
        while (!Hierarchy.isPlatform(above)) {
            above = above.getSuperclass();
        }
        return above != Object.class && above != Record.class && addBehind(above, value);
    }

    private boolean add(Supplier<@Nullable Object> reader) {
        try {
            Optional.ofNullable(reader.get()).ifPresent(values::add);
            return false;
        } catch (QueryException refused) {
            throw refused;
        } catch (RuntimeException e) {
            return restrictions.suspected();
        }
    }

    private @Nullable Object adapted(ValueType type, @Nullable Object value) {
        if (value == null || value instanceof Iterator || !(type instanceof ValueType.AdaptedType adapted)) {
            return value;
        }
        return adapted.adapter() instanceof GuardedSerializer serializer
                ? serializer.whole(value, restrictions)
                : adapted.adapter().apply(value);
    }

    /** A persistence unit knows all the subtypes of its entities, and reading a relation would load it. */
    private static boolean mayHoldMore(Property property) {
        ValueType type = property.type();
        return type instanceof PlainType plain
                ? mayHoldObjects(plain.javaType())
                : !(property.owner().isManaged()
                        && property.attribute() != null
                        && (type.innermost() instanceof PlainType
                                || (type.innermost() instanceof ObjectType object && object.isStoredEntity())));
    }

    private boolean leadsToRestriction(Property property) {
        return (!mayHoldMore(property) && leadsToUndeclared(property.type())) || leadsToRestriction(property.type());
    }

    private boolean leadsToRestriction(ValueType start) {
        Deque<ValueType> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            ValueType type = pending.remove();
            if (type instanceof ValueType.AdaptedType adapted
                    && adapted.source().innermost() instanceof ObjectType source
                    && (isRuled(source)
                            || (adapted.parts().findAny().isPresent()
                                    && source.family().stream().anyMatch(restrictions::hidePropertiesOf))
                            || (adapted.shapeless() != null
                                    && restrictions.narrowed().test(source)))) {
                return true;
            }
            if (type instanceof ValueType.AdaptedType adapted) {
                pending.add(adapted.target());
            } else if (type instanceof ValueType.ListType list) {
                pending.add(list.element());
            } else if (type instanceof ValueType.MapType map) {
                pending.add(map.value());
            } else if (type instanceof ObjectType object && seenTypes.add(object)) {
                if (isRuled(object) || restrictions.hidePropertiesOf(object)) {
                    return true;
                }
                pending.addAll(object.subtypes());
                for (Property property : written(object)) {
                    if (!mayHoldMore(property) && leadsToUndeclared(property.type())) {
                        return true;
                    }
                    pending.add(property.type());
                }
            }
        }
        return false;
    }

    /** Behind a stored relation no value is looked at, so a getter there whose declaration says too little may return anything. */
    public boolean leadsToUndeclared(ValueType relation) {
        Deque<ValueType> pending = new ArrayDeque<>(List.of(relation));
        while (!pending.isEmpty()) {
            if (pending.remove().innermost() instanceof ObjectType object && seenBehindRelations.add(object)) {
                pending.addAll(object.subtypes());
                for (Property property : written(object)) {
                    ValueType inner = property.type().innermost();
                    boolean open =
                            inner instanceof ValueType.AnyType || (inner instanceof ObjectType other && other.isOpen());
                    if (open && !property.isStored() && restrictions.suspected()) {
                        return true;
                    }
                    pending.add(inner);
                }
            }
        }
        return false;
    }

    private List<Property> written(ObjectType type) {
        return type.properties().stream().filter(restrictions.written()).toList();
    }

    private boolean isRuled(ObjectType type) {
        return restrictions.ruled().test(type.javaType());
    }

    /** Whether the mapper itself, tried on a body, writes something restricted. {@code passed} have passed their row rules. */
    public boolean showInRehearsal(Object body, Collection<?> passed) {
        Set<Object> exempt = Collections.newSetFromMap(new IdentityHashMap<>());
        exempt.addAll(passed);
        AtomicBoolean found = new AtomicBoolean();
        if (!restrictions.suspected()) {
            return false;
        }
        try {
            model.mapper()
                    .rehearse(
                            body,
                            written -> found.compareAndSet(
                                    false,
                                    new WrittenObjects(model, restrictions)
                                            .isRestricted(written, exempt.contains(written))));
            return found.get();
        } catch (UncheckedIOException cannotBeWritten) {
            return true;
        }
    }
}
