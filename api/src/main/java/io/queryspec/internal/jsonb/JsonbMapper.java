package io.queryspec.internal.jsonb;

import static java.util.Objects.requireNonNull;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.internal.json.Encoder;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Conversion;
import io.queryspec.internal.mapper.Finish;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.mapper.MapperProperty;
import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Generics;
import io.queryspec.internal.reflect.Hierarchy;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.JsonbException;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import jakarta.json.bind.config.PropertyOrderStrategy;
import jakarta.json.bind.serializer.JsonbSerializer;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The application's JSON-B. */
public final class JsonbMapper implements Mapper {
    private record Serializing(JsonbConfiguration configuration, JsonbSerializer<?> serializer)
            implements Conversion.Serializer {
        @Override
        public Verbatim write(Object value, Conversion.Check check) {
            return configuration.serialize(serializer, value, check::whole);
        }
    }

    private record Adapting(JsonbAdapter<Object, ?> adapter) implements Function<Object, @Nullable Object> {
        @Override
        public @Nullable Object apply(Object value) {
            try {
                return adapter.adaptToJson(value);
            } catch (Exception e) {
                throw new JsonbException("The adapter " + adapter.getClass().getName() + " failed", e);
            }
        }
    }

    private final JsonbConfigurations configurations;

    private JsonbMapper(JsonbConfigurations configurations) {
        this.configurations = configurations;
    }

    /**
     * From the application's configurations.
     *
     * @param configs asked once for each class, and for {@code Object} about all that have none of their own
     * @param components makes the adapters, serializers and strategies that annotations name
     */
    public static Mapper of(Function<Class<?>, Optional<JsonbConfig>> configs, Function<Class<?>, Object> components) {
        // With one of each class, the properties that name the same have equal conversions.
        Map<Class<?>, Object> made = new ConcurrentHashMap<>();
        return new JsonbMapper(JsonbConfigurations.of(configs, type -> made.computeIfAbsent(type, components)));
    }

    /** JSON-B has no way to ask a {@code Jsonb} for its configuration. Yasson, which all three servers use, keeps it. */
    public static JsonbConfig configurationOf(Jsonb jsonb) {
        try {
            Field field = jsonb.getClass().getDeclaredField("jsonbContext");
            field.setAccessible(true);
            Object context = field.get(jsonb);
            return (JsonbConfig) context.getClass().getMethod("getConfig").invoke(context);
        } catch (ReflectiveOperationException | RuntimeException e) {
            // Going on with the defaults could show what the application's visibility strategy hides.
            throw new IllegalStateException(
                    "Cannot read the configuration of the application's "
                            + jsonb.getClass().getName() + ". Give it to QuerySetup.builder().jsonb(config).",
                    e);
        }
    }

    JsonbConfigurations configurations() {
        return configurations;
    }

    @Override
    public Mapper forRoot(List<Class<?>> classes) {
        JsonbConfigurations under = configurations.under(classes);
        return under.equals(configurations) ? this : new JsonbMapper(under);
    }

    @Override
    public List<MapperProperty> properties(Type type) {
        Map<Class<?>, List<MapperProperty>> byLevel = new TreeMap<>(
                Comparator.comparingInt(level -> Hierarchy.supertypes(level).size()));
        Class<?> raw = GenericTypeReflector.erase(type);
        for (Accessor accessor : Accessor.all(raw)) {
            byLevel.computeIfAbsent(accessor.level(), level -> new ArrayList<>())
                    .add(new JsonbMember(accessor, type, this));
        }
        return byLevel.entrySet().stream()
                .flatMap(level -> level.getValue().stream().sorted(order(level.getKey(), configurations.of(raw))))
                .toList();
    }

    private static Comparator<MapperProperty> order(Class<?> level, JsonbConfiguration configuration) {
        JsonbPropertyOrder declared = level.getAnnotation(JsonbPropertyOrder.class);
        List<String> first = declared == null ? List.of() : List.of(declared.value());
        Comparator<MapperProperty> byName = Comparator.comparing(MapperProperty::name);
        boolean reverse = configuration
                .property(JsonbConfig.PROPERTY_ORDER_STRATEGY)
                .filter(PropertyOrderStrategy.REVERSE::equals)
                .isPresent();
        return Comparator.<MapperProperty>comparingInt(property -> {
                    int place = first.indexOf(property.accessor().name());
                    return place < 0 ? first.size() : place;
                })
                .thenComparing(reverse ? byName.reversed() : byName);
    }

    @Override
    public String name() {
        return "JSON-B";
    }

    /** Yasson does. */
    @Override
    public boolean writesNamelessGetters() {
        return true;
    }

    @Override
    public boolean ordersProperties(Class<?> type) {
        return type.isAnnotationPresent(JsonbPropertyOrder.class);
    }

    @Override
    public boolean writesAlike(Class<?> one, Class<?> other) {
        return configurations.of(one).isLike(configurations.of(other));
    }

    @Override
    public TypeInfo typeInfo(Class<?> type) {
        return JsonbTypes.of(type);
    }

    @Override
    public Optional<Conversion> conversion(Type type) {
        return customiser(type).map(customiser -> conversion(type, customiser));
    }

    // One that only some answers have may well mask.
    @Override
    public Optional<Conversion> mask(Type plain) {
        return configurations.rootCustomiser(plain).map(customiser -> conversion(plain, customiser));
    }

    /** The serializer or adapter that a type has wherever it stands. */
    Optional<Object> customiser(Type type) {
        for (Class<?> holder : Hierarchy.supertypes(GenericTypeReflector.erase(type))) {
            JsonbTypeSerializer serializer = holder.getAnnotation(JsonbTypeSerializer.class);
            JsonbTypeAdapter adapter = holder.getAnnotation(JsonbTypeAdapter.class);
            if (serializer != null || adapter != null) {
                // A configured one wins if it is nearer, and so does any serializer over an adapter.
                return configurations
                        .customiser(type)
                        .filter(configured -> JsonbConfiguration.isBelow(configured, holder)
                                || (serializer == null && configured instanceof JsonbSerializer))
                        .or(() -> Optional.of(configurations
                                .general()
                                .<Object>component(
                                        serializer != null
                                                ? serializer.value()
                                                : requireNonNull(adapter).value())));
            }
        }
        return configurations.customiser(type);
    }

    @SuppressWarnings("unchecked") // the adapter was chosen for this type
    Conversion conversion(Type source, Object customiser) {
        if (customiser instanceof JsonbSerializer<?> serializer) {
            return new Serializing(configurations.owning(serializer, Generics.bound(source)), serializer);
        }
        return new Conversion.Adapter(
                new Adapting((JsonbAdapter<Object, ?>) customiser),
                Generics.argument(customiser.getClass(), JsonbAdapter.class, 1),
                null);
    }

    @Override
    public Encoder encoder(Class<?> plain, Formats formats) {
        return configurations.general().encoder(plain, JsonbFormats.in(formats));
    }

    @Override
    public String nameOf(Enum<?> constant, Formats formats) {
        return configurations.general().nameOf(constant);
    }

    @Override
    public Optional<Finish> finish(Class<?> root) {
        return configurations.of(root).isOn(JsonbConfig.FORMATTING)
                ? Optional.of((json, untouchable) -> JsonbIndentation.indent(json))
                : Optional.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JsonbMapper mapper && configurations.equals(mapper.configurations);
    }

    @Override
    public int hashCode() {
        return configurations.hashCode();
    }
}
