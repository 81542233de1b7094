package io.queryspec.internal.jsonb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.leangen.geantyref.GenericTypeReflector;
import io.leangen.geantyref.TypeFactory;
import io.queryspec.internal.json.Encoder;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.reflect.Generics;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.json.bind.serializer.JsonbSerializer;
import jakarta.json.bind.serializer.SerializationContext;
import jakarta.json.stream.JsonGenerator;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One configuration of JSON-B, and the writing of values as it has them. */
final class JsonbConfiguration {

    private final JsonbConfig config;
    private final Function<Class<?>, Object> components;
    private final Map<Optional<JsonbDateFormat>, Jsonb> byDateFormat = new ConcurrentHashMap<>();

    /** Lets an application's serializer run inside JSON-B, which it may call back. */
    private static final class Deferred {
        private final BiConsumer<JsonGenerator, SerializationContext> writer;

        Deferred(BiConsumer<JsonGenerator, SerializationContext> writer) {
            this.writer = writer;
        }
    }

    private static final class DeferredSerializer implements JsonbSerializer<Deferred> {
        @Override
        public void serialize(Deferred deferred, JsonGenerator generator, SerializationContext context) {
            deferred.writer.accept(generator, context);
        }
    }

    /** {@code components} makes the adapters and serializers that annotations name. */
    JsonbConfiguration(JsonbConfig config, Function<Class<?>, Object> components) {
        this.config = config;
        this.components = components;
    }

    Optional<Object> property(String name) {
        return config.getProperty(name);
    }

    boolean isOn(String name) {
        return property(name).filter(Boolean.TRUE::equals).isPresent();
    }

    Optional<PropertyVisibilityStrategy> visibility() {
        return property(JsonbConfig.PROPERTY_VISIBILITY_STRATEGY).map(PropertyVisibilityStrategy.class::cast);
    }

    /** Whether both are sure to write the same. A resolver may make its strategies and adapters anew for each call. */
    boolean isLike(JsonbConfiguration other) {
        Map<String, Object> own = config.getAsMap();
        return other == this
                || (own.keySet().equals(other.config.getAsMap().keySet())
                        && own.entrySet().stream()
                                .allMatch(entry -> isLike(
                                        entry.getValue(),
                                        other.config.getAsMap().get(entry.getKey()))));
    }

    private static boolean isLike(@Nullable Object one, @Nullable Object other) {
        if (one instanceof Object[] these && other instanceof Object[] those) {
            return these.length == those.length
                    && IntStream.range(0, these.length).allMatch(i -> isLike(these[i], those[i]));
        }
        return Objects.equals(one, other)
                || (one != null && other != null && one.getClass() == other.getClass() && isStateless(one.getClass()));
    }

    /** The reference of an inner class to its outer object is no state of its own. */
    private static boolean isStateless(@Nullable Class<?> type) {
        return type == null
                || (isStateless(type.getSuperclass())
                        && Arrays.stream(type.getDeclaredFields())
                                .allMatch(field -> Modifier.isStatic(field.getModifiers())
                                        || field.getName().startsWith("this$")));
    }

    <T> T component(Class<? extends T> type) {
        return type.cast(components.apply(type));
    }

    /** The configured serializer or, failing that, adapter for a type. */
    Optional<Object> customiser(Type type) {
        return configured(JsonbConfig.SERIALIZERS, JsonbSerializer.class, type)
                .or(() -> configured(JsonbConfig.ADAPTERS, JsonbAdapter.class, type));
    }

    /** What a serializer writes for a value. {@code check} sees each object that it hands back to JSON-B. */
    @SuppressWarnings("unchecked") // the serializer was chosen for this value's type
    Verbatim serialize(JsonbSerializer<?> serializer, Object value, Consumer<Object> check) {
        List<Object> handedBack = new ArrayList<>();
        UnaryOperator<SerializationContext> noting = context -> new SerializationContext() {
            @Override
            public <T> void serialize(String key, T object, JsonGenerator generator) {
                handedBack.add(Optional.ofNullable(object));
                context.serialize(key, object, generator);
            }

            @Override
            public <T> void serialize(T object, JsonGenerator generator) {
                handedBack.add(Optional.ofNullable(object));
                context.serialize(object, generator);
            }
        };
        Deferred deferred = new Deferred((generator, context) ->
                ((JsonbSerializer<Object>) serializer).serialize(value, generator, noting.apply(context)));
        Verbatim json = Verbatim.of(write(null, deferred, Deferred.class).getBytes(UTF_8));
        handedBack.forEach(check);
        return json;
    }

    /** An enum constant as answers show it, without quotes. */
    String nameOf(Enum<?> constant) {
        JsonValue value = Verbatim.of(
                        write(null, constant, constant.getDeclaringClass()).getBytes(UTF_8))
                .parsed();
        return value instanceof JsonString text ? text.getString() : value.toString();
    }

