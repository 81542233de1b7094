package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.column.JdbcValues;
import io.queryspec.jpa.internal.vendor.Catalog;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a column is compared with values of a Java type that it does not quite have.
 *
 * @param subject the column, or an expression over it
 * @param parameterSql a fragment around each value; null for none
 * @param conversion how each value is bound; null for as it is
 */
record ColumnForm(
        Expression<?> subject,
        @Nullable String parameterSql,
        @Nullable Conversion conversion) {
    record Conversion(Class<?> type, UnaryOperator<Object> function) {
        static Conversion none(Class<?> type) {
            return new Conversion(type, UnaryOperator.identity());
        }
    }

    private static final Set<Integer> TEXT_TYPES = Set.of(
            Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.CLOB);
    private static final Set<Integer> WHOLE_TYPES = Set.of(Types.SMALLINT, Types.INTEGER, Types.BIGINT);
    private static final Conversion TO_TEXT = new Conversion(String.class, Object::toString);

    /** The nearest float, as a double, which is the only way to give one to every database. */
    private static final Conversion TO_SINGLE = new Conversion(Double.class, value -> {
        Number number = (Number) value;
        return Float.isFinite(number.floatValue()) ? (double) number.floatValue() : number.doubleValue();
    });

    static ColumnForm asMapped(Expression<?> value) {
        return new ColumnForm(value, null, null);
    }

    /** For a test of the column that an attribute has. */
    static ColumnForm of(Filter.Test test, Expression<?> value, AttributePath at, ColumnFacts facts) {
        Vendor vendor = facts.vendor();
        PlainType type = test.type();
        OrmMapping.Attribute attribute = at.path().isEmpty() ? null : at.last().attribute();
        if (attribute != null && attribute.converted() && type.kind() != PlainType.Kind.CONSTANT) {
            return attribute.encoding() == OrmMapping.Encoding.USER_TYPE
                    ? asStored(value, type, attribute, vendor)
                    : asMapped(value);
        }
        Catalog.Entry column = facts.of(at).orElse(null);
        Lifting.Slot slot = (Lifting.Slot) test.values().get(0);
        if (column == null || attribute == null) {
            return slot.exact() ? exact(slot, value, vendor) : asMapped(value);
        }
        if (type.kind() == PlainType.Kind.CONSTANT && isNativeEnum(column, vendor.dialect())) {
            return new ColumnForm(
                    value,
                    castTo(column),
                    new Conversion(
                            String.class,
                            constant -> String.valueOf(attribute.toColumn().apply(constant))));
        }

        if (type.kind() == PlainType.Kind.NUMBER && column.jdbcType() == Types.REAL) {
            return new ColumnForm(vendor.sqlOver("(?)", Double.class, value), null, TO_SINGLE);
        }
        // H2 and MariaDB compare a timestamp with that time today.
        if (slot.exact()
                || (slot.type() == LocalTime.class
                        && column.jdbcType() == Types.TIME
                        && (vendor.dialect() == Dialect.H2 || vendor.dialect() == Dialect.MARIADB)
                        && vendor.bindsTimeAsTimestamp())) {
            return exact(slot, sorted(value, type, at, facts), vendor);
        }
        // EclipseLink 5 binds a UUID as bytes there, which are not the text that MariaDB's own type is sorted by.
        if (type.kind() == PlainType.Kind.UUID
                && vendor.dialect() == Dialect.MARIADB
                && column.typeName().equalsIgnoreCase("uuid")) {
            return new ColumnForm(vendor.sqlOver("(?)", String.class, value), null, TO_TEXT);
        }
        if (type.javaType() == String.class) {
            return isForeignToText(column, vendor.dialect())
                    ? text(test.comparison(), value, column, vendor)
                    : asMapped(value);
        }
        return vendor.dialect() == Dialect.OTHER
                ? asMapped(value)
                : asShown(test.comparison(), type, sorted(value, type, at, facts), column, vendor);
    }

    /** A value as its property has it, which is what it is grouped by. */
    static Expression<?> shown(Expression<?> value, PlainType type, AttributePath at, ColumnFacts facts) {
        return facts.of(at)
                .filter(column -> facts.vendor().dialect() != Dialect.OTHER)
                .<Expression<?>>map(column -> asShown(Comparison.IN, type, value, column, facts.vendor())
                        .subject())
                .orElse(value);
    }

    /** A column of any type as the text that its property has. */
    static Expression<?> text(Expression<?> value, AttributePath at, ColumnFacts facts) {
        Dialect dialect = facts.vendor().dialect();
        return facts.of(at).filter(column -> isForeignToText(column, dialect)).isPresent()
                ? facts.vendor().sqlOver(dialect.textSql(), String.class, value)
                : value;
    }

    /** A search means the value that the property has, which may be less than its column's. */
    private static ColumnForm asShown(
            Comparison comparison, PlainType shown, Expression<?> value, Catalog.Entry column, Vendor vendor) {
        Class<?> type = shown.javaType();
        boolean maria = vendor.dialect() == Dialect.MARIADB;
        if (type == Float.class) {
            return new ColumnForm(
                    vendor.sqlOver(maria ? "cast(? as float)" : "cast(? as real)", Double.class, value),
                    null,
                    TO_SINGLE);
        }
        // From a midnight on and before one, the column itself will do, and its index.
        boolean cutsTime = (type == LocalDate.class || type == java.sql.Date.class)
                && column.isTimestamp()
                && comparison != Comparison.AT_LEAST
                && comparison != Comparison.LESS;
        boolean cutsFraction = shown.kind() == PlainType.Kind.NUMBER
                && type != Double.class
                && type != BigDecimal.class
                && column.isDecimal()
                && column.scale() > 0;
        return asMapped(
                cutsTime || cutsFraction
                        ? vendor.sqlOver(
                                cutsTime ? "cast(? as date)" : maria ? "truncate(?, 0)" : "trunc(?)", type, value)
                        : value);
    }

    /** Hibernate 7 binds a parameter past a user type, so the value is converted here. */
    private static ColumnForm asStored(
            Expression<?> value, PlainType type, OrmMapping.Attribute attribute, Vendor vendor) {
        Class<?> stored = type.kind() == PlainType.Kind.TEXT ? String.class : BigDecimal.class;
        return new ColumnForm(
                vendor.sqlOver("(?)", stored, value),
                null,
                new Conversion(
                        stored, given -> JdbcValues.convert(attribute.toColumn().apply(given), stored)));
    }

    /** For the column's own value, from a cursor. */
    private static ColumnForm exact(Lifting.Slot slot, Expression<?> value, Vendor vendor) {
        if (slot.type() == Instant.class) {
            return new ColumnForm(
                    vendor.sqlOver("(?)", Timestamp.class, value),
                    null,
                    new Conversion(Timestamp.class, moment -> Timestamp.from((Instant) moment)));
        }
        if (Number.class.isAssignableFrom(slot.type())) {
            return asMapped(vendor.sqlOver("(?)", slot.type(), value));
        }
        boolean time = slot.type() == LocalTime.class;
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(time ? "HH:mm:ss.SSSSSSSSS" : "uuuu-MM-dd HH:mm:ss.SSSSSSSSS", Locale.ROOT);
        String type = (time ? "time" : vendor.dialect() == Dialect.MARIADB ? "datetime" : "timestamp")
                + (vendor.dialect() == Dialect.H2 ? "(9)" : "(6)");
        return new ColumnForm(
                value,
                "cast(? as " + type + ")",
                new Conversion(String.class, local -> format.format((TemporalAccessor) local)));
    }

    /** Equality and order keep their operators and indexes where the column keeps its order. */
    private static ColumnForm text(Comparison comparison, Expression<?> value, Catalog.Entry column, Vendor vendor) {
        boolean ordering = Set.of(
                        Comparison.IN, Comparison.GREATER, Comparison.AT_LEAST, Comparison.LESS, Comparison.AT_MOST)
                .contains(comparison);
        if (!ordering || !keepsItsOrder(column)) {
            return asMapped(vendor.sqlOver(vendor.dialect().textSql(), String.class, value));
        }
        if (column.isDecimal()) {
            return new ColumnForm(value, "cast(? as numeric)", matching("-?\\d{1,99}(\\.\\d{1,99})?", "a number"));
        }
        if (WHOLE_TYPES.contains(column.jdbcType())) {
            return new ColumnForm(value, "cast(? as bigint)", matching("-?\\d{1,18}|-?[1-8]\\d{18}", "a whole number"));
        }
        return new ColumnForm(
                value,
                castTo(column),
                column.typeName().equals("uuid")
                        ? matching("\\p{XDigit}{8}(-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}", "a UUID")
                        : TO_TEXT);
    }

    /** The database would fail at any other text. */
    private static Conversion matching(String pattern, String expected) {
        return new Conversion(String.class, text -> {
            if (!text.toString().matches(pattern)) {
                throw Faults.badValue(
                        "search", "Expected " + expected + ", not " + Faults.quote(text.toString()) + ".");
            }
            return text;
        });
    }

    /** A text or a number as it is sorted by, where its column holds the other. */
    static Expression<?> sorted(Expression<?> value, PlainType type, AttributePath at, ColumnFacts facts) {
        return sortSql(type, at, facts)
                .<Expression<?>>map(sql -> facts.vendor().sqlOver(sql, type.javaType(), value))
                .orElse(value);
    }

    /** The fragment around it; empty for none. */
    static Optional<String> sortSql(PlainType type, AttributePath at, ColumnFacts facts) {
        Dialect dialect = facts.vendor().dialect();
        boolean text = type.javaType() == String.class;
        Catalog.Entry column = dialect != Dialect.OTHER && (text || type.kind() == PlainType.Kind.NUMBER)
                ? facts.of(at).orElse(null)
                : null;
        if (column == null || requireNonNull(at.last().attribute()).converted()) {
            return Optional.empty();
        }
        if (text) {
            return isForeignToText(column, dialect) && !keepsItsOrder(column)
                    ? Optional.of(dialect.textSql())
                    : Optional.empty();
        }
        return TEXT_TYPES.contains(column.jdbcType())
                ? Optional.of("cast(? as " + (dialect == Dialect.POSTGRESQL ? "numeric" : "decimal(65, 27)") + ")")
                : Optional.empty();
    }

    static boolean isNativeEnum(Catalog.Entry column, Dialect dialect) {
        return dialect == Dialect.POSTGRESQL && column.jdbcType() == Types.VARCHAR && isForeignToText(column, dialect);
    }

    /** The other databases take any value for a text, but sort an enum by its positions. */
    private static boolean isForeignToText(Catalog.Entry column, Dialect dialect) {
        String name = column.typeName().toLowerCase(Locale.ROOT);
        if (dialect != Dialect.POSTGRESQL) {
            return dialect != Dialect.OTHER && name.startsWith("enum");
        }
        return !TEXT_TYPES.contains(column.jdbcType())
                || !(column.domain()
                        || Set.of("text", "varchar", "bpchar", "char", "name").contains(name));
    }

    /** A UUID is in the order of its text, a {@code citext} is meant to ignore case, and a number is one on every database. */
    private static boolean keepsItsOrder(Catalog.Entry column) {
        return column.isDecimal()
                || WHOLE_TYPES.contains(column.jdbcType())
                || column.typeName().matches("uuid|(.*\\.)?\"?citext\"?");
    }

    /** The driver has quoted a name that needs its schema. */
    private static String castTo(Catalog.Entry column) {
        String name = column.typeName();
        return "cast(? as " + (name.startsWith("\"") ? name : '"' + name + '"') + ")";
    }
}
