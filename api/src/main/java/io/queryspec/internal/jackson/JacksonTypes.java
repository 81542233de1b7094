package io.queryspec.internal.jackson;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerator;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.ContainerSerializer;
import com.fasterxml.jackson.databind.ser.impl.ObjectIdWriter;
import com.fasterxml.jackson.databind.ser.impl.PropertyBasedObjectIdGenerator;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import com.fasterxml.jackson.databind.ser.std.JsonValueSerializer;
import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Conversion;
import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import jakarta.json.JsonValue;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Jackson makes of a class as a whole: the name of its type, its identity, or another value in its place. */
record JacksonTypes(JacksonWriting writing) {
    TypeInfo info(Class<?> raw) {
        JavaType type = writing.type(raw);
        TypeSerializer typed = writing.ask(provider -> provider.findTypeSerializer(type));
        String id = typed == null ? null : id(typed, raw);
        List<Class<?>> subtypes = writing
                .config()
                .getSubtypeResolver()
                .collectAndResolveSubtypesByClass(
                        writing.config(),
                        writing.config().introspectClassAnnotations(type).getClassInfo())
                .stream()
                .<Class<?>>map(NamedType::getType)
                .toList();
        TypeInfo.Identity identity = BeanParts.of(writing.serializer(type))
                .filter(bean -> bean.identity() != null)
                .map(bean -> identity(
                        requireNonNull(bean.identity()),
                        bean.writers(null).stream()
                                .map(BeanPropertyWriter::getName)
                                .findFirst()
                                .orElse("")))
                .orElse(null);
        if (typed == null || id == null) {
            return new TypeInfo(Map.of(), TypeInfo.Placement.INSIDE, Optional.empty(), subtypes, identity);
        }
        JsonTypeInfo.As as = typed.getTypeInclusion();
        TypeInfo.Placement placement = switch (as) {
            case WRAPPER_OBJECT -> TypeInfo.Placement.AROUND_AS_KEY;
            case WRAPPER_ARRAY -> TypeInfo.Placement.AROUND_IN_LIST;
            default -> TypeInfo.Placement.INSIDE;
        };
        return new TypeInfo(
                as == JsonTypeInfo.As.EXISTING_PROPERTY
                        ? Map.of()
                        : Map.of(requireNonNullElse(typed.getPropertyName(), ""), id),
                placement,
                Optional.of(id).filter(name -> name.matches("[\\w-]+") && !Modifier.isAbstract(raw.getModifiers())),
                subtypes,
                identity);
    }

    /** Null where only an object tells. */
    private static @Nullable String id(TypeSerializer typed, Class<?> type) {
        try {
            return typed.getTypeIdResolver() == null
                    ? null
                    : typed.getTypeIdResolver().idFromValueAndType(null, type);
        } catch (RuntimeException needsAnObject) {
            return null;
        }
    }

    /** Null for a generator of the application's own. A property that is the id comes first. */
    private TypeInfo.@Nullable Identity identity(ObjectIdWriter writer, String idProperty) {
        ObjectIdGenerator<?> generator = writer.generator;
        if (generator instanceof PropertyBasedObjectIdGenerator) {
            return new TypeInfo.Identity(idProperty, generator.getScope(), null);
        }
        boolean counts = generator instanceof ObjectIdGenerators.IntSequenceGenerator;
        return !JacksonWriting.isJacksons(generator)
                ? null
                : new TypeInfo.Identity(
                        writer.propertyName.getValue(),
                        List.of(generator.getClass(), generator.getScope()),
                        number -> writing.write((out, provider) ->
                                provider.defaultSerializeValue(counts ? number : UUID.randomUUID(), out)));
    }

    /** Empty where the library goes through the value as Jackson would: its properties, its elements, or as one plain value. */
    Optional<Conversion> conversion(Type declared) {
        JavaType type = writing.type(declared);
        Class<?> raw = type.getRawClass();
        if (Stream.of(char[].class, Map.Entry.class, AtomicReference.class, Iterator.class, Class.class)
                .anyMatch(other -> other.isAssignableFrom(raw))) {
            return Optional.of(whole(type));
        }
        if (raw.isArray() || raw.isEnum() || Hierarchy.isPlatform(raw) || JsonValue.class.isAssignableFrom(raw)) {
            return Optional.empty();
        }
        JsonSerializer<?> serializer = writing.serializer(type);
        if (serializer instanceof JsonValueSerializer) {
            return Optional.of(value(type));
        }
        boolean structured = JacksonWriting.isJacksons(serializer)
                && !JsonNode.class.isAssignableFrom(raw)
                && (serializer instanceof UnknownSerializer
                        || (type.isContainerType()
                                && serializer instanceof ContainerSerializer
                                && !changesEntries(type))
                        || isPlainBean(type, serializer));
        return structured ? Optional.empty() : Optional.of(whole(type));
    }

