package io.queryspec.internal.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.Result;
import io.queryspec.internal.engine.ProviderObjects;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.json.InnerAnswer;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.RestrictionFinder;
import io.queryspec.internal.model.Restrictions;
import io.queryspec.internal.model.ValueType;
import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the application's values out of their wrappings and containers, and tells their real types. */
final class Unwrapper {
    private final Model model;
    private final ProviderObjects provider;
    private final Consumer<Object> met;

    /** {@code met} hears of each object, which may tell where it was loaded. */
    Unwrapper(Model model, ProviderObjects provider, Consumer<Object> met) {
        this.model = model;
        this.provider = provider;
        this.met = met;
    }

    boolean isProviders(Object collection) {
        return provider.isProviders(collection);
    }

    List<@Nullable Object> plain(List<?> values) {
        List<@Nullable Object> plain = new ArrayList<>(values.size());
        values.forEach(value -> plain.add(plain(value)));
        return plain;
    }

    /** A value out of its wrapping: an {@code Optional}, a JSON-P value or a proxy. */
    @Nullable
    Object plain(@Nullable Object wrapped) {
        Object value = isBare(wrapped) ? wrapped : unboxed(wrapped);
        if (value == null || isBare(value) || value instanceof Boolean || value instanceof JsonValue) {
            return value;
        }
        if (value instanceof Result) {
            return (value instanceof InnerAnswer answer ? answer.embedded() : Optional.empty())
                    .orElseThrow(() -> new IllegalStateException(
                            "A Result is a whole answer, and cannot stand inside another object."));
        }
        Object real = provider.unwrap(value);
        met.accept(value);
        if (real != value) {
            met.accept(real instanceof Hollow hollow ? hollow.id() : real);
        }
        return real;
    }

    private static boolean isBare(@Nullable Object value) {
        return value instanceof String || value instanceof Number || value instanceof Verbatim;
    }

    private static @Nullable Object unboxed(@Nullable Object value) {
        if (value instanceof JsonValue json) {
            return switch (json.getValueType()) {
                case STRING -> ((JsonString) json).getString();
                case NUMBER -> ((JsonNumber) json).bigDecimalValue();
                case TRUE, FALSE -> json.getValueType() == JsonValue.ValueType.TRUE;
                case NULL -> null;
                default -> json;
            };
        }
        if (value instanceof Optional<?> optional) {
            return unboxed(optional.orElse(null));
        }
        if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? optional.getAsInt() : null;
        }
        if (value instanceof OptionalLong optional) {
            return optional.isPresent() ? optional.getAsLong() : null;
        }
        if (value instanceof OptionalDouble optional) {
            return optional.isPresent() ? optional.getAsDouble() : null;
        }
        return value;
    }

    /** The entities that a relation holds, proxies as they are. Going through a lazy collection loads it. */
    List<Object> related(@Nullable Object relation) {
        Object value = unboxed(relation);
        List<Object> related = new ArrayList<>();
        (value instanceof Map || value instanceof Collection ? contents(value) : Collections.singleton(value))
                .forEach(each -> {
                    if (each != null) {
                        related.add(each);
                    }
                });
        return related;
    }

    private static Iterable<?> contents(Object container) {
        return container instanceof Map<?, ?> map ? map.values() : (Iterable<?>) container;
    }

    ValueType typeOf(Object value, Formats formats) {
        if (value instanceof Hollow hollow) {
            return hollow.attribute() == null
                    ? model.objectType(hollow.entity())
                    : attribute(hollow).type();
        }
        return model.typeOf(value, formats);
    }

    /** What a property's declared class is, without the property's own annotations. */
    ValueType typeOfClass(Property property) {
        return model.type(property.declaredType());
    }

    ObjectType realType(Object object) {
        return model.objectType(object instanceof Hollow hollow ? hollow.entity() : object.getClass());
    }

    /** Only the rules of the declared type are in the plan, so an element of another would escape its own. */
    void refuseUnruled(ObjectType declared, List<@Nullable Object> elements) {
        for (Object element : elements) {
            Class<?> real =
                    element instanceof Hollow hollow ? hollow.entity() : element == null ? null : element.getClass();
            if (real != null
                    && !declared.javaType().isAssignableFrom(real)
                    && !real.isAssignableFrom(declared.javaType())
                    && model.hasRowRule(real)) {
                throw new IllegalStateException(
                        "A list that is declared to hold " + declared.javaType().getName() + " has a " + real.getName()
                                + ", whose row rule would not hold. Declare the type that it has.");
            }
        }
    }

    /** The elements of a collection, array or stream, or the values of a map. None of them is a {@link Hollow} collection. */
    List<@Nullable Object> elements(Object container) {
        if (container instanceof Stream<?> stream) {
            try (stream) {
                return plain(stream.toList());
            }
        }
        List<@Nullable Object> elements = new ArrayList<>();
        if (container.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(container); i++) {
                elements.add(plain(Array.get(container, i)));
            }
        } else {
            contents(container).forEach(element -> elements.add(plain(element)));
        }
        return elements;
    }

    /** The class of a container that was declared as a plain list or map may hide some of what it holds. */
    void refuseConverted(@Nullable Object container) {
        if ((container instanceof Map || container instanceof Collection)
                && !isProviders(container)
                && model.isConvertedContainer(container)) {
            throw new QueryException(
                    Fault.Code.UNSUPPORTED,
                    "fields",
                    "A list or map has a serializer that its declared type has not, so it cannot be used here.");
        }
    }

    /** A map under the keys that JSON has. */
    Map<String, @Nullable Object> entries(Object map) {
        return inOrderOf(map, (Map<?, ?>) map);
    }

    /** The same for some of a map's entries. */
    Map<String, @Nullable Object> inOrderOf(Object map, Map<?, ?> some) {
        refuseConverted(map);
        Map<String, @Nullable Object> entries =
                isProviders(map) && !(map instanceof SortedMap) ? new TreeMap<>() : new LinkedHashMap<>();
        model.mapper().arranged(some).forEach((key, value) -> entries.put(keyText(key), value));
        return entries;
    }

    private String keyText(@Nullable Object key) {
        if (key == null || key instanceof String) {
            return String.valueOf(key);
        }
        Optional<String> own = model.mapper()
                .keyOf(key)
                .filter(text -> !new RestrictionFinder(model, Restrictions.all(model)).holdIn(key));
        if (own.isPresent()) {
            return own.get();
        }
        if (!(model.typeOf(key, Formats.NONE) instanceof PlainType type)) {
            throw new QueryException(
                    Fault.Code.UNSUPPORTED,
                    "fields",
                    "A map whose keys are objects cannot be written. Leave it out of the fields.");
        }
        JsonOutput written = new JsonOutput(64);
        type.encoder().write(key, written);
        return new String(written.toByteArray(), UTF_8).replaceAll("^\"|\"$", "");
    }

    /** The collection that a proxy stands for. */
    Property attribute(Hollow hollow) {
        return requireNonNull(model.objectType(hollow.entity()).javaProperty(requireNonNull(hollow.attribute())));
    }
}
