package io.queryspec.internal.plan;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.model.PlainType;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** What dates are grouped by. A period's name is the start of a date in ISO 8601. */
public enum PeriodUnit {
    YEAR("uuuu"),
    MONTH("uuuu-MM"),
    DAY("uuuu-MM-dd");

    private final DateTimeFormatter format;

    PeriodUnit(String pattern) {
        this.format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
    }

    public static Optional<PeriodUnit> named(String word) {
        return Arrays.stream(values())
                .filter(unit -> unit.toString().equals(word))
                .findFirst();
    }

    /** Whether the values of a type lie on a day. */
    public static boolean fits(PlainType type) {
        return type.kind() == PlainType.Kind.TEMPORAL
                && !Set.of(LocalTime.class, OffsetTime.class, java.sql.Time.class, Duration.class, Year.class)
                        .contains(type.javaType());
    }

    /** Whether they name a moment, whose day depends on a zone. */
    public static boolean needsZone(PlainType type) {
        return !Set.of(LocalDate.class, LocalDateTime.class, java.sql.Date.class)
                .contains(type.javaType());
    }

    public String of(LocalDate day) {
        return format.format(day);
    }

    /** The name of the period that a value of this type lies in. */
    public String of(Object value, PlainType type, ZoneId zone) {
        return format.format(
                needsZone(type)
                        ? requireNonNull(ValueOrder.instant(value)).atZone(zone)
                        : value instanceof java.sql.Date day ? day.toLocalDate() : (TemporalAccessor) value);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
