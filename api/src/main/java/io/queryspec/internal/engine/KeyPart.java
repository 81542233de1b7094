package io.queryspec.internal.engine;

import static java.util.stream.Collectors.toMap;

import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.ValueOrder;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Lazy;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A part of an id that Java does not find equal where a database does: an array, a decimal, a moment, or a class without {@code equals}. */
public final class KeyPart {
    private static final ClassValue<Boolean> EQUAL_BY_IDENTITY = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Arrays.stream(type.getMethods())
                    .anyMatch(
                            method -> method.getName().equals("equals") && method.getDeclaringClass() == Object.class);
        }
    };

    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    private final Object value;
    private final Object essence;

    private KeyPart(Object value, Object essence) {
        this.value = value;
        this.essence = essence;
    }

    /** What stands for a value in a key: most often the value itself. */
    public static @Nullable Object of(@Nullable Object value) {
        if (value == null || value instanceof Integer || value instanceof Long || value instanceof String) {
            return value;
        }
        Object essence = essence(value);
        return essence == value && !(value instanceof BigDecimal || value instanceof Instant)
                ? value
                : new KeyPart(value, essence);
    }

    /** The same for each of several values. */
    public static List<@Nullable Object> ofAll(List<@Nullable Object> values) {
        return values.stream().<@Nullable Object>map(KeyPart::of).toList();
    }

    /** The key of the entity whose id has these parts; null if it has none. */
    public static @Nullable Object id(List<@Nullable Object> parts) {
        return parts.size() == 1 ? of(parts.get(0)) : parts.stream().allMatch(Objects::isNull) ? null : ofAll(parts);
    }

    /** The value that a part stands for. */
    public static Object value(Object part) {
        return part instanceof KeyPart wrapped ? wrapped.value : part;
    }

    private static Object essence(Object value) {
        if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.stripTrailingZeros();
        }
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> of(Array.get(value, i)))
                    .toList();
        }
        Instant instant = ValueOrder.instant(value);
        if (instant != null) {
            return instant;
        }
        return !EQUAL_BY_IDENTITY.get(value.getClass())
                ? value
                : Accessor.all(value.getClass()).stream()
                        .filter(accessor -> accessor.field() != null)
                        .map(accessor -> of(accessor.readField(value)))
                        .toList();
    }

    /** Finds the key that was asked for from the one that a database gives, whose collation may ignore letter case, accents and padding. */
    public static UnaryOperator<Object> among(Collection<Object> asked) {
        if (asked.stream().noneMatch(KeyPart::hasText)) {
            return UnaryOperator.identity();
        }
        Set<Object> exact = new HashSet<>(asked);
        Lazy<Map<Object, Object>> loose =
                new Lazy<>(() -> asked.stream().collect(toMap(KeyPart::loosely, key -> key, (first, second) -> first)));
        return found -> exact.contains(found) ? found : loose.get().getOrDefault(loosely(found), found);
    }

    private static boolean hasText(Object key) {
        return key instanceof String
                || (key instanceof List<?> parts && parts.stream().anyMatch(String.class::isInstance));
    }

    private static Object loosely(Object key) {
        return key instanceof List<?> parts
                ? parts.stream()
                        .map(part -> part == null ? null : loosely(part))
                        .toList()
                : key instanceof String text
                        ? Comparison.fold(
                                ACCENTS.matcher(Normalizer.normalize(text.stripTrailing(), Normalizer.Form.NFD))
                                        .replaceAll(""))
                        : key;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KeyPart part && essence.equals(part.essence);
    }

    @Override
    public int hashCode() {
        return essence.hashCode();
    }
}
