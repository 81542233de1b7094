package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNillable;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.json.bind.annotation.JsonbSubtype;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import jakarta.json.bind.annotation.JsonbVisibility;
import jakarta.json.bind.config.BinaryDataStrategy;
import jakarta.json.bind.config.PropertyNamingStrategy;
import jakarta.json.bind.config.PropertyOrderStrategy;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.json.bind.serializer.JsonbSerializer;
import jakarta.json.bind.serializer.SerializationContext;
import jakarta.json.stream.JsonGenerator;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** With {@code passthrough}, the answer is what Yasson writes, to the byte. */
@SuppressWarnings("UnusedVariable") // fields that JSON-B must skip, or find by reflection
class JsonbFidelityTest {
    public static class Base {
        public String zebra = "inherited";

        @JsonbTransient
        public String skippedInBase = "x";

        @JsonbTransient
        public String getAlsoSkipped() {
            return "x";
        }
    }

    public interface Greeter {
        default String getGreeting() {
            return "hello";
        }
    }

    public static class Names extends Base implements Greeter {
        @JsonbProperty("renamed")
        private String original = "a";

        public String camelCaseURL = "b \"quoted\" \\ \n\t\u0001 é 🎸 </script>";
        public transient String modifier = "x";
        public static String shared = "x";
        private String unreachable = "x";
        public String shadowed = "x";
        public String absent;

        @JsonbNillable
        public String nillable;

        public String getOriginal() {
            return original;
        }

        String getShadowed() {
            return "x";
        }

        public boolean isOpen() {
            return true;
        }

        @JsonbProperty("fromGetter")
        public int getNumber() {
            return -1;
        }
    }

    @JsonbTypeAdapter(ColourAdapter.class)
    public enum Colour {
        RED,
        BLUE
    }

    public static class ColourAdapter implements JsonbAdapter<Colour, String> {
        @Override
        public String adaptToJson(Colour colour) {
            return colour == Colour.BLUE ? "sky" : "rose";
        }

        @Override
        public Colour adaptFromJson(String name) {
            return name.equals("sky") ? Colour.BLUE : Colour.RED;
        }
    }

    public static class Scalars {
        public byte tiny = 1;
        public char letter = 'c';
        public long large = Long.MAX_VALUE;
        public float single = 0.1f;
        public double precise = 1e-7;
        public BigDecimal decimal = new BigDecimal("1.50");
        public BigInteger huge = BigInteger.TEN.pow(30);
        public byte[] bytes = {1, 2};
        public int[] numbers = {1, 2};
        public UUID uuid = new UUID(1, 2);
        public URI uri = URI.create("https://example.com/a?b");
        public Colour colour = Colour.BLUE;
        public DayOfWeek weekday = DayOfWeek.MONDAY;
        public Optional<String> some = Optional.of("x");
        public Optional<String> none = Optional.empty();
        public OptionalInt count = OptionalInt.of(3);
        public Object anything = List.of(1, "two");
        public JsonObject json =
                Json.createObjectBuilder().add("a", 1).addNull("b").build();
        public Map<Integer, String> byNumber = new TreeMap<>(Map.of(1, "a", 2, "b"));
    }

    public static class Times {
        public LocalDate day = LocalDate.of(2024, 3, 1);
        public LocalDateTime wall = day.atStartOfDay();
        public LocalTime time = LocalTime.of(9, 0);
        public Instant instant = Instant.ofEpochMilli(1_700_000_000_120L);
        public OffsetDateTime offset = instant.atOffset(ZoneOffset.ofHours(2));
        public ZonedDateTime zoned = instant.atZone(ZoneId.of("Europe/Rome"));
        public Date date = Date.from(instant);
        public Calendar calendar = GregorianCalendar.from(zoned);
        public Duration duration = Duration.ofMinutes(90);
        public Period period = Period.ofDays(3);
    }

    @JsonbDateFormat("yyyy/MM/dd")
    public static class Formatted {
        public LocalDate ofClass = LocalDate.of(2024, 3, 1);

        @JsonbDateFormat(value = "d MMMM", locale = "de")
        public LocalDate own = ofClass;

        @JsonbDateFormat(JsonbDateFormat.TIME_IN_MILLIS)
        public Instant millis = Instant.ofEpochMilli(1234);

        @JsonbNumberFormat(value = "#,##0.00", locale = "de")
        public double amount = 1234.5;
    }

    public record Money(int cents) {}

    public static class MoneyAdapter implements JsonbAdapter<Money, Map<String, Integer>> {
        @Override
        public Map<String, Integer> adaptToJson(Money money) {
            return Map.of("euros", money.cents() / 100);
        }