    /** Strict I-JSON allows no plain value at the top, so it is written in a list. */
    private String write(@Nullable JsonbDateFormat dateFormat, Object value, Class<?> type) {
        if (!isOn(JsonbConfig.STRICT_IJSON)) {
            return jsonb(dateFormat).toJson(value, type);
        }
        String list = jsonb(dateFormat).toJson(List.of(value), TypeFactory.parameterizedClass(List.class, type));
        return list.substring(1, list.length() - 1);
    }

    /** The commonest types are written directly, to the byte as JSON-B would; it writes all the others itself. */
    Encoder encoder(Class<?> type, JsonbFormats formats) {
        Encoder general = (value, out) -> out.raw(write(formats.date(), value, type));
        if (customiser(type).isPresent()) {
            return general;
        }
        JsonbNumberFormat numberFormat = formats.number();
        if (numberFormat != null && Number.class.isAssignableFrom(type)) {
            DecimalFormat format = (DecimalFormat) NumberFormat.getInstance(locale(numberFormat.locale()));
            format.applyPattern(numberFormat.value());
            // A DecimalFormat cannot be shared between threads.
            return (value, out) -> out.text(((DecimalFormat) format.clone()).format(value));
        }
        if (type.isEnum()) {
            Map<Object, byte[]> names = new HashMap<>();
            Arrays.stream(type.getEnumConstants())
                    .forEach(constant ->
                            names.put(constant, write(null, constant, type).getBytes(UTF_8)));
            return (value, out) -> out.raw(requireNonNull(names.get(value)));
        }
        if (type == String.class || type == UUID.class) {
            return (value, out) -> out.text(value.toString());
        }
        if (type == Integer.class || type == Long.class || type == Short.class || type == Byte.class) {
            return (value, out) -> out.number(((Number) value).longValue());
        }
        if (type == BigDecimal.class || type == Boolean.class) {
            return (value, out) -> out.raw(value.toString());
        }
        if (type == Double.class) {
            return (value, out) ->
                    out.raw(Double.isFinite((Double) value) ? value.toString() : write(null, value, type));
        }
        DateTimeFormatter iso = formats.date() == null ? isoFormat(type) : null;
        if (iso != null && type == LocalDate.class) {
            return (value, out) -> out.text(value.toString());
        }
        return iso == null ? general : (value, out) -> out.text(iso.format((TemporalAccessor) value));
    }

    private @Nullable DateTimeFormatter isoFormat(Class<?> type) {
        if (property(JsonbConfig.DATE_FORMAT).isPresent() || isOn(JsonbConfig.STRICT_IJSON)) {
            return null;
        }
        return Map.<Class<?>, DateTimeFormatter>of(
                        LocalDate.class, DateTimeFormatter.ISO_LOCAL_DATE,
                        LocalDateTime.class, DateTimeFormatter.ISO_LOCAL_DATE_TIME,
                        Instant.class, DateTimeFormatter.ISO_INSTANT)
                .get(type);
    }

    /** That for the nearest type, and of those the first. */
    private Optional<Object> configured(String property, Class<?> kind, Type type) {
        Function<Object, @Nullable Type> handled =
                component -> GenericTypeReflector.getTypeParameter(component.getClass(), kind.getTypeParameters()[0]);
        return Arrays.stream((Object[]) property(property).orElse(new Object[0]))
                .filter(component -> {
                    Type own = handled.apply(component);
                    return own != null && GenericTypeReflector.isSuperType(own, type);
                })
                .min(Comparator.comparingInt(component -> distance(type, requireNonNull(handled.apply(component)))));
    }

    /** JSON-B looks at a class, then at its interfaces, and then at its superclass. */
    private static int distance(Type type, Type supertype) {
        int place = Stream.<Class<?>>iterate(GenericTypeReflector.erase(type), Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Stream.concat(Stream.of(each), Arrays.stream(each.getInterfaces())))
                .toList()
                .indexOf(GenericTypeReflector.erase(supertype));
        return place < 0 ? Integer.MAX_VALUE : place;
    }

    /** Whether a configured serializer or adapter is for a type below another. */
    static boolean isBelow(Object customiser, Class<?> other) {
        Class<?> handled = GenericTypeReflector.erase(Generics.argument(
                customiser.getClass(),
                customiser instanceof JsonbSerializer ? JsonbSerializer.class : JsonbAdapter.class,
                0));
        return handled != other && other.isAssignableFrom(handled);
    }

    private Locale locale(String tag) {
        return tag.equals(JsonbNumberFormat.DEFAULT_LOCALE)
                ? (Locale) property(JsonbConfig.LOCALE).orElse(Locale.getDefault())
                : Locale.forLanguageTag(tag);
    }

    private Jsonb jsonb(@Nullable JsonbDateFormat dateFormat) {
        return byDateFormat.computeIfAbsent(Optional.ofNullable(dateFormat), format -> {
            JsonbConfig derived = new JsonbConfig();
            config.getAsMap().forEach(derived::setProperty);
            format.filter(given -> !given.value().equals(JsonbDateFormat.DEFAULT_FORMAT))
                    .ifPresent(given -> derived.withDateFormat(given.value(), locale(given.locale())));
            return JsonbBuilder.create(derived.withFormatting(false).withSerializers(new DeferredSerializer()));
        });
    }
}
