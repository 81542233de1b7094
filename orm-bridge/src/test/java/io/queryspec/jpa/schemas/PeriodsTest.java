package io.queryspec.jpa.schemas;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A moment lies in the day that the configured zone gives it, whichever zone its column has it in. */
class PeriodsTest {
    private static final List<String> MOMENTS = List.of(
            "2023-12-31T23:30:00Z",
            "2024-01-01T02:00:00Z",
            "2024-03-31T22:30:00Z",
            "2024-07-01T02:45:00Z",
            "2024-07-01T14:30:00Z",
            "2024-10-31T22:30:00Z");

    @Entity(name = "EVENT")
    public static class Event {
        @Id
        public int id;

        public OffsetDateTime offsetTime;

        @Temporal(TemporalType.TIMESTAMP)
        public Date oldDate;

        @Temporal(TemporalType.TIMESTAMP)
        public Calendar calendar;

        public LocalDateTime wallTime;

        public LocalDate plainDay;
    }

    /** EclipseLink 4 has no column for these. */
    static final class Newer {
        @Entity(name = "EVENT")
        public static class Event {
            @Id
            public int id;

            public Instant moment;

            public ZonedDateTime zonedTime;
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    @SuppressWarnings("JavaUtilDate") // the type under test
    void eachTypeIsGroupedInTheConfiguredZone(Stack stack) {
        try (Schema schema = new Schema(stack, PeriodsTest.class, """
                create table EVENT (id int primary key, offsetTime [timestamp with time zone|timestamptz|datetime(6)], oldDate [timestamp|timestamp|datetime(6)], calendar [timestamp|timestamptz|datetime(6)], wallTime [timestamp|timestamp|datetime(6)], plainDay [timestamp|timestamp|datetime(6)]);
                """)) {
            write(schema, (id, moment) -> {
                Event event = new Event();
                event.id = id;
                event.offsetTime = moment.atOffset(ZoneOffset.ofHours(9));
                event.oldDate = Date.from(moment);
                event.calendar = GregorianCalendar.from(moment.atZone(ZoneId.systemDefault()));
                event.wallTime = LocalDateTime.ofInstant(moment, ZoneOffset.UTC);
                return event;
            });
            schema.execute("update EVENT set plainDay = wallTime;\n");
            schema.unit.factory().getCache().evictAll();
            check(schema, "offsetTime", "oldDate", "calendar");
            Schema far = schema.with(setup -> setup.set("zone", "Asia/Tokyo"));
            far.check("Event?fields=by(wallTime.day)", expected("wallTime", "day", ZoneOffset.UTC));
            far.check("Event?fields=by(plainDay.month)", expected("plainDay", "month", ZoneOffset.UTC));
            far.check(
                    "Event?fields=by(plainDay)&search[plainDay]=2024-07", "{by:{plainDay:[{key:2024-07-01,count:2}]}}");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Australia/Sydney"})
    void soAreHibernatesOwn(String jdbcZone) {
        try (Schema schema = new Schema(
                Stack.HIBERNATE,
                Newer.class,
                """
                create table EVENT (id int primary key, moment [timestamp with time zone|timestamptz|datetime(6)], zonedTime [timestamp with time zone|timestamptz|datetime(6)]);
                """,
                jdbcZone.isEmpty() ? Map.of() : Map.of("hibernate.jdbc.time_zone", jdbcZone))) {
            write(schema, (id, moment) -> {
                Newer.Event event = new Newer.Event();
                event.id = id;
                event.moment = moment;
                event.zonedTime = moment.atZone(ZoneId.of("America/Lima"));
                return event;
            });
            check(schema, "moment", "zonedTime");
        }
    }

    private static void write(Schema schema, BiFunction<Integer, Instant, Object> event) {
        schema.unit.write(em -> IntStream.range(0, MOMENTS.size())
                .forEach(id -> em.persist(event.apply(id, Instant.parse(MOMENTS.get(id))))));
    }

    private static void check(Schema schema, String... properties) {
        for (String zone : List.of("UTC", "Europe/Berlin", "+10:00", "America/St_Johns")) {
            Schema zoned = schema.with(setup -> setup.set("zone", zone));
            for (String property : properties) {
                for (String unit : List.of("year", "month", "day")) {
                    zoned.check(
                            "Event?fields=by(" + property + "." + unit + ")",
                            expected(property, unit, ZoneId.of(zone)));
                }
                counts("month", ZoneId.of(zone))
                        .forEach((key, count) -> zoned.check(
                                "Event?fields=count&search[" + property + "]=" + key, "{count:" + count + "}"));
            }
        }
    }

    private static Map<String, Long> counts(String unit, ZoneId zone) {
        int length = Map.of("year", 4, "month", 7, "day", 10).get(unit);
        return MOMENTS.stream()
                .collect(Collectors.groupingBy(
                        moment -> Instant.parse(moment).atZone(zone).toString().substring(0, length),
                        TreeMap::new,
                        Collectors.counting()));
    }

    private static String expected(String property, String unit, ZoneId zone) {
        return counts(unit, zone).entrySet().stream()
                .map(group -> "{key:" + group.getKey() + ",count:" + group.getValue() + "}")
                .collect(Collectors.joining(",", "{by:{" + property + ":{" + unit + ":[", "]}}}"));
    }
}
