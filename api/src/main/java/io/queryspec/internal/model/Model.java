package io.queryspec.internal.model;

import static io.queryspec.internal.reflect.Generics.argument;
import static io.queryspec.internal.reflect.Generics.bound;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.declared.PlacementCheck;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Conversion;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.mapper.MapperProperty;
import io.queryspec.internal.model.ValueType.AdaptedType;
import io.queryspec.internal.model.ValueType.AnyType;
import io.queryspec.internal.model.ValueType.ListType;
import io.queryspec.internal.model.ValueType.MapType;
import io.queryspec.internal.reflect.Hierarchy;
import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.io.Serializable;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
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

    private record DtoKey(Type view, ObjectType entity) {}

    private final Mapper mapper;
    private final OrmMapping mapping;
    private final Declarations declarations;
    private final Map<Key, ValueType> types = new ConcurrentHashMap<>();
    private final Map<Type, ObjectType> objectTypes = new ConcurrentHashMap<>();
    private final Map<DtoKey, ObjectType> dtos = new ConcurrentHashMap<>();
    private final Map<Type, ObjectType> madeDtos = new ConcurrentHashMap<>();

    public Model(Mapper mapper, OrmMapping mapping, Declarations declarations) {
        this.mapper = mapper;
        this.mapping = mapping;
        this.declarations = declarations;
    }

    public Mapper mapper() {
        return mapper;
    }

    OrmMapping mapping() {
        return mapping;
    }

    Declarations declarations() {
        return declarations;
    }

    public ValueType type(Type type) {
        return type(type, Formats.NONE);
    }

    /** Whether values of a class are objects to the language, which a row rule can deny. */
    public static boolean canBeRuled(Class<?> type) {
        boolean container =
                Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type) || type.isArray();
        return !container && !type.isEnum() && PlainType.kindOf(type) == PlainType.Kind.OTHER;
    }

    public boolean hasRowRule(Class<?> type) {
        return declarations.ruledTypes().stream().anyMatch(ruled -> ruled.isAssignableFrom(type));
    }

    public PlainType plain(Class<?> type) {
        return (PlainType) type(type);
    }

    /** The type of a value whose declaration says nothing. */
    public ValueType typeOf(Object value, Formats formats) {
        // An implementation's class says nothing of the elements, and a provider's may not be a plain collection.
        if ((value instanceof Map || value instanceof Collection || value instanceof Stream)
                && !isConvertedContainer(value)) {
            return type(value instanceof Map ? Map.class : List.class, formats);
        }
        ValueType type =
                type(value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass(), formats);
        return type instanceof AnyType ? objectType(value.getClass()) : type;
    }

    /** Whether a list or a map has a class of its own, which the mapper does not write element by element. */
    public boolean isConvertedContainer(Object container) {
        Class<?> real = container.getClass();
        return (!Hierarchy.isPlatform(real) || real == Properties.class) && type(real) instanceof AdaptedType;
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
        ObjectType made = new ObjectType(type, null, null, this);
        return requireNonNullElse(objectTypes.putIfAbsent(type, made), made);
    }

    /** The entity or embeddable that a class is declared to be the view of. */
    public Optional<Class<?>> viewed(Class<?> type) {
        return declarations.viewing(type).map(Declarations.Viewing::entity);
    }

    /** A view whose values this entity has. {@link #objectType} is the same class, for objects that have their own. */
    public ObjectType dto(Type view, ObjectType entity) {
        return dtos.computeIfAbsent(
                new DtoKey(view, entity),
                unused -> new ObjectType(view, entity, own -> new DtoScanner(own, this).scan(), this));
    }

    private ObjectType dto(Type view) {
        return dto(view, objectType(viewed(GenericTypeReflector.erase(view)).orElseThrow()));
    }

    /** The instances of a view that a getter of another returns. */
    ObjectType madeDto(Type view) {
        return madeDtos.computeIfAbsent(
                view, unused -> new ObjectType(view, null, own -> new DtoScanner(dto(view), this).scanMade(own), this));
    }

    /** Throws a {@link Dto.Misfit} for a field of this view that does not fit its entity. */
    public void checkView(Type view) {
        new DtoScanner(dto(view), this).checkFields(new HashSet<>());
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
        if (type == Verbatim.class) {
            return PlainType.VERBATIM;
        }
        Key key = new Key(type, formats);
        ValueType known = types.get(key);
        if (known != null) {
            return known;
        }
        Type bound = bound(type);
        Class<?> raw = GenericTypeReflector.erase(bound);
        ValueType made = (PlainType.kindOf(raw) == PlainType.Kind.OTHER ? mapper.conversion(bound) : mapper.mask(bound))
                .map(conversion -> adapted(bound, conversion, formats))
                .orElseGet(() -> structure(bound, formats));
        return requireNonNullElse(types.putIfAbsent(key, made), made);
    }

    ValueType adapted(Type source, Conversion conversion, Formats formats) {
        Type bound = bound(source);
        if (conversion instanceof Conversion.Adapter adapter) {
            Type target = bound(adapter.target());
            return new AdaptedType(
                    structure(bound, formats),
                    adapter.function(),
                    target.equals(bound) ? structure(target, formats) : type(target, formats),
                    adapter.getter());
        }
        Conversion.Serializer serializer = (Conversion.Serializer) conversion;
        return new AdaptedType(
                structure(bound, formats),
                new GuardedSerializer(this, serializer),
                new AnyType(Formats.NONE),
                serializer.getter());
    }

    /** The same type, with what one property makes of it, or of the values in it. */
    ValueType inside(MapperProperty holder, ValueType type) {
        if (type instanceof ListType list) {
            return new ListType(inside(holder, list.element()));
        }
        if (type instanceof MapType map) {
            return new MapType(inside(holder, map.value()));
        }
        Class<?> raw = type instanceof PlainType plain
                ? plain.javaType()
                : type instanceof ObjectType object ? object.javaType() : null;
        return raw == null
                ? type
                : holder.conversionInside(raw)
                        .map(conversion -> adapted(raw, conversion, holder.formats()))
                        .orElse(type);
    }

    /** A class of the JDK, such as an exception, may lead to objects that have access rules. */
    public PlainType guarded(PlainType type, UnaryOperator<Restrictions> refining) {
        return !RestrictionFinder.mayHoldObjects(type.javaType())
                ? type
                : new PlainType(
                        type.javaType(),
                        type.kind(),
                        (value, out) -> {
                            if (new RestrictionFinder(this, refining.apply(Restrictions.all(this)))
                                    .holdBehind(type.javaType(), value)) {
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
        if (type == Verbatim.class) {
            return PlainType.VERBATIM;
        }
        Class<?> raw = GenericTypeReflector.erase(type);
        if (ANY.contains(raw)) {
            return new AnyType(formats);
        }
        if (raw == Optional.class || OPTIONALS.containsKey(raw)) {
            return type(raw == Optional.class ? argument(type, raw, 0) : requireNonNull(OPTIONALS.get(raw)), formats);
        }
        PlacementCheck.checkContainer(raw);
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
            PlacementCheck.check(raw);
        }
        return plain ? guarded(PlainType.of(raw, formats, mapper), all -> all) : objectType(type);
    }
}