        @Override
        public Money adaptFromJson(Map<String, Integer> json) {
            return new Money(json.get("euros") * 100);
        }
    }

    public static class MoneySerializer implements JsonbSerializer<Money> {
        @Override
        public void serialize(Money money, JsonGenerator out, SerializationContext context) {
            out.writeStartArray().write(money.cents());
            context.serialize(LocalDate.of(2024, 1, 1), out);
            out.writeEnd();
        }
    }

    public static class Customised {
        public List<Money> prices = List.of(new Money(500));

        @JsonbTypeAdapter(MoneyAdapter.class)
        public Money adapted = new Money(300);

        @JsonbTypeSerializer(MoneySerializer.class)
        public Money serialized = new Money(7);
    }

    public static class FieldsOnly implements PropertyVisibilityStrategy {
        @Override
        public boolean isVisible(Field field) {
            return true;
        }

        @Override
        public boolean isVisible(Method method) {
            return false;
        }
    }

    @JsonbVisibility(FieldsOnly.class)
    @JsonbPropertyOrder({"second", "id"})
    public static class Ordered {
        private int alpha = 0;
        private int id = 1;
        private int second = 2;

        public int getSecond() {
            return 99;
        }
    }

    public static class BelowOrdered extends Ordered {
        private String hash = "x";
        private String mail = "ann@example.com";

        public String getMail() {
            return mail.substring(0, 1);
        }
    }

    @JsonbTypeInfo(key = "@kind", value = @JsonbSubtype(alias = "round", type = Circle.class))
    public interface Figure {}

    public static class Circle implements Figure {
        public int radius = 2;
    }

    public static class Box<T> {
        public T content;

        Box(T content) {
            this.content = content;
        }
    }

    public static class Generics {
        public List<List<String>> grid = List.of(List.of("a", "b"), List.of());
        public List<Box<LocalDate>> boxes = List.of(new Box<>(LocalDate.of(2024, 1, 1)));
        public Box<Figure> figure = new Box<>(new Circle());
        public Map<String, List<Money>> nested = Map.of("k", List.of(new Money(100)));
        public List<String> holes = Arrays.asList("a", null);
        public Tree tree = new Tree();

        {
            tree.put("leaf", new Tree());
        }
    }

    @SuppressWarnings("serial")
    public static class Tree extends HashMap<String, Tree> {}

    public interface State {}

    public enum Life implements State {
        ACTIVE
    }

    public static class Loose {
        public State state = Life.ACTIVE;
        public Map<LocalDateTime, Integer> byTime = Map.of(LocalDateTime.of(2024, 1, 1, 0, 0), 1);

        @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
        public <T> T getValue() {
            return (T) "any";
        }
    }

