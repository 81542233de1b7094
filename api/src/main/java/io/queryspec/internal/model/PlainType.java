package io.queryspec.internal.model;

import io.queryspec.internal.json.Encoder;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.Mapper;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A value that is written whole.
 *
 * @param javaType never a primitive
 * @param constants of an enum or boolean: each value with the name that answers show, in the order of those names
 */
public record PlainType(Class<?> javaType, Kind kind, Encoder encoder, Map<Object, String> constants)
        implements ValueType {

    /** How values compare. */
    public enum Kind {
        TEXT,
        NUMBER,
        /** An enum or a boolean. */
        CONSTANT,
        UUID,
        /** A date, a time or both. */
        TEMPORAL,
        /** Can be selected, and tested for null. */
        OTHER
    }

    public static final PlainType VERBATIM =
            new PlainType(Verbatim.class, Kind.OTHER, (value, out) -> ((Verbatim) value).writeTo(out), Map.of());

    private static final Set<Class<?>> NUMBERS = Set.of(
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            BigInteger.class,
            BigDecimal.class,
            Float.class,
            Double.class);
    private static final Set<Class<?>> TEMPORALS = Set.of(
            LocalDate.class,
            LocalDateTime.class,
            LocalTime.class,
            Instant.class,
            OffsetDateTime.class,
            ZonedDateTime.class,
            OffsetTime.class,
            Duration.class,
            Year.class);

    static PlainType of(Class<?> type, Formats formats, Mapper mapper) {
        Map<Object, String> constants = new LinkedHashMap<>();
        if (type == Boolean.class) {
            constants.put(false, "false");
            constants.put(true, "true");
        } else if (type.isEnum()) {
            Arrays.stream(type.getEnumConstants())
                    .map(constant -> Map.entry(constant, mapper.nameOf((Enum<?>) constant, formats)))
                    .sorted(Map.Entry.comparingByValue())
                    .forEach(entry -> constants.put(entry.getKey(), entry.getValue()));
        }
        return new PlainType(type, kindOf(type), mapper.encoder(type, formats), constants);
    }

    static Kind kindOf(Class<?> type) {
        if (type == String.class || type == Character.class) {
            return Kind.TEXT;
        }
        if (type == Boolean.class || type.isEnum()) {
            return Kind.CONSTANT;
        }
        if (TEMPORALS.contains(type) || Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type)) {
            return Kind.TEMPORAL;
        }
        return NUMBERS.contains(type) ? Kind.NUMBER : type == UUID.class ? Kind.UUID : Kind.OTHER;
    }

    // Statements are cached by the types that they read. The names of constants decide their order.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PlainType plain && plain.javaType == javaType && plain.constants.equals(constants);
    }

    @Override
    public int hashCode() {
        return javaType.hashCode();
    }
}
