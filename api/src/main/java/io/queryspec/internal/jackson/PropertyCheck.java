package io.queryspec.internal.jackson;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.ObjectIdInfo;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.impl.BeanAsArraySerializer;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.ser.std.JsonValueSerializer;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import com.fasterxml.jackson.databind.ser.std.StdDelegatingSerializer;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.reflect.Hierarchy;
import java.io.File;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the serializers that Jackson gives one property with those of its type, to learn what the property changes. */
final class PropertyCheck {
    /** The value, or what it holds, with the serializer that it has here and that which it has elsewhere. */
    private record Layer(JavaType type, JsonSerializer<?> own, JsonSerializer<?> usual) {
        boolean holdsMore() {
            return holder(type);
        }
    }

    private static final int DEEPEST = 8;

    /** A module cannot be asked which classes it has a serializer for. */
    private static final List<Class<?>> MASKABLE = List.of(
            String.class, URI.class, URL.class, InetAddress.class, File.class, Path.class, byte[].class, char[].class);

    private final JacksonWriting writing;
    private final BeanPropertyWriter writer;
    private final List<Layer> layers = new ArrayList<>();

    PropertyCheck(JacksonWriting writing, BeanPropertyWriter writer) {
        this.writing = writing;
        this.writer = writer;
        JavaType type = requireNonNullElse(writer.getSerializationType(), writer.getType());
        add(
                type,
                writing.ask(provider -> writer.getSerializer() != null
                        ? writer.getSerializer()
                        : provider.findPrimaryPropertySerializer(type, writer)));
        while (innermost().holdsMore() && layers.size() < DEEPEST) {
            JavaType content = innermost().type().getContentType();
            add(content, writing.ask(provider -> {
                Object named =
                        writer.isVirtual() ? null : writing.introspector().findContentSerializer(writer.getMember());
                return named == null
                        ? provider.findContentValueSerializer(content, writer)
                        : provider.handleSecondaryContextualization(
                                provider.serializerInstance(writer.getMember(), named), writer);
            }));
        }
    }

    private static boolean holder(JavaType type) {
        return (type.isContainerType() || type.isReferenceType())
                && !type.hasRawClass(byte[].class)
                && !type.hasRawClass(char[].class);
    }

    private void add(JavaType type, JsonSerializer<?> own) {
        layers.add(new Layer(type, own, writing.serializer(type)));
    }

    private Layer innermost() {
        return layers.get(layers.size() - 1);
    }

    static boolean isEmptyContainer(Object value) {
        return (value instanceof Collection<?> all && all.isEmpty())
                || (value instanceof Map<?, ?> map && map.isEmpty());
    }

    private static boolean isPlain(JavaType type) {
        return type.isPrimitive()
                || type.isEnumType()
                || (!holder(type)
                        && !type.isJavaLangObject()
                        && (type.isArrayType() || Hierarchy.isPlatform(type.getRawClass())));
    }

    /** Whether a row rule could speak of what it holds. */
    boolean leadsToObjects() {
        return !isPlain(innermost().type());
    }

    boolean holdsBean() {
        return BeanParts.of(layers.get(0).own()).isPresent();
    }

    /** Whether only the object that has the property tells what is written: the application's code decides, or there is no value. */
    boolean dependsOnOwner() {
        TypeSerializer typed = writer.getTypeSerializer();
        return writer.isVirtual()
                || !JacksonWriting.isJacksons(writer)
                || (typed != null && typed.getTypeInclusion() == JsonTypeInfo.As.EXTERNAL_PROPERTY)
                || writer.findPropertyInclusion(
                                        writing.config(), writer.getType().getRawClass())
                                .getValueInclusion()
                        == JsonInclude.Include.CUSTOM
                || hasOwnFilter(new WriterParts(writer).suppressed());
    }

    /** What a class includes by a filter of the application's, its properties show only by that filter's instance. */
    private boolean hasOwnFilter(@Nullable Object suppressed) {
        return suppressed != null
                && !JacksonWriting.isJacksons(suppressed)
                && !Hierarchy.isPlatform(suppressed.getClass())
                && !writer.getType().isTypeOrSuperTypeOf(suppressed.getClass());
    }