    static Stream<Arguments> cases() {
        Map<String, JsonbConfig> configs = new TreeMap<>(Map.of(
                "default",
                new JsonbConfig(),
                "underscores and nulls",
                new JsonbConfig()
                        .withPropertyNamingStrategy(PropertyNamingStrategy.LOWER_CASE_WITH_UNDERSCORES)
                        .withNullValues(true),
                "spaces, reversed",
                new JsonbConfig()
                        .withPropertyNamingStrategy(PropertyNamingStrategy.UPPER_CAMEL_CASE_WITH_SPACES)
                        .withPropertyOrderStrategy(PropertyOrderStrategy.REVERSE),
                "own naming, base 64",
                new JsonbConfig()
                        .withPropertyNamingStrategy(name -> "x-" + name)
                        .withBinaryDataStrategy(BinaryDataStrategy.BASE_64),
                "strict",
                new JsonbConfig().withStrictIJSON(true),
                "adapter",
                new JsonbConfig().withAdapters(new MoneyAdapter()),
                "serializer",
                new JsonbConfig().withSerializers(new MoneySerializer()),
                "fields only",
                new JsonbConfig().withPropertyVisibilityStrategy(new FieldsOnly())));
        return Stream.concat(
                configs.entrySet().stream()
                        .flatMap(config -> Stream.of(
                                        new Names(),
                                        new Scalars(),
                                        new Times(),
                                        new Formatted(),
                                        new Customised(),
                                        new Ordered(),
                                        new BelowOrdered(),
                                        new Circle(),
                                        new Generics())
                                // Yasson itself fails on an enum when every field is visible.
                                .filter(value -> !(value instanceof Scalars
                                        && config.getKey().equals("fields only")))
                                // And under strict I-JSON on a time of day, and on a plain value that a serializer
                                // hands back.
                                .filter(value -> !((value instanceof Times || value instanceof Customised)
                                        && config.getKey().equals("strict")))
                                .map(value -> Arguments.of(
                                        Named.of(value.getClass().getSimpleName(), value),
                                        Named.of(config.getKey(), config.getValue())))),
                Stream.of(Arguments.of(
                        new Box<>(LocalDate.of(2024, 1, 2)),
                        new JsonbConfig().withDateFormat("dd.MM.yy", Locale.ROOT))));
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("cases")
    void writesWhatYassonWrites(Object value, JsonbConfig config) {
        QuerySetup setup = QuerySetup.builder()
                .set("envelope", "none")
                .set("passthrough", "true")
                .jsonb(config)
                .build();
        assertThat(setup.parse("", Caller.anonymous()).applyTo(value).toJson())
                .isEqualTo(JsonbBuilder.create(config).toJson(value));
    }

    public static class Person {}

    public static class Minor extends Person {}

    @JsonbTypeAdapter(OfGuest.class)
    public static class Guest {}

    public static class Stranger extends Guest {}

    /** Tells which adapter has been chosen. */
    public abstract static class Signing<T> {
        public String adaptToJson(T value) {
            return getClass().getSimpleName();
        }

        public T adaptFromJson(String json) {
            throw new UnsupportedOperationException();
        }
    }

    public static class OfPerson extends Signing<Person> implements JsonbAdapter<Person, String> {}

    public static class OfMinor extends Signing<Minor> implements JsonbAdapter<Minor, String> {}

    public static class OfGuest extends Signing<Guest> implements JsonbAdapter<Guest, String> {}

    public static class OfStranger extends Signing<Stranger> implements JsonbAdapter<Stranger, String> {}

    public static class OfProperties extends Signing<Properties> implements JsonbAdapter<Properties, String> {}

    public static class GuestSerializer implements JsonbSerializer<Guest> {
        @Override
        public void serialize(Guest guest, JsonGenerator out, SerializationContext context) {
            out.write("serialized");
        }
    }

    public static class Party {
        public Person person = new Person();
        public Minor minor = new Minor();
        public Guest guest = new Guest();
        public Stranger stranger = new Stranger();
        public Object settings = new Properties();
    }

    static Stream<JsonbConfig> competing() {
        return Stream.of(
                new JsonbConfig().withAdapters(new OfPerson(), new OfMinor(), new OfStranger()),
                new JsonbConfig().withAdapters(new OfStranger()),
                new JsonbConfig().withAdapters(new OfProperties(), new OfStranger()),
                new JsonbConfig().withSerializers(new GuestSerializer()));
    }

    @ParameterizedTest
    @MethodSource("competing")
    void choosesTheAdapterThatYassonChooses(JsonbConfig config) {
        writesWhatYassonWrites(new Party(), config);
    }

    @Test
    void onlyAnExistingApiIsIndented() {
        JsonbConfig config = new JsonbConfig().withFormatting(true);
        QuerySetup.Builder setup = QuerySetup.builder().jsonb(config).set("passthrough", "true");
        assertThat(setup.build()
                        .parse("", Caller.anonymous())
                        .applyTo(new Scalars())
                        .toJson())
                .doesNotContain("\n");
        assertThat(setup.set("style", "existing")
                        .build()
                        .parse("", Caller.anonymous())
                        .applyTo(new Scalars())
                        .toJson())
                .isEqualTo(JsonbBuilder.create(config).toJson(new Scalars()));
    }

    @Test
    void looselyDeclaredValuesAreWrittenAsWhatTheyAre() {
        assertThat(QuerySpec.parse("").applyTo(new Loose()).toJson().replace("\"", ""))
                .isEqualTo("{result:{byTime:{2024-01-01T00:00:00:1},state:ACTIVE,value:any}}");
    }

    @Test
    void clientsUseTheNamesThatTheyAreShown() {
        QuerySetup setup = QuerySetup.builder()
                .jsonb(new JsonbConfig().withPropertyNamingStrategy(PropertyNamingStrategy.LOWER_CASE_WITH_DASHES))
                .build();
        assertThat(setup.parse("fields=renamed,original,camelCaseURL&search[camel-case-url]=^b", Caller.anonymous())
                        .applyTo(new Names())
                        .toJson())
                .isEqualTo("{\"result\":{\"renamed\":\"a\",\"original\":null,\"camelCaseURL\":null}}");
        assertThat(QuerySpec.parse("fields=colour&search[colour]=SKY")
                        .applyTo(new Scalars())
                        .toJson())
                .contains("sky");
        assertThat(QuerySpec.parse("fields=adapted(euros)&search[adapted.euros]=3")
                        .applyTo(new Customised())
                        .toJson())
                .contains("{\"euros\":3}");
    }
}
