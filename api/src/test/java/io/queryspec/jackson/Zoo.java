package io.queryspec.jackson;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIdentityReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonAppend;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.queryspec.annotation.Selectable;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;

/** Classes that use Jackson's features, one or a few each. */
final class Zoo {
    private Zoo() {}

    enum Size {
        @JsonProperty("s")
        SMALL,
        LARGE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT) + "!";
        }
    }

    enum Grade {
        GOOD(7),
        BAD(2);

        @JsonValue
        final int points;

        Grade(int points) {
            this.points = points;
        }
    }

    static class Plains {
        public int id = 1;
        public String text = "a\"b\\c/\n\u001f\u007fé€😀";
        public String nothing;
        public String empty = "";
        public long large = Long.MIN_VALUE;
        public int zero;
        public double fraction = 1e10;
        public float single = 0.1f;
        public double undefined = Double.NaN;
        public BigDecimal exact = new BigDecimal("1E+3");
        public char letter = 'x';
        public boolean yes = true;
        public byte[] bytes = {1, 2, 3};
        public char[] letters = {'a', 'b'};
        public int[] numbers = {1, 2};
        public UUID uuid = new UUID(1, 2);
        public URI uri = URI.create("urn:a");
        public Locale locale = Locale.CANADA_FRENCH;
        public Size size = Size.SMALL;
        public Size other = Size.LARGE;
        public Grade grade = Grade.GOOD;
        public Object any = List.of(1, "a", Map.of("k", 2.5));
        public List<String> none = new ArrayList<>();
        public List<String> one = List.of("a");
        public Map<String, Object> bare = new HashMap<>();
        public Optional<String> present = Optional.of("x");
        public Optional<String> absent = Optional.empty();
        public AtomicReference<String> held = new AtomicReference<>("y");
        public Map.Entry<String, Integer> entry = Map.entry("k", 1);
        public transient int passing = 3;
    }

    static class Times {
        public LocalDate day = LocalDate.of(2024, 3, 5);
        public LocalDateTime moment = day.atTime(10, 0);
        public Instant instant = Instant.ofEpochMilli(1_700_000_000_123L);
        public OffsetDateTime offset = moment.atOffset(ZoneOffset.ofHours(2));
        public Duration span = Duration.ofSeconds(90);
        public Date date = Date.from(instant);
        public Date stamp = Timestamp.from(instant);

        @JsonFormat(pattern = "dd/MM/yyyy")
        public LocalDate patterned = day;

        @JsonFormat(pattern = "yyyy.MM.dd HH:mm", timezone = "Europe/Berlin")
        public List<Date> dates = List.of(date);

        @JsonFormat(shape = JsonFormat.Shape.STRING)
        public long quoted = 12;

        @JsonFormat(shape = JsonFormat.Shape.NUMBER)
        public Size index = Size.LARGE;

        @JsonSerialize(contentUsing = ToStringSerializer.class)
        public List<Long> ids = List.of(1L, 2L);

        @JsonRawValue
        public String raw = "{\"a\":1.0}";
    }

    @JsonPropertyOrder({"z", "id"})
    @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
    static class Names {
        public String firstName = "a";
        public int id = 1;

        @JsonProperty("z")
        private String renamed = "z";

        public String getURL() {
            return "u";
        }

        @JsonProperty
        String fullName() {
            return firstName + renamed;
        }

        public Boolean isBoxed() {
            return true;
        }
    }

    record Pair(
            @JsonProperty("l") String left,
            @JsonInclude(JsonInclude.Include.NON_NULL) String right) {}

    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    static class Defaults {
        public int same = 4;
        public int changed = 4;
        public String text = "t";
        public List<String> none = new ArrayList<>();
        public List<String> some = List.of("a");
        public Pair pair = new Pair("a", "b");

        Defaults with(int other) {
            changed = other;
            return this;
        }
    }

    static class Maps {
        public Map<String, String> holes = new TreeMap<>(Comparator.<String>reverseOrder());
        public Map<Size, Integer> byEnum = new EnumMap<>(Map.of(Size.SMALL, 1, Size.LARGE, 2));
        public Map<LocalDate, Integer> byDay = Map.of(LocalDate.of(2024, 1, 2), 1);
        public Map<Email, Integer> byValue = Map.of(new Email("a@b"), 1);
        public Map<String, String> linked = new LinkedHashMap<>();

        @JsonInclude(content = JsonInclude.Include.NON_NULL)
        public Map<String, String> dense = linked;

        @JsonPropertyOrder(alphabetic = true)
        public Map<String, String> sorted = linked;

        @JsonIgnoreProperties("b")
        public Map<String, String> partial = linked;

        Maps() {
            holes.put("a", null);
            holes.put("b", "");
            linked.put("c", "1");
            linked.put("b", "2");
            linked.put("a", null);
        }
    }

    record Email(@JsonValue String address) {}

    static class Address {
        public String city = "Oslo";
        public String zip;
        public List<String> lines = List.of("x");

        @JsonIgnore
        public String code = "secret";
    }

    static class Flat {
        public int id = 1;

        @JsonUnwrapped
        public Address home = new Address();

        @JsonUnwrapped(prefix = "work_")
        public Address work = new Address();

        @JsonUnwrapped(suffix = "_old")
        public Address old;

        public Email email = new Email("a@b");
    }

    record Spot(int x, String label) {}

    record FlatRecord(int id, @JsonUnwrapped(prefix = "at_") Spot spot) {}

    static class Open {
        public int id = 1;
        public String name = "n";

        @JsonAnyGetter
        public Map<String, Object> more() {
            return new TreeMap<>(Map.of("colour", "red", "home", new Address()));
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({@JsonSubTypes.Type(value = Dog.class, name = "hound"), @JsonSubTypes.Type(Cat.class)})
    abstract static class Animal {
        public int id = 1;
    }

    static class Dog extends Animal {
        public String bark = "woof";
    }

    @JsonTypeName("puss")
    static class Cat extends Animal {
        public int lives = 9;
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
    record Keyed(int a) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS, include = JsonTypeInfo.As.WRAPPER_ARRAY)
    record Listed(int a) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXISTING_PROPERTY, property = "sort")
    record Own(String sort) {}

    static class Typed {
        public Animal pet = new Dog();
        public List<Animal> pets = List.of(new Cat(), new Dog());
        public Object undeclared = new Cat();
        public Keyed keyed = new Keyed(1);
        public List<Listed> listed = List.of(new Listed(2));
        public Own own = new Own("x");

        @JsonTypeInfo(use = JsonTypeInfo.Id.MINIMAL_CLASS)
        public Object told = new Address();

        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY, property = "besideType")
        public Object beside = new Address();
    }

    @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
    static class Team {
        public String name = "t";
        public int id = 5;
        public List<Player> players = List.of(new Player(this), new Player(this));
        public Player captain = players.get(0);

        @JsonIdentityReference(alwaysAsId = true)
        public Team self = null;
    }

    @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
    static class Player {
        public Team team;

        @JsonIdentityReference(alwaysAsId = true)
        public Team club;

        Player(Team team) {
            this.team = team;
            this.club = team;
        }
    }

    static class Parent {
        public int id = 1;

        @JsonManagedReference
        public List<Child> children = List.of(new Child(this));
    }

    static class Child {
        public int id = 2;

        @JsonBackReference
        @Selectable
        public Parent firstParent;

        Child(Parent parent) {
            firstParent = parent;
        }
    }

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Point(int x, int y) {}

    @JsonSerialize(using = ToStringSerializer.class)
    record Token(int a) {}

    static class Bag implements Iterable<String> {
        public int size = 1;

        @Override
        public Iterator<String> iterator() {
            return List.of("a").iterator();
        }
    }

    static class Upper extends StdConverter<String, String> {
        @Override
        public String convert(String value) {
            return value.toUpperCase(Locale.ROOT);
        }
    }

    static class Dash extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString("-");
        }
    }

    @JsonAppend(attrs = @JsonAppend.Attr("version"))
    static class Custom {
        public Point point = new Point(1, 2);
        public Token token = new Token(3);
        public Bag bag = new Bag();
        public JsonNode tree = JsonNodeFactory.instance
                .objectNode()
                .put("a", 1.0e10)
                .putNull("b")
                .set("c", JsonNodeFactory.instance.arrayNode().add(1));
        public JsonNode hollow = JsonNodeFactory.instance.objectNode();

        @JsonFormat(shape = JsonFormat.Shape.ARRAY)
        public Pair row = new Pair("a", "b");

        @JsonSerialize(converter = Upper.class)
        public String loud = "a";

        @JsonSerialize(nullsUsing = Dash.class)
        public String dashed;

        @JsonSerialize(contentUsing = Dash.class)
        public List<Address> dashes = List.of(new Address());

        @JsonIncludeProperties("city")
        public List<Address> cities = List.of(new Address());
    }

    static class Resource<T> {
        @JsonUnwrapped
        public T content;

        public String link = "/x";

        Resource(T content) {
            this.content = content;
        }
    }

    static class Owner {
        public int id = 1;
        public String name = "o";
        public List<Pet> pets = List.of(new Pet(this));

        public Iterator<String> getNames() {
            return List.of("a").iterator();
        }

        public Class<?> getKind() {
            return String.class;
        }
    }

    static class Pet {
        public int id = 1;

        @JsonIgnoreProperties("pets")
        public Owner owner;

        Pet(Owner owner) {
            this.owner = owner;
        }
    }
}