    /** Whether it may be written with less than it has. */
    boolean masksValue() {
        AnnotationIntrospector introspector = writing.introspector();
        AnnotatedMember member = writer.getMember();
        return layers.stream().anyMatch(PropertyCheck::masks)
                || mayHoldMaskedValue()
                || isReference()
                || dropsColumns()
                || Stream.of(
                                introspector.findSerializationConverter(member),
                                introspector.findSerializationContentConverter(member),
                                introspector.findKeySerializer(member),
                                introspector.findFilterId(member))
                        .anyMatch(Objects::nonNull)
                || contentInclusion() == JsonInclude.Include.CUSTOM;
    }

    /** Whether its declaration leaves room for a plain value that a module masks. */
    private boolean mayHoldMaskedValue() {
        AnnotatedMember value = innermost().own() instanceof JsonValueSerializer
                ? writing.config().introspect(innermost().type()).findJsonValueAccessor()
                : null;
        Class<?> declared =
                value != null ? value.getRawType() : innermost().type().getRawClass();
        return MASKABLE.stream()
                .filter(declared::isAssignableFrom)
                .map(writing::type)
                .anyMatch(plain -> masks(new Layer(
                        plain,
                        writing.ask(provider -> provider.findContentValueSerializer(plain, writer)),
                        writing.serializer(plain))));
    }

    /** Behind a supertype, only the value's class has the identity. */
    private boolean isReference() {
        ObjectIdInfo reference = writing.introspector().findObjectReferenceInfo(writer.getMember(), null);
        return reference != null && reference.getAlwaysAsId();
    }

    /** Whether the property ignores a part of an object in the shape of an array. */
    private boolean dropsColumns() {
        Function<JsonSerializer<?>, Optional<Integer>> width = serializer ->
                BeanParts.inAnyShape(serializer).map(bean -> bean.writers(null).size());
        return innermost().own() instanceof BeanAsArraySerializer
                && !width.apply(innermost().own())
                        .equals(width.apply(innermost().usual()));
    }

    /** One that the application has given all numbers, dates or constants of a class spells them. One for all text may well hide a part of it. */
    private static boolean masks(Layer layer) {
        JsonSerializer<?> own = layer.own();
        if (!JacksonWriting.isJacksons(own)) {
            return own != layer.usual() || layer.holdsMore() || (isPlain(layer.type()) && !isOnlySpelt(layer.type()));
        }
        if (own instanceof NullSerializer || (own instanceof StdDelegatingSerializer && isPlain(layer.type()))) {
            return true;
        }
        if (isPlain(layer.type()) || layer.holdsMore()) {
            return layer.holdsMore() && own instanceof ToStringSerializer;
        }
        // The serializer of a final class is chosen early, and so is already the one that unwraps it.
        boolean rearranges = own instanceof BeanAsArraySerializer
                || (own instanceof BeanSerializerBase && own.isUnwrappingSerializer());
        return (own.getClass() != layer.usual().getClass() && !rearranges) || refersById(own);
    }

    private static boolean isOnlySpelt(JavaType type) {
        return type.isPrimitive()
                || type.isEnumType()
                || Stream.of(
                                Number.class,
                                Boolean.class,
                                TemporalAccessor.class,
                                TemporalAmount.class,
                                Date.class,
                                Calendar.class,
                                UUID.class)
                        .anyMatch(type::isTypeOrSubTypeOf);
    }

    /** Whether two constants of its enum are written alike. */
    boolean mergesConstants() {
        Class<?> type = innermost().type().getRawClass();
        if (!type.isEnum()) {
            return false;
        }
        JacksonSpelling spelling = new JacksonSpelling(writing, type, formats());
        return Arrays.stream(type.getEnumConstants())
                        .map(spelling::json)
                        .distinct()
                        .count()
                < type.getEnumConstants().length;
    }

    /** Whether its objects are written as their ids alone. */
    boolean refersById() {
        return refersById(innermost().own());
    }

    private static boolean refersById(JsonSerializer<?> serializer) {
        return BeanParts.of(serializer)
                .map(BeanParts::identity)
                .filter(identity -> identity.alwaysAsId)
                .isPresent();
    }

