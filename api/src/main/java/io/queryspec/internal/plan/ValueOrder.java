package io.queryspec.internal.plan;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.model.PlainType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Comparator;
import java.util.Date;
import java.util.TimeZone;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The order of plain values in memory, which is the one that databases give them. */
public final class ValueOrder {
    private ValueOrder() {}

    /** With no type, values of different kinds may meet: numbers come first, then text, then the others. */
    public static Comparator<Object> of(@Nullable PlainType type) {
        if (type != null && type.kind() == PlainType.Kind.CONSTANT) {
            return Comparator.comparing(
                    constant -> requireNonNull(type.constants().get(constant)), ValueOrder::compareText);
        }
        return ValueOrder::compare;
    }

    public static BigDecimal decimal(Number number) {
        return number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
    }

    public static boolean isFinite(Number number) {
        return !(number instanceof Double || number instanceof Float) || Double.isFinite(number.doubleValue());
    }

    /** The moment of a value that names one; null for any other. */
    @SuppressWarnings("JavaUtilDate") // java.sql.Date refuses toInstant()
    public static @Nullable Instant instant(Object value) {
        if (value instanceof Date date) {
            return date instanceof java.sql.Timestamp exact ? exact.toInstant() : Instant.ofEpochMilli(date.getTime());
        }
        if (value instanceof Calendar calendar) {
            return calendar.toInstant();
        }
        return value instanceof TemporalAccessor time && time.isSupported(ChronoField.INSTANT_SECONDS)
                ? Instant.from(time)
                : null;
    }

    @SuppressWarnings("unchecked") // two values of one class
    private static int compare(Object a, Object b) {
        if (a instanceof String x && b instanceof String y) {
            return compareText(x, y);
        }
        if (a instanceof Number x && b instanceof Number y) {
            if ((x instanceof Integer || x instanceof Long) && (y instanceof Integer || y instanceof Long)) {
                return Long.compare(x.longValue(), y.longValue());
            }
            return isFinite(x) && isFinite(y)
                    ? decimal(x).compareTo(decimal(y))
                    : Double.compare(x.doubleValue(), y.doubleValue());
        }
        if (a instanceof byte[] x && b instanceof byte[] y) {
            return Arrays.compareUnsigned(x, y);
        }
        if (a instanceof TimeZone x && b instanceof TimeZone y) {
            return compareText(x.getID(), y.getID());
        }
        Instant x = instant(a);
        Instant y = instant(b);
        if (x != null && y != null) {
            return x.compareTo(y);
        }
        if (rank(a) != rank(b) || (rank(a) > 1 && a.getClass() != b.getClass())) {
            return rank(a) != rank(b)
                    ? rank(a) - rank(b)
                    : a.getClass().getName().compareTo(b.getClass().getName());
        }
        return rank(a) > 1 && a instanceof Comparable
                ? ((Comparable<Object>) a).compareTo(b)
                : compareText(a.toString(), b.toString());
    }

    /** A UUID counts as text: its own comparison is signed, and that of databases is not. */
    private static int rank(Object value) {
        if (value instanceof String || value instanceof Character || value instanceof UUID || value instanceof Enum) {
            return 1;
        }
        return value instanceof Number ? 0 : instant(value) != null ? 2 : 3;
    }

    private static int compareText(String a, String b) {
        for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return a.length() - b.length();
    }
}
