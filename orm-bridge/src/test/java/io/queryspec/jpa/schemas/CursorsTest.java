package io.queryspec.jpa.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queryspec.jpa.support.TestDatabase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cursors over every sortable type, on columns that are finer than their types, or emptier than their annotations say. */
class CursorsTest {
    public enum Mood {
        SAD,
        OK,
        HAPPY
    }

    @Entity(name = "SAMPLE")
    public static class Sample {
        @Id
        public int id;

        @Column(nullable = false)
        public String promised;

        public Character letter;
        public String padded;
        public String label;
        public Boolean flag;
        public Mood ordinal;

        @Enumerated(EnumType.STRING)
        public Mood named;

        public Byte tiny;
        public Short small;
        public Long large;
        public BigInteger huge;
        public BigDecimal amount;
        public Float single;
        public Double twice;
        public Float floatOverDecimal;
        public Float floatOverDouble;
        public Double doubleOverFloat;
        public Double doubleOverDecimal;
        public BigDecimal decimalOverFloat;
        public Integer wholeOverDecimal;
        public UUID token;

        @Temporal(TemporalType.TIMESTAMP)
        public Date dated;

        @Temporal(TemporalType.TIMESTAMP)
        public Date zonedDate;

        @Temporal(TemporalType.TIMESTAMP)
        public Calendar calendar;

        public Timestamp stamp;
        public LocalDateTime localStamp;
        public LocalDate localDay;
        public LocalDate dayOverStamp;
        public java.sql.Date sqlDay;
        public LocalTime clock;
        public java.sql.Time sqlClock;
        public OffsetDateTime offsetStamp;
        public Instant moment;
        public ZonedDateTime zonedStamp;
        public OffsetTime offsetClock;
        public Duration span;
        public Year vintage;
    }

    private static final String FLOAT = "[real|real|float]";
    private static final String STAMP = "[timestamp(6)|timestamp(6)|datetime(6)]";
    private static final String ZONED = "[timestamp(6) with time zone|timestamptz|datetime(6)]";

    /** The third is in an hour that the tests' zone skips. */
    private static final String STAMPS =
            "'2024-01-01 10:00:00.000100','2024-01-01 10:00:00.000900','2024-03-10 02:30:00','2024-03-10 03:10:00','2024-01-01 10:00:00','1969-12-31 23:59:59.999999','2024-01-01 00:00:00'";

    private static final String FRACTIONS = "19.99,19.989999,0.1,-0.3,16777217,16777216,0,1234.5678";
    private static final String SPECIAL = TestDatabase.KIND.equals("mariadb") ? "" : ",'NaN','Infinity','-Infinity'";
    private static final String TIMES = "'10:00:00.000100','10:00:00.000900','10:00:00','23:59:59.4','00:00:00'";

    /** A column's type, and the values that it is filled with. */
    private record Filling(String column, String type, String values) {}

