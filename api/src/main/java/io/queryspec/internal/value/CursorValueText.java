package io.queryspec.internal.value;

import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.StoredValue;
import io.queryspec.internal.plan.ValueOrder;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Sort values as text, each after a letter for its kind. A cursor can be forged, so what is read back is held to the
 * same bounds as a value in a search.
 */
public final class CursorValueText {
    private static final Map<Class<?>, Character> LETTERS = Map.of(
            LocalDate.class,
            'd',
            LocalDateTime.class,
            't',
            LocalTime.class,
            'h',
            OffsetTime.class,
            'o',
            Duration.class,
            'p',
            Year.class,
            'y');

    private CursorValueText() {}

    public static String write(Object value, @Nullable PlainType type) {
        if (value instanceof StoredValue stored) {
            return "x" + write(stored.shown(), type) + "|"
                    + (stored.exact() instanceof Double ? "f" + stored.exact() : write(stored.exact(), null));
        }
        if (type != null && type.kind() == PlainType.Kind.CONSTANT) {
            return "s" + type.constants().get(value);
        }
        Instant instant = ValueOrder.instant(value);
        if (instant != null) {
            return "i" + instant;
        }
        char letter = value instanceof Number
                ? 'n'
                : value instanceof Boolean ? 'b' : LETTERS.getOrDefault(value.getClass(), 's');
        return letter + value.toString();
    }

    public static Object read(String spelt, @Nullable PlainType type) {
        String text = spelt.substring(1);
        if (spelt.charAt(0) == 'x' && type != null) {
            return stored(text, type);
        }
        Class<?> javaType = type != null ? type.javaType() : javaType(spelt.charAt(0));
        if (type != null && type.kind() == PlainType.Kind.CONSTANT) {
            return type.constants().entrySet().stream()
                    .filter(entry -> entry.getValue().equals(text))
                    .findFirst()
                    .orElseThrow(IllegalArgumentException::new)
                    .getKey();
        }
        if (!ValueReader.isStorable(text)) {
            throw new IllegalArgumentException();
        }
        if (javaType == String.class || javaType == Character.class) {
            return javaType == String.class ? text : Character.valueOf(text.charAt(0));
        }
        if (javaType == UUID.class || javaType == Boolean.class) {
            return javaType == UUID.class ? UUID.fromString(text) : Boolean.valueOf(text);
        }
        if (Number.class.isAssignableFrom(javaType)
                && text.matches("NaN|-?Infinity")
                && (type == null || javaType == Double.class || javaType == Float.class)) {
            return javaType == Float.class ? (Number) Float.valueOf(text) : (Number) Double.valueOf(text);
        }
        if (Number.class.isAssignableFrom(javaType)) {
            return exact(NumberReader.span(text, javaType));
        }
        if (LETTERS.containsKey(javaType)) {
            return exact(DateReader.span(text, javaType, ZoneOffset.UTC));
        }
        return DateReader.moment((Instant) exact(DateReader.span(text, Instant.class, ZoneOffset.UTC)), javaType);
    }

    private static StoredValue stored(String text, PlainType type) {
        String[] both = text.split("\\|", 2);
        Class<?> javaType = type.javaType();
        String letters = type.kind() == PlainType.Kind.NUMBER
                ? "nf"
                : type.kind() != PlainType.Kind.TEMPORAL
                                || Set.of(Duration.class, Year.class, OffsetTime.class)
                                        .contains(javaType)
                        ? ""
                        : DateReader.isTime(javaType) ? "h" : "ti";
        if (both[0].startsWith("x") || letters.indexOf(both[1].charAt(0)) < 0) {
            throw new IllegalArgumentException();
        }
        return new StoredValue(read(both[0], type), read(both[1], null));
    }

    private static Class<?> javaType(char letter) {
        return switch (letter) {
            case 'f' -> Double.class;
            case 'n' -> BigDecimal.class;
            case 'i' -> Instant.class;
            case 'b' -> Boolean.class;
            default ->
                LETTERS.keySet().stream()
                        .filter(type -> Objects.equals(LETTERS.get(type), letter))
                        .findFirst()
                        .orElse(String.class);
        };
    }

    private static Object exact(Optional<ValueSpan> span) {
        if (span.orElse(null) instanceof ValueSpan.Exact exact) {
            return exact.value();
        }
        throw new IllegalArgumentException();
    }
}
