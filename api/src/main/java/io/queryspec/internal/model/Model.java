package io.queryspec.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.leangen.geantyref.CaptureType;
import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.json.Binding;
import io.queryspec.internal.json.Bindings;
import io.queryspec.internal.json.Formats;
import io.queryspec.internal.model.ValueType.AdaptedType;
import io.queryspec.internal.model.ValueType.AnyType;
import io.queryspec.internal.model.ValueType.ListType;
import io.queryspec.internal.model.ValueType.MapType;
import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import jakarta.json.bind.JsonbException;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import jakarta.json.bind.serializer.JsonbSerializer;
import java.io.Serializable;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Tells what a Java type is to the language. Its caches hold only the application's own types, so they are bounded. */
public final class Model {
    private static final Set<Class<?>> ANY = Set.of(
            Object.class,
            Serializable.class,
            Comparable.class,
            Number.class,
            CharSequence.class,
            Enum.class,
            Record.class,
            Temporal.class,
            JsonValue.class,
            JsonStructure.class,
            JsonString.class,
            JsonNumber.class);
    private static final Map<Class<?>, Class<?>> OPTIONALS = Map.of(
            OptionalInt.class, Integer.class, OptionalLong.class, Long.class, OptionalDouble.class, Double.class);

    private record Key(Type type, Formats formats) {}

    private final Bindings bindings;
    private final Binding binding;
    private final Mapping mapping;
    private final Declarations declarations;
    private final Map<Key, ValueType> types = new ConcurrentHashMap<>();
    private final Map<Type, ObjectType> objectTypes = new ConcurrentHashMap<>();

    public Model(Bindings bindings, Mapping mapping, Declarations declarations) {
        this.bindings = bindings;
        this.binding = bindings.general();
        this.mapping = mapping;
        this.declarations = declarations;
    }

    Bindings bindings() {
        return bindings;
    }

    Mapping mapping() {
        return mapping;
    }

    Declarations declarations() {
        return declarations;
    }

    public ValueType type(Type type) {
        return type(type, Formats.NONE);
    }

    public PlainType plain(Class<?> type) {
        return (PlainType) type(type);
    }

    /** The type of a value whose declaration says nothing. */
    public ValueType typeOf(Object value, Formats formats) {
        // An implementation's class says nothing of the elements, and a provider's may not be a plain collection.
        if (value instanceof Map || value instanceof Collection || value instanceof Stream) {
            return type(value instanceof Map ? Map.class : List.class, formats);
        }
        ValueType type =
                type(value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass(), formats);
        return type instanceof AnyType ? objectType(value.getClass()) : type;
    }

    /** The real type of an object that was declared as another. */
    public ObjectType typeOf(Object object, ObjectType declared) {
        return object.getClass() == declared.javaType()
                ? declared
                : objectType(object.getClass(), declared.genericType());
    }

    public ObjectType objectType(Type type) {
        ObjectType known = objectTypes.get(type);
        if (known != null) {
            return known;
        }
        ObjectType made = new ObjectType(type, this);
        return requireNonNullElse(objectTypes.putIfAbsent(type, made), made);
    }

    /** A subtype, with the type arguments that its supertype fixes. */
    ObjectType objectType(Class<?> subtype, Type supertype) {
        boolean generic = subtype.getTypeParameters().length > 0 && supertype instanceof ParameterizedType;
        return objectType(
                generic
                        ? requireNonNullElse(GenericTypeReflector.getExactSubType(supertype, subtype), subtype)
                        : subtype);
    }

    ValueType type(Type type, Formats formats) {
        Key key = new Key(type, formats);
        ValueType known = types.get(key);
        if (known != null) {
            return known;
        }
        Type bound = bound(type);
        Class<?> raw = GenericTypeReflector.erase(bound);
        // On a number, a date or an enum, a customiser of the whole type only changes the spelling. One that only some
        // answers have may well mask.
        Optional<Object> customiser =
                PlainType.kindOf(raw) == PlainType.Kind.OTHER ? customiser(bound) : bindings.rootCustomiser(bound);
        ValueType made =
                customiser.map(present -> adapted(bound, present, formats)).orElseGet(() -> structure(bound, formats));
        return requireNonNullElse(types.putIfAbsent(key, made), made);
    }

    /** The serializer or adapter that a type has wherever it stands. */
    Optional<Object> customiser(Type type) {
        for (Class<?> holder : Hierarchy.supertypes(GenericTypeReflector.erase(type))) {
            JsonbTypeSerializer serializer = holder.getAnnotation(JsonbTypeSerializer.class);
            JsonbTypeAdapter adapter = holder.getAnnotation(JsonbTypeAdapter.class);
            if (serializer != null || adapter != null) {
                return Optional.of(binding.<Object>component(
                        serializer != null
                                ? serializer.value()
                                : requireNonNull(adapter).value()));
            }
        }
        return bindings.customiser(type);
    }