    private static final List<Filling> COLUMNS = List.of(
            new Filling("promised", "varchar(9)", "'a','B','','a b','é'"),
            new Filling("letter", "char(1)", "'a','B','z'"),
            new Filling("padded", "char(5)", "'a','ab','a b'"),
            new Filling("label", "[enum('z', 'a', 'm')|letters|enum('z', 'a', 'm')]", "'z','a','m'"),
            new Filling("flag", "boolean", "true,false"),
            new Filling("ordinal", "smallint", "0,1,2"),
            new Filling("named", "varchar(9)", "'SAD','OK','HAPPY'"),
            new Filling("tiny", "smallint", "-128,0,127"),
            new Filling("small", "smallint", "-32768,1,32767"),
            new Filling("large", "bigint", "9007199254740992,9007199254740993,-1"),
            new Filling("huge", "numeric(30)", "100000000000000000001,100000000000000000000,0"),
            new Filling("amount", "numeric(20,10)", FRACTIONS),
            new Filling("single", FLOAT, FRACTIONS + SPECIAL),
            new Filling("twice", "double precision", FRACTIONS + ",1e-300,1e300" + SPECIAL),
            new Filling("floatOverDecimal", "numeric(20,10)", FRACTIONS),
            new Filling("floatOverDouble", "double precision", FRACTIONS + SPECIAL),
            new Filling("doubleOverFloat", FLOAT, FRACTIONS),
            new Filling(
                    "doubleOverDecimal", "numeric(30,20)", "0.10000000000000000001,0.10000000000000000002,0.1,19.99"),
            new Filling("decimalOverFloat", FLOAT, FRACTIONS),
            new Filling("wholeOverDecimal", "numeric(20)", "1,2,-5"),
            new Filling(
                    "token",
                    "uuid",
                    "'ffffffff-0000-4000-8000-000000000001','00000000-ffff-4000-8000-000000000002','7fffffff-0000-4000-8000-ffffffffffff'"),
            new Filling("dated", STAMP, STAMPS),
            new Filling("zonedDate", ZONED, STAMPS),
            new Filling("calendar", STAMP, STAMPS),
            new Filling("stamp", STAMP, STAMPS),
            new Filling("localStamp", STAMP, STAMPS),
            new Filling("localDay", "date", "'2024-01-01','1969-12-31','2024-03-10'"),
            new Filling("dayOverStamp", STAMP, STAMPS),
            new Filling("sqlDay", "date", "'2024-01-01','1969-12-31','2024-03-10'"),
            new Filling("clock", "time(6)", TIMES),
            new Filling("sqlClock", "time(6)", TIMES),
            new Filling("offsetStamp", ZONED, STAMPS),
            new Filling("moment", ZONED, STAMPS),
            new Filling("zonedStamp", ZONED, STAMPS),
            new Filling(
                    "offsetClock",
                    "[time(6) with time zone|timetz|time(6)]",
                    "'10:00:01','10:00:00','23:59:59','00:00:00'"),
            new Filling("span", "numeric(21)", "0,1,1000000001,-5000000000,86400000000000"),
            new Filling("vintage", "int", "1969,2024,9999"));

    private static final int ROWS = 16;

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(CursorsTest.class, script(new Random(15)));

    private static String script(Random random) {
        StringBuilder script = new StringBuilder("[|create type letters as enum ('z', 'a', 'm')|];\n");
        script.append(COLUMNS.stream()
                .map(each -> each.column() + " " + each.type())
                .collect(joining(", ", "create table SAMPLE (id int primary key, ", ");\n")));
        List<List<String>> columns = new ArrayList<>();
        for (Filling filling : COLUMNS) {
            List<String> values = List.of((filling.values() + ",null").split(",", -1));
            columns.add(IntStream.range(0, ROWS)
                    .mapToObj(row -> values.get(row % values.size()))
                    .collect(toCollection(ArrayList::new)));
            Collections.shuffle(columns.get(columns.size() - 1), random);
        }
        for (int id = 0; id < ROWS; id++) {
            int row = id;
            script.append(columns.stream()
                    .map(values -> values.get(row))
                    .collect(joining(", ", "insert into SAMPLE values (" + id + ", ", ");\n")));
        }
        return script.toString();
    }

    @TestFactory
    Stream<DynamicTest> pagesAddUpToTheUnpagedList() {
        Random random = new Random(15);
        // EclipseLink itself cannot load these.
        List<String> unreadable =
                List.of("moment", "zonedStamp", "span", "vintage", TestDatabase.KIND.equals("h2") ? "zonedDate" : "");
        return Stream.of(Stack.HIBERNATE, Stack.WOVEN).flatMap(stack -> {
            List<String> names = COLUMNS.stream()
                    .map(Filling::column)
                    .filter(name -> !name.equals("offsetClock"))
                    .filter(name -> stack == Stack.HIBERNATE || !unreadable.contains(name))
                    .toList();
            return names.stream()
                    .flatMap(name -> Stream.of(
                            name, "-" + name, "flag," + name + ",-" + names.get(random.nextInt(names.size()))))
                    .map(sort -> DynamicTest.dynamicTest(stack + " " + sort, () -> {
                        Schema schema = SCHEMAS.on(stack);
                        String all = schema.rows("Sample?sort=" + sort);
                        assertThat(all.split(",", -1)).hasSize(ROWS);
                        assertThat(schema.walk("Sample?sort=" + sort, sort.contains(",") ? 3 : 1))
                                .as("%s %s", stack, sort)
                                .isEqualTo(all);
                    }));
        });
    }

