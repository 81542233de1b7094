package io.queryspec.jpa.internal.column;

import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.StoredValue;
import io.queryspec.internal.plan.ValueOrder;
import io.queryspec.jpa.internal.vendor.Catalog;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Date;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways in which a column can be finer than its Java type. A cursor must then hold the column's own value. */
public enum Precision {
    DECIMAL,
    DOUBLE,
    TIME,
    TIMESTAMP,
    TIMESTAMP_WITH_ZONE;

    /** The most decimal digits that come through a double unchanged. */
    private static final int DOUBLE_DIGITS = 15;

    /** Empty where the Java value is all that there is. */
    static Optional<Precision> of(PlainType type, Catalog.Entry column, Dialect dialect) {
        Class<?> java = type.javaType();
        int jdbc = column.jdbcType();
        if (type.kind() == PlainType.Kind.NUMBER) {
            boolean limited = column.precision() > 0 && column.precision() < 1000;
            boolean exact = java == BigDecimal.class
                    || (java == Double.class
                            ? limited && column.precision() <= DOUBLE_DIGITS
                            : java != Float.class && limited && column.scale() == 0);
            // MariaDB sends a float with six digits.
            boolean binary = jdbc == Types.REAL
                    ? dialect == Dialect.MARIADB || (java != Float.class && java != Double.class)
                    : (jdbc == Types.DOUBLE || jdbc == Types.FLOAT) && java != Double.class;
            return Optional.ofNullable(column.isDecimal() && !exact ? DECIMAL : binary ? DOUBLE : null);
        }
        boolean time = java == LocalTime.class || java == java.sql.Time.class;
        boolean date = type.kind() == PlainType.Kind.TEMPORAL
                && !time
                && java != Duration.class
                && java != Year.class
                && java != OffsetTime.class;
        if (date && column.isTimestamp()) {
            // Without a known way to write it as text, a timestamp is read as a moment.
            boolean moment = column.hasZone() || dialect == Dialect.OTHER;
            return !moment
                    ? Optional.of(TIMESTAMP)
                    : Optional.of(TIMESTAMP_WITH_ZONE)
                            .filter(unused -> java == LocalDate.class
                                    || Date.class.isAssignableFrom(java)
                                    || Calendar.class.isAssignableFrom(java));
        }
        return Optional.of(TIME)
                .filter(unused ->
                        time && jdbc == Types.TIME && !column.typeName().equals("timetz") && dialect != Dialect.OTHER);
    }

    /** The value as no provider changes it: as text, where it would pass through a zone or could be no number. */
    public Expression<?> select(Expression<?> value, Vendor vendor) {
        Dialect dialect = vendor.dialect();
        return switch (this) {
            case DECIMAL ->
                dialect == Dialect.POSTGRESQL
                        ? vendor.sqlOver(dialect.textSql(), String.class, value)
                        : vendor.sqlOver("(?)", BigDecimal.class, value);
            case DOUBLE -> vendor.sqlOver(dialect == Dialect.MARIADB ? "(? + 0e0)" : "(?)", Double.class, value);
            case TIME, TIMESTAMP -> vendor.sqlOver(dialect.textSql(), String.class, value);
            case TIMESTAMP_WITH_ZONE -> vendor.sqlOver("(?)", Timestamp.class, value);
        };
    }

    /** The value for a cursor, from what the property has and what {@link #select} gave. */
    public Object cursorValue(Object shown, Object raw) {
        try {
            Object exact = switch (this) {
                case DECIMAL ->
                    shown instanceof Number number && !ValueOrder.isFinite(number)
                            ? (Object) number.doubleValue()
                            : new BigDecimal(raw.toString());
                case DOUBLE -> ((Number) raw).doubleValue();
                case TIME -> LocalTime.parse(raw.toString());
                case TIMESTAMP -> LocalDateTime.parse(raw.toString().replace(' ', 'T'));
                case TIMESTAMP_WITH_ZONE -> JdbcValues.convert(raw, Instant.class);
            };
            return isSame(shown, exact) ? shown : new StoredValue(shown, exact);
        } catch (DateTimeException infinite) {
            throw Faults.inexactCursor("sort");
        }
    }

    /** A search compares a number or a day as Java has it, so only a stored value leads to the very row. */
    private static boolean isSame(Object shown, Object exact) {
        if (shown instanceof Number || shown instanceof LocalDate || shown instanceof java.sql.Date) {
            return false;
        }
        Instant moment = ValueOrder.instant(shown);
        if (exact instanceof LocalDateTime local) {
            return shown.equals(local)
                    || (moment != null
                            && local.atZone(ZoneId.systemDefault())
                                    .toLocalDateTime()
                                    .equals(local)
                            && Stream.of(ZoneId.systemDefault(), ZoneOffset.UTC)
                                    .anyMatch(zone -> LocalDateTime.ofInstant(moment, zone)
                                            .equals(local)));
        }
        return exact instanceof LocalTime time ? time.equals(time.withNano(0)) : exact.equals(moment);
    }
}
