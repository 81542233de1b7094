package io.queryspec.internal.value;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and times in the spellings that cannot be misread, and places them among the values of a Java type. */
final class DateReader {
    private static final String TIME =
            "(?<hour>\\d\\d):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.(?<fraction>\\d{1,9}))?)?";
    /** A plus that was not escaped arrives as a space. */
    private static final String OFFSET = "(?: ?(?<offset>[Zz]|[-+ ]\\d\\d(?::?\\d\\d)?))?";

    private static final String AND_TIME = "(?:[Tt ]" + TIME + OFFSET + "(?:\\[[\\w/+-]+])?|Z)?";
    private static final List<String> MONTHS = List.of("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" "));
    private static final Pattern TIME_ALONE = Pattern.compile(TIME + OFFSET);
    private static final List<Pattern> DATES = List.of(
            Pattern.compile("(?<year>\\d{4})-(?<month>\\d\\d)-(?<day>\\d\\d)" + AND_TIME),
            Pattern.compile("(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})" + AND_TIME),
            Pattern.compile("[A-Z][a-z]{2} (?<month>[A-Z][a-z]{2}) (?<day>\\d\\d?) (?<year>\\d{4})(?: " + TIME
                    + " GMT(?<offset>[-+ ]\\d{4})?(?: \\(.*\\))?)?"));
    private static final Pattern PERIOD = Pattern.compile("(?<year>\\d{4})(?:-(?<month>\\d\\d))?");

    private static final int LAST_YEAR = 9999;

    private DateReader() {}

    static String example(Class<?> type) {
        if (isTime(type)) {
            return "a time such as 23:59 or 23:59:30";
        }
        if (type == Duration.class || type == Year.class) {
            return type == Year.class ? "a year such as 2024" : "a duration such as PT1H30M";
        }
        return "a date that exists, written as 2024-12-31, 31.12.2024 or 2024-12-31T23:59:00+01:00, or a month or a year such as 2024-12";
    }

    static Optional<ValueSpan> span(String text, Class<?> type, ZoneId zone) {
        try {
            if (type == Duration.class) {
                return Optional.of(Duration.parse(text))
                        .filter(length -> length.abs().toDays() < 100_000)
                        .map(ValueSpan.Exact::new);
            }
            if (type == Year.class) {
                return Optional.of(text)
                        .filter(year -> year.matches("\\d{4}"))
                        .map(year -> new ValueSpan.Exact(Year.parse(year)));
            }
            Matcher period = PERIOD.matcher(text);
            if (!isTime(type) && period.matches()) {
                return Optional.of(period(period, type, zone));
            }
            return isTime(type)
                    ? parts(text, List.of(TIME_ALONE)).map(parts -> time(parts, type, zone))
                    : parts(text, DATES).map(parts -> date(parts, type, zone));
        } catch (DateTimeException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static Optional<Matcher> parts(String text, List<Pattern> spellings) {
        return spellings.stream()
                .map(pattern -> pattern.matcher(text))
                .filter(Matcher::matches)
                .findFirst();
    }

    /** Whether a text has a time other than midnight, and the type has only days. */
    static boolean dropsTime(String text, Class<?> type, ZoneId zone) {
        try {
            return isDay(type)
                    && parts(text, DATES)
                            .filter(parts -> parts.group("hour") != null)
                            .filter(parts -> !local(parts, zone).toLocalTime().equals(LocalTime.MIDNIGHT))
                            .isPresent();
        } catch (DateTimeException e) {
            return false;
        }
    }

    private static boolean isDay(Class<?> type) {
        return type == LocalDate.class || type == java.sql.Date.class;
    }

    /** Whether a text names a whole month or year. */
    static boolean isPeriod(String text) {
        return PERIOD.matcher(text).matches();
    }

    private static ValueSpan period(Matcher parts, Class<?> type, ZoneId zone) {
        String month = parts.group("month");
        LocalDate first = day(Integer.parseInt(parts.group("year")), month == null ? 1 : Integer.parseInt(month), 1);
        return between(first, month == null ? first.plusYears(1) : first.plusMonths(1), type, zone);
    }

    private static ValueSpan between(LocalDate first, LocalDate next, Class<?> type, ZoneId zone) {
        return new ValueSpan.Between(
                start(first, type, zone), next.getYear() > LAST_YEAR ? null : start(next, type, zone));
    }

    private static Object start(LocalDate day, Class<?> type, ZoneId zone) {
        return type == LocalDate.class
                ? day
                : type == java.sql.Date.class ? java.sql.Date.valueOf(day) : timestamp(day.atStartOfDay(), zone, type);
    }

    private static LocalDate day(int year, int month, int day) {
        if (year == 0) {
            throw new DateTimeException("databases have no year 0");
        }
        return LocalDate.of(year, month, day);
    }

    static boolean isTime(Class<?> type) {
        return type == LocalTime.class || type == OffsetTime.class || type == java.sql.Time.class;
    }

    private static ValueSpan time(Matcher parts, Class<?> type, ZoneId zone) {
        LocalTime time = localTime(parts);
        if (type == OffsetTime.class) {
            return new ValueSpan.Exact(
                    time.atOffset(zone(parts, zone).getRules().getStandardOffset(Instant.now())));
        }
        return new ValueSpan.Exact(type == LocalTime.class ? time : java.sql.Time.valueOf(time));
    }

    private static ValueSpan date(Matcher parts, Class<?> type, ZoneId zone) {
        LocalDate day = day(parts);
        if (parts.group("hour") == null) {
            return isDay(type)
                    ? new ValueSpan.Exact(start(day, type, zone))
                    : between(day, day.plusDays(1), type, zone);
        }
        if (isDay(type)) {
            return new ValueSpan.Exact(start(local(parts, zone).toLocalDate(), type, zone));
        }
        return new ValueSpan.Exact(
                type == LocalDateTime.class
                        ? local(parts, zone)
                        : timestamp(day.atTime(localTime(parts)), zone(parts, zone), type));
    }

    private static LocalDate day(Matcher parts) {
        String month = parts.group("month");
        return day(
                Integer.parseInt(parts.group("year")),
                month.length() == 3 ? MONTHS.indexOf(month) + 1 : Integer.parseInt(month),
                Integer.parseInt(parts.group("day")));
    }

    /** For a type without a zone. An offset comes with the time that its sender sees, but {@code Z} is what serializers make of any. */
    private static LocalDateTime local(Matcher parts, ZoneId zone) {
        LocalDateTime written = day(parts).atTime(localTime(parts));
        if (!"Z".equalsIgnoreCase(parts.group("offset"))) {
            return written;
        }
        LocalDateTime moved = LocalDateTime.ofInstant(written.toInstant(ZoneOffset.UTC), zone);
        // Clients send the first and the last day for "no bound", and no database has what lies beyond them.
        return moved.getYear() < 1 || moved.getYear() > LAST_YEAR ? written : moved;
    }

    private static LocalTime localTime(Matcher parts) {
        String fraction = (requireNonNullElse(parts.group("fraction"), "") + "000000000").substring(0, 9);
        return LocalTime.of(
                Integer.parseInt(parts.group("hour")),
                Integer.parseInt(parts.group("minute")),
                Integer.parseInt(requireNonNullElse(parts.group("second"), "0")),
                Integer.parseInt(fraction));
    }

    private static ZoneId zone(Matcher parts, ZoneId fallback) {
        String offset = parts.group("offset");
        return offset == null
                ? fallback
                : ZoneOffset.of(offset.replace(' ', '+').replace('z', 'Z'));
    }

    private static Object timestamp(LocalDateTime local, ZoneId zone, Class<?> type) {
        return type == LocalDateTime.class ? local : moment(local.atZone(zone).toInstant(), type);
    }

    /** An instant as a value of a type that has a zone. */
    static Object moment(Instant instant, Class<?> type) {
        ZonedDateTime time = instant.atZone(ZoneOffset.UTC);
        if (type == ZonedDateTime.class || type == OffsetDateTime.class) {
            return type == ZonedDateTime.class ? time : time.toOffsetDateTime();
        }
        if (Calendar.class.isAssignableFrom(type)) {
            return GregorianCalendar.from(time.withZoneSameInstant(ZoneId.systemDefault()));
        }
        if (type == java.sql.Date.class || type == java.sql.Time.class) {
            return type == java.sql.Date.class
                    ? new java.sql.Date(instant.toEpochMilli())
                    : new java.sql.Time(instant.toEpochMilli());
        }
        return type == Instant.class ? instant : java.sql.Timestamp.from(instant);
    }
}
