package io.queryspec.jpa.internal.column;

import io.queryspec.internal.plan.ValueOrder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Providers convert an attribute's value, but not always that of an expression over it. This does what they left. */
public final class JdbcValues {
    private static final Map<Class<?>, Function<BigDecimal, Object>> NUMBERS = Map.of(
            Byte.class,
            BigDecimal::byteValue,
            Short.class,
            BigDecimal::shortValue,
            Integer.class,
            BigDecimal::intValue,
            Long.class,
            BigDecimal::longValue,
            Float.class,
            BigDecimal::floatValue,
            Double.class,
            BigDecimal::doubleValue,
            BigInteger.class,
            BigDecimal::toBigInteger,
            BigDecimal.class,
            decimal -> decimal,
            Year.class,
            decimal -> Year.of(decimal.intValue()),
            Duration.class,
            decimal -> Duration.ofNanos(decimal.longValue()));

    private JdbcValues() {}

    public static Object convert(Object raw, Class<?> type) {
        if (type.isInstance(raw)) {
            return raw;
        }
        Function<BigDecimal, Object> number = NUMBERS.get(type);
        if (raw instanceof Number value && number != null) {
            return number.apply(ValueOrder.decimal(value));
        }
        if (type == UUID.class) {
            return raw instanceof byte[] bytes ? uuid(bytes) : UUID.fromString(raw.toString());
        }
        if (type == Character.class) {
            return raw.toString().charAt(0);
        }
        if (raw instanceof java.sql.Time time) {
            return type == OffsetTime.class
                    ? time.toLocalTime()
                            .atOffset(OffsetTime.now(ZoneId.systemDefault()).getOffset())
                    : time.toLocalTime();
        }
        ZonedDateTime time = zoned(raw);
        return time == null ? raw : temporal(time, type);
    }

    private static @Nullable ZonedDateTime zoned(Object raw) {
        if (raw instanceof LocalDateTime local) {
            return local.atZone(ZoneId.systemDefault());
        }
        if (raw instanceof LocalDate day) {
            return day.atStartOfDay(ZoneId.systemDefault());
        }
        Instant instant = ValueOrder.instant(raw);
        return instant == null ? null : instant.atZone(ZoneId.systemDefault());
    }

    private static Object temporal(ZonedDateTime time, Class<?> type) {
        if (type == LocalDate.class || type == LocalDateTime.class || type == LocalTime.class) {
            return type == LocalDate.class
                    ? time.toLocalDate()
                    : type == LocalTime.class ? time.toLocalTime() : time.toLocalDateTime();
        }
        if (type == OffsetDateTime.class || type == ZonedDateTime.class || type == Instant.class) {
            return type == OffsetDateTime.class
                    ? time.toOffsetDateTime()
                    : type == Instant.class ? time.toInstant() : time;
        }
        if (type == java.sql.Date.class) {
            return java.sql.Date.valueOf(time.toLocalDate());
        }
        return Calendar.class.isAssignableFrom(type)
                ? GregorianCalendar.from(time)
                : java.sql.Timestamp.from(time.toInstant());
    }

    /** From its 16 bytes, or from those of its text. */
    private static UUID uuid(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return bytes.length == 2 * Long.BYTES
                ? new UUID(buffer.getLong(), buffer.getLong())
                : UUID.fromString(new String(bytes, StandardCharsets.US_ASCII));
    }
}