    /** An enum that is written as an object may lead to others. */
    Optional<Conversion> ofConstants(Type plain) {
        JavaType type = writing.type(plain);
        return BeanParts.of(writing.serializer(type))
                .filter(bean -> type.isEnumType()
                        && bean.writers(null).stream()
                                .anyMatch(writer -> new PropertyCheck(writing, writer).leadsToObjects()))
                .map(bean -> whole(type));
    }

    /** Whether it is written with less than its properties. */
    boolean masks(Type declared) {
        JsonSerializer<?> serializer = writing.serializer(writing.type(declared));
        return BeanParts.inAnyShape(serializer)
                        .map(bean -> bean.identity() != null && bean.identity().alwaysAsId)
                        .orElse(true)
                && conversion(declared).isPresent();
    }

    boolean changesEntries(JavaType type) {
        AnnotatedClass info = writing.config().introspectClassAnnotations(type).getClassInfo();
        return Stream.of(
                                writing.introspector().findFilterId(info),
                                writing.introspector().findContentSerializer(info),
                                writing.introspector().findKeySerializer(info))
                        .anyMatch(Objects::nonNull)
                || writing.introspector()
                                .findPropertyInclusionByName(writing.config(), info)
                                .getIncluded()
                        != null
                || !writing.introspector()
                        .findPropertyIgnoralByName(writing.config(), info)
                        .findIgnoredForSerialization()
                        .isEmpty();
    }

    private boolean isPlainBean(JavaType type, JsonSerializer<?> serializer) {
        BeanParts bean = BeanParts.of(serializer).orElse(null);
        if (bean == null || bean.namesItsType() || type.isContainerType()) {
            return false;
        }
        ObjectIdWriter identity = bean.identity();
        TypeSerializer typed = writing.ask(provider -> provider.findTypeSerializer(type));
        return (identity == null || (!identity.alwaysAsId && identity(identity, "") != null))
                && (typed == null
                        || typed.getTypeInclusion() == JsonTypeInfo.As.EXISTING_PROPERTY
                        || id(typed, type.getRawClass()) != null);
    }

    /** A {@code @JsonValue}. The library goes on with what it returns, unless Jackson has more to do. */
    private Conversion value(JavaType type) {
        AnnotatedMember member = writing.config().introspect(type).findJsonValueAccessor();
        AnnotationIntrospector introspector = writing.introspector();
        if (member == null) {
            return whole(type);
        }
        Accessor getter = Accessor.of(member.getMember(), type.getRawClass());
        // Some modules' introspectors give every member an empty one.
        JsonFormat.Value format = introspector.findFormat(member);
        if (member.getType().hasRawClass(type.getRawClass())
                || introspector.findSerializer(member) != null
                || (format != null && !format.equals(JsonFormat.Value.empty()))
                || !introspector
                        .findPropertyIgnoralByName(writing.config(), member)
                        .findIgnoredForSerialization()
                        .isEmpty()
                || writing.ask(provider -> provider.findTypeSerializer(type)) != null) {
            return new OfGetter(whole(type), getter.name());
        }
        Map<Class<?>, Boolean> alike = new ConcurrentHashMap<>();
        return new Conversion.Adapter(
                value -> {
                    if (value.getClass() != type.getRawClass()
                            && !alike.computeIfAbsent(value.getClass(), real -> isWrittenAs(getter, real))) {
                        throw new QueryException(
                                Fault.Code.UNSUPPORTED,
                                "fields",
                                "A value has a serializer that its declared type has not, so it cannot be used here.");
                    }
                    return getter.read(value);
                },
                getter.type(GenericTypeReflector.addWildcardParameters(type.getRawClass())),
                getter.name());
    }

    private record OfGetter(Conversion.Serializer whole, String getter) implements Conversion.Serializer {
        @Override
        public Verbatim write(Object value, Conversion.Check check) {
            return whole.write(value, check);
        }
    }

    /** A subclass may have a serializer or a {@code @JsonValue} of its own, which masks. */
    private boolean isWrittenAs(Accessor getter, Class<?> subclass) {
        JavaType real = writing.type(subclass);
        return writing.serializer(real) instanceof JsonValueSerializer
                && value(real) instanceof Conversion.Adapter own
                && getter.name().equals(own.getter());
    }

    private Conversion.Serializer whole(JavaType declared) {
        return (value, check) -> writing.write(
                (out, provider) -> {
                    JavaType real = provider.constructSpecializedType(declared, value.getClass());
                    provider.findTypedValueSerializer(real, true, null).serialize(value, out, provider);
                },
                check::own);
    }
}