    @SuppressWarnings("unchecked") // the adapter was chosen for this type
    ValueType adapted(Type source, Object customiser, Formats formats) {
        Type bound = bound(source);
        if (customiser instanceof JsonbSerializer<?> serializer) {
            return new AdaptedType(
                    structure(bound, formats),
                    new Serializing(this, bindings.owning(serializer, bound), serializer),
                    new AnyType(Formats.NONE));
        }
        Type target = bound(argument(customiser.getClass(), JsonbAdapter.class, 1));
        return new AdaptedType(
                structure(bound, formats),
                value -> {
                    try {
                        return ((JsonbAdapter<Object, ?>) customiser).adaptToJson(value);
                    } catch (Exception e) {
                        throw new JsonbException(
                                "The adapter " + customiser.getClass().getName() + " failed", e);
                    }
                },
                target.equals(bound) ? structure(target, formats) : type(target, formats));
    }

    /** The same type, with what a class's own configuration makes of it, or of the values in it. */
    ValueType inside(Binding holder, ValueType type, Formats formats) {
        if (type instanceof ListType list) {
            return new ListType(inside(holder, list.element(), formats));
        }
        if (type instanceof MapType map) {
            return new MapType(inside(holder, map.value(), formats));
        }
        Class<?> raw = type instanceof PlainType plain
                ? plain.javaType()
                : type instanceof ObjectType object ? object.javaType() : null;
        return raw == null
                ? type
                : holder.customiser(raw)
                        .map(customiser -> adapted(raw, customiser, formats))
                        .orElse(type);
    }

    /** A class of the JDK, such as an exception, may lead to objects that have access rules. */
    private PlainType guarded(PlainType type) {
        return !Restrictions.mayHoldObjects(type.javaType())
                ? type
                : new PlainType(
                        type.javaType(),
                        type.kind(),
                        (value, out) -> {
                            if (new Restrictions(this, other -> false).holdBehind(type.javaType(), value)) {
                                throw new QueryException(
                                        Fault.Code.UNSUPPORTED,
                                        "fields",
                                        "A selected value holds objects with access rules, and can only be written whole. Leave it out of the fields.");
                            }
                            type.encoder().write(value, out);
                        },
                        type.constants());
    }

    /** A class such as {@code Tree extends HashMap<String, Tree>} holds itself without end. */
    private ValueType contents(Type container, Type contents, Formats formats) {
        return contents.equals(container) ? new AnyType(formats) : type(contents, formats);
    }

    private ValueType structure(Type type, Formats formats) {
        Class<?> raw = GenericTypeReflector.erase(type);
        if (ANY.contains(raw)) {
            return new AnyType(formats);
        }
        if (raw == Optional.class || OPTIONALS.containsKey(raw)) {
            return type(raw == Optional.class ? argument(type, raw, 0) : requireNonNull(OPTIONALS.get(raw)), formats);
        }
        if (Map.class.isAssignableFrom(raw)) {
            return new MapType(contents(type, argument(type, Map.class, 1), formats));
        }
        if (raw.isArray() && raw != byte[].class) {
            return new ListType(type(GenericTypeReflector.getArrayComponentType(type), formats));
        }
        if (Collection.class.isAssignableFrom(raw) || raw == Iterable.class || Stream.class.isAssignableFrom(raw)) {
            return new ListType(contents(
                    type,
                    argument(type, Iterable.class.isAssignableFrom(raw) ? Iterable.class : Stream.class, 0),
                    formats));
        }
        boolean plain = raw.isEnum()
                || raw.isArray()
                || Hierarchy.isPlatform(raw)
                || PlainType.kindOf(raw) != PlainType.Kind.OTHER;
        if (raw.isEnum()) {
            Placements.check(raw);
        }
        return plain ? guarded(PlainType.of(raw, formats, binding)) : objectType(type);
    }

    private static Type argument(Type type, Class<?> generic, int index) {
        return requireNonNullElse(
                GenericTypeReflector.getTypeParameter(type, generic.getTypeParameters()[index]), Object.class);
    }

    /** A wildcard or variable stands for its upper bound, a primitive for its box. */
    private static Type bound(Type type) {
        if (type instanceof CaptureType capture) {
            return GenericTypeReflector.erase(capture.getUpperBounds()[0]);
        }
        if (type instanceof WildcardType wildcard) {
            return bound(wildcard.getUpperBounds()[0]);
        }
        return type instanceof TypeVariable ? GenericTypeReflector.erase(type) : GenericTypeReflector.box(type);
    }
}