    /** As version 0.1.0 wrote them, without the column's own value. */
    @ParameterizedTest
    @EnumSource
    void aReleasedCursorStillOpens(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        Map.of(
                        "dated",
                        "i2024-02-01T00:00:00Z",
                        "floatOverDecimal",
                        "n20.5",
                        "dayOverStamp",
                        "d2024-02-01",
                        "clock",
                        "h11:00")
                .forEach((column, value) -> {
                    String after = released(
                            "sampleASCENDING(" + column + ")ASCENDING(id)", value.length() + ":" + value + "2:n0");
                    String rest = "Sample?sort=" + column + "&search[" + column + "]=null|>" + value.substring(1);
                    assertThat(schema.rows("Sample?sort=" + column + "&after=" + after))
                            .as(column)
                            .startsWith("[{")
                            .isEqualTo(schema.rows(rest));
                });
    }

    private static String released(String sort, String values) {
        CRC32 checksum = new CRC32();
        checksum.update((sort + values).getBytes(UTF_8));
        ByteBuffer cursor = ByteBuffer.allocate(5 + values.length())
                .put((byte) 1)
                .putInt((int) checksum.getValue())
                .put(values.getBytes(UTF_8));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(cursor.array());
    }

    @ParameterizedTest
    @EnumSource
    void aNumberIsFoundAsItIsShown(Stack stack) {
        for (String column :
                List.of("single", "floatOverDecimal", "floatOverDouble", "doubleOverFloat", "decimalOverFloat")) {
            assertThat(SCHEMAS.on(stack).rows("Sample?fields=count&search[" + column + "]=0.1|-0.3"))
                    .as(column)
                    .isEqualTo(SCHEMAS.on(stack)
                            .rows("Sample?fields=count&search[" + column + "]=-1;0.11&search[" + column + "]=!0"))
                    .isNotEqualTo("{count:0}");
        }
    }

    @ParameterizedTest
    @EnumSource
    void nullsComeLastWhateverTheAnnotationSays(Stack stack) {
        assertThat(SCHEMAS.on(stack).rows("Sample?fields=promised&sort=promised"))
                .endsWith("promised:null}]");
        assertThat(SCHEMAS.on(stack).rows("Sample?fields=promised&sort=-promised"))
                .endsWith("promised:null}]");
    }

    @ParameterizedTest
    @EnumSource
    void aColumnThatCannotBeNullIsNotAskedForNulls(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        assertThat(schema.unit.traffic(() -> schema.walk("Sample?sort=-id", 9)).statements())
                .hasSize(2)
                .noneMatch(sql -> sql.toLowerCase(Locale.ROOT).contains("null"));
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "WOVEN"})
    void aValueThatNoCursorCanHoldFailsLoudly(Stack stack) {
        assumeTrue(!TestDatabase.KIND.equals("mariadb"), "MariaDB has no such day");
        try (Schema schema = new Schema(
                stack,
                CursorsTest.class,
                script(new Random(15)) + "update SAMPLE set localDay = ['12000-01-01'|'infinity'|] where id < 2")) {
            assertThat(schema.walk("Sample?sort=-localDay", 1))
                    .startsWith("unsupported: This page ends on a sort value that no cursor can hold");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "WOVEN"})
    void aTimeWithAnOffsetSortsButHasNoCursor(Stack stack) {
        assertThat(SCHEMAS.on(stack).rows("Sample?sort=-offsetClock").split(",", -1))
                .hasSize(ROWS);
        assertThat(SCHEMAS.on(stack).walk("Sample?sort=-offsetClock", 1))
                .startsWith("unsupported: This page ends on a sort value that no cursor can hold");
    }
}
