package io.queryspec.jpa.internal.column;

import io.queryspec.internal.plan.PeriodUnit;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.vendor.Catalog;
import io.queryspec.jpa.internal.vendor.Dialect;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The name of the year, month or day that a column's value lies in, as SQL with a {@code ?} for each use of the column. */
public final class PeriodSql {
    private static final Instant FIRST_SHIFT = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LAST_SHIFT = Instant.parse("2100-01-01T00:00:00Z");
    private static final DateTimeFormatter TIMESTAMP = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private PeriodSql() {}

    public static String of(Step.Period period, AttributePath at, ColumnFacts facts) {
        Dialect dialect = facts.vendor().dialect();
        String local = !PeriodUnit.needsZone(period.date())
                ? "?"
                : at.last().isPacked()
                                || facts.of(at).filter(Catalog.Entry::hasZone).isPresent()
                        ? inZone("?", period.zone(), dialect)
                        : shifted(
                                facts.vendor().mappings().zone(at.entity().javaType(), at.names()),
                                period.zone(),
                                dialect);
        List<String> fields = dialect == Dialect.MARIADB ? List.of("%Y", "%m", "%d") : List.of("YYYY", "MM", "DD");
        String format = String.join(
                "-",
                fields.subList(
                        0,
                        switch (period.unit()) {
                            case YEAR -> 1;
                            case MONTH -> 2;
                            case DAY -> 3;
                        }));
        return switch (dialect) {
            case H2, POSTGRESQL -> "to_char(" + local + ", '" + format + "')";
            case MARIADB -> "date_format(" + local + ", '" + format + "')";
            case OTHER -> throw new IllegalStateException("On an unknown database, periods are grouped in memory.");
        };
    }

    /** From the time that one zone has to that of another. */
    private static String shifted(ZoneId from, ZoneId to, Dialect dialect) {
        if (from.normalized().equals(to.normalized())) {
            return "?";
        }
        return switch (dialect) {
            case H2 ->
                inZone(
                        "cast(concat(cast(? as timestamp), ' "
                                + from.normalized().getId() + "') as timestamp with time zone)",
                        to,
                        dialect);
            case POSTGRESQL -> inZone(inZone("cast(? as timestamp)", from, dialect), to, dialect);
            // MariaDB knows zones only where their tables have been loaded.
            case MARIADB, OTHER -> "date_add(?, interval " + seconds(shifts(from, to), from, to) + " second)";
        };
    }

    /** PostgreSQL would read an offset as POSIX does, with the opposite sign. */
    private static String inZone(String value, ZoneId zone, Dialect dialect) {
        return "(" + value + " at time zone "
                + (dialect == Dialect.POSTGRESQL && zone.normalized() instanceof ZoneOffset offset
                        ? "interval '" + offset.getTotalSeconds() + " seconds'"
                        : "'" + zone.normalized().getId() + "'")
                + ")";
    }

    /** The moments from which on either zone has another offset. */
    private static List<Instant> shifts(ZoneId from, ZoneId to) {
        return Stream.concat(
                        Stream.of(FIRST_SHIFT),
                        Stream.of(from, to)
                                .map(ZoneId::getRules)
                                .flatMap(rules -> Stream.iterate(
                                                rules.nextTransition(FIRST_SHIFT),
                                                next -> next != null
                                                        && next.getInstant().isBefore(LAST_SHIFT),
                                                last -> rules.nextTransition(last.getInstant()))
                                        .map(ZoneOffsetTransition::getInstant)))
                .distinct()
                .sorted()
                .toList();
    }

    /** The difference between the zones at the column's time, found by halving. */
    private static String seconds(List<Instant> shifts, ZoneId from, ZoneId to) {
        if (shifts.size() == 1) {
            return String.valueOf(to.getRules().getOffset(shifts.get(0)).getTotalSeconds()
                    - from.getRules().getOffset(shifts.get(0)).getTotalSeconds());
        }
        int half = shifts.size() / 2;
        return "if(? < '" + TIMESTAMP.format(shifts.get(half).atZone(from)) + "', "
                + seconds(shifts.subList(0, half), from, to) + ", "
                + seconds(shifts.subList(half, shifts.size()), from, to) + ")";
    }
}