    /** Whether all of it is written, but in a form that only Jackson knows. */
    boolean reshapesValue() {
        Object suppressed = new WriterParts(writer).suppressed();
        Layer value = layers.get(0);
        boolean asksValue = suppressed != null
                && !isPlain(value.type())
                && (suppressed == BeanPropertyWriter.MARKER_FOR_EMPTY
                        ? !value.holdsMore()
                                && !holdsBean()
                                && !value.type().isJavaLangObject()
                                && !(value.own() instanceof UnknownSerializer)
                                && !(value.own() instanceof JsonValueSerializer)
                        : !isEmptyContainer(suppressed));
        JsonFormat.Value format =
                writer.findPropertyFormat(writing.config(), value.type().getRawClass());
        boolean unwrapsSingle = format.getFeature(JsonFormat.Feature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED) != null;
        boolean arrangesMap = value.type().isMapLikeType()
                && (Boolean.TRUE.equals(writing.introspector().findSerializationSortAlphabetically(writer.getMember()))
                        || format.getFeature(JsonFormat.Feature.WRITE_SORTED_MAP_ENTRIES) != null
                        || contentInclusion()
                                != JacksonMaps.inclusion(writing.config().getDefaultPropertyInclusion(Map.class)));
        return asksValue
                || unwrapsSingle
                || arrangesMap
                || hasOwnTypeInfo()
                || (writing.introspector().findObjectIdInfo(writer.getMember()) != null
                        && !innermost().usual().usesObjectId())
                || (innermost().own() instanceof BeanAsArraySerializer
                        && !(innermost().usual() instanceof BeanAsArraySerializer));
    }

    private JsonInclude.Include contentInclusion() {
        return writer.getType().isMapLikeType()
                ? JacksonMaps.inclusion(writer.findPropertyInclusion(writing.config(), Map.class))
                : JsonInclude.Include.ALWAYS;
    }

    /** Whether it names the type otherwise than the class does, as default typing makes it. */
    private boolean hasOwnTypeInfo() {
        JavaType type = innermost().type();
        TypeSerializer own = layers.size() == 1 ? writer.getTypeSerializer() : type.getTypeHandler();
        TypeSerializer usual = writing.ask(provider -> provider.findTypeSerializer(type));
        return (layers.size() > 1 && writer.getTypeSerializer() != null)
                || (own != null
                        && (usual == null
                                || !leadsToObjects()
                                || type.isJavaLangObject()
                                || own.getTypeInclusion() != usual.getTypeInclusion()
                                || !Objects.equals(own.getPropertyName(), usual.getPropertyName())));
    }

    /** The class that its objects are all written as; null if each is written as its own. */
    @Nullable
    Class<?> staticClass() {
        JavaType type = innermost().type();
        boolean fixed = writer.getSerializationType() != null
                && layers.stream().anyMatch(layer -> layer.type().useStaticType());
        // Type information makes Jackson ask each element for its class, but not the property's one value.
        boolean askedEach = layers.size() > 1 && (writer.getTypeSerializer() != null || type.getTypeHandler() != null);
        return fixed && !askedEach && BeanParts.of(innermost().own()).isPresent() ? type.getRawClass() : null;
    }

    Formats formats() {
        Layer layer = innermost();
        JsonFormat.Value format =
                writer.isVirtual() ? null : writing.introspector().findFormat(writer.getMember());
        boolean named =
                isPlain(layer.type()) && layer.own().getClass() != layer.usual().getClass();
        return format == null && !named
                ? Formats.NONE
                : new JacksonFormats(writer, format, isPlain(layer.type()) ? layer.own() : null);
    }

    /** The one that the property's writer would take for a value. */
    JsonSerializer<Object> serializerOf(Object value, SerializerProvider provider) throws JsonMappingException {
        Layer layer = layers.get(0);
        if (writer.getSerializer() == null
                && !layer.holdsMore()
                && !layer.type().useStaticType()
                && !(layer.own() instanceof StdDelegatingSerializer)) {
            return provider.findPrimaryPropertySerializer(value.getClass(), writer);
        }
        return writer.getSerializer() != null
                ? writer.getSerializer()
                : provider.findPrimaryPropertySerializer(layer.type(), writer);
    }
}
