package io.queryspec.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIdentityReference;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.JacksonSetup;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.RowRule;
import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.ReturnedValue;
import io.queryspec.internal.query.Target;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import jakarta.json.bind.serializer.JsonbSerializer;
import jakarta.json.bind.serializer.SerializationContext;
import jakarta.json.stream.JsonGenerator;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Access rules and allow-lists, where a mapper writes a value by itself. */
class WrittenValuesTest {
    private static final String SECRET = "hunter2";

    public static class Account {
        public int id = 3;
        public String iban = SECRET;
    }

    public static class User {
        public int id = 2;
        public String name = "Ann";
        public String salary = SECRET;
    }

    public static class Client {
        public int id = 2;
        public Object account = new Account();
    }

    public static class Plain {
        public int id = 1;
        public User owner = new User();
    }

    @JsonFilter("own")
    public static class Filtered extends Plain {}

    public static class Typed {
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
        public Client owner = new Client();
    }

    public static class External {
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY)
        public User owner = new User();
    }

    public static class Spread {
        @JsonUnwrapped
        public Object details = new Plain();
    }

    public static class Linked {
        public String self = "/x";

        @JsonUnwrapped
        public User user = new User();
    }

    public static class Staff {
        @JsonbTypeSerializer(First.class)
        public List<User> owner = List.of(new User());
    }

    public static class First implements JsonbSerializer<List<User>> {
        @Override
        public void serialize(List<User> users, JsonGenerator out, SerializationContext context) {
            context.serialize(users.get(0), out);
        }
    }

    public static class Tag {
        public boolean open;

        @JsonValue
        public String label() {
            return SECRET;
        }
    }

    public static class Mail {
        @VisibleTo("admin")
        @JsonValue
        public String getAddress() {
            return SECRET;
        }
    }

    @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "email")
    public static class Member {
        @VisibleTo("admin")
        public String email = SECRET;
    }

    public static class Referring {
        @JsonIdentityReference(alwaysAsId = true)
        public Member owner = new Member();
    }

    public record Holder(Object held) {}

    public record Shaped(
            @JsonFormat(shape = JsonFormat.Shape.ARRAY) Holder owner) {}

    private static Query query(String mapper, String allow, String text) {
        ObjectMapper jackson = new ObjectMapper()
                .setFilterProvider(new SimpleFilterProvider().addFilter("own", new SimpleBeanPropertyFilter() {}));
        Exchange exchange = Query.of(QuerySetup.builder()
                        .set("mapper", mapper)
                        .set("envelope", "none")
                        .with(new JacksonSetup(jackson))
                        .with(RowRule.of(Tag.class, caller -> Condition.equal("open", true)))
                        .build()
                        .parse("", Caller.anonymous()))
                .exchange();
        AllowLists lists = allow.isEmpty()
                ? AllowLists.NONE
                : AllowLists.of(
                        List.of(QuerySpec.builder().fields(allow).build().fields()));
        return QueryReader.read(
                text,
                null,
                new Exchange(exchange.setup(), exchange.policy().allowing(lists), exchange.reads(), null, null),
                null);
    }

    private static String answer(String mapper, String allow, String text, Object value) {
        try {
            return query(mapper, allow, text).applyTo(value).toJson().replace("\"", "");
        } catch (QueryException e) {
            return e.code().toString();
        }
    }

    static Stream<Arguments> allowLists() {
        return Stream.of(
                arguments("jackson", "*", new Filtered(), "unsupported"),
                arguments("jsonb", "owner", new Filtered(), "unsupported"),
                arguments("jackson", "owner(name)", new Filtered(), "{id:1,owner:{name:Ann}}"),
                arguments("jackson", "owner(*)", new Filtered(), "{id:1,owner:{id:2,name:Ann,salary:hunter2}}"),
                arguments("jackson", "*", new External(), "unsupported"),
                arguments("jackson", "*", new Spread(), "unsupported"),
                arguments("jackson", "owner(*)", new Typed(), "unsupported"),
                arguments("jsonb", "owner", new Staff(), "unsupported"),
                arguments("jsonb", "owner(name)", new Staff(), "{owner:{name:Ann}}"));
    }

    @ParameterizedTest
    @MethodSource("allowLists")
    void anAllowListNarrowsSuchAValueOrRefusesIt(String mapper, String allow, Object value, String expected) {
        assertThat(answer(mapper, allow, "fields=owner(*)", value)).isEqualTo(expected);
    }

    @Test
    void aSearchGoesNoFurtherThanASelection() {
        assertThat(answer("jsonb", "owner", "search[owner.salary]=" + SECRET, List.of(new Staff())))
                .isEqualTo("unsupported");
    }

    @Test
    void anAllowListTakesHoldAtAnObjectThatAnErrorUnwraps() {
        assertThat(new ReturnedValue(query("jackson", "name", ""))
                        .inOwnShape(new Linked(), new Target(Target.Form.ONE, User.class))
                        .toJson())
                .isEqualTo("{\"self\":\"/x\",\"id\":2,\"name\":\"Ann\"}");
    }

    @Test
    void rulesHoldForObjectsThatAreWrittenAsOneValue() {
        assertThat(Stream.of(
                        List.of(new Tag()),
                        Map.of(new Tag(), 1),
                        Map.entry(1, new Tag()),
                        new AtomicReference<>(new Tag()),
                        new Mail(),
                        new Referring()))
                .allSatisfy(held -> assertThat(answer("jackson", "", "fields=owner", new Shaped(new Holder(held))))
                        .isEqualTo("unsupported"));
        assertThat(answer("jackson", "", "fields=owner", new Referring())).isEqualTo("unsupported");
        assertThat(answer("jackson", "", "fields=owner", new Shaped(new Holder("open"))))
                .isEqualTo("{owner:[open]}");
    }

    @JsonAutoDetect(
            fieldVisibility = JsonAutoDetect.Visibility.ANY,
            isGetterVisibility = JsonAutoDetect.Visibility.NONE)
    public static class ByFields {
        private boolean isFired;

        @VisibleTo("admin")
        public boolean isFired() {
            return isFired;
        }
    }

    public static class BothWritten {
        @VisibleTo("admin")
        @JsonProperty("is_fired")
        private boolean isFired;

        public boolean isFired() {
            return isFired;
        }
    }

    public static class OtherRole {
        @VisibleTo("admin")
        private String mPin;

        @VisibleTo("user")
        public String getPin() {
            return mPin;
        }
    }

    public static class OnlySelected {
        @VisibleTo("admin")
        private String mPin;

        @SelectOnly
        public String getPin() {
            return mPin;
        }
    }

    @Test
    void rolesThatWouldMissTheOtherNameOfTheirFieldAreRefused() {
        assertThat(Stream.of(new ByFields(), new BothWritten(), new OtherRole(), new OnlySelected()))
                .allSatisfy(value -> assertThatThrownBy(() -> answer("jackson", "", "fields=*", value))
                        .hasMessageContaining("is restricted, but Jackson reads it through"));
    }

    abstract static class MixIn {
        @VisibleTo("admin")
        String salary;
    }

    @Test
    void anAnnotationOfTheLibrarysInAMixInIsRefused() {
        QuerySetup setup = QuerySetup.builder()
                .with(new JacksonSetup(new ObjectMapper().addMixIn(User.class, MixIn.class)))
                .build();
        assertThatThrownBy(() -> setup.parse("fields=*", Caller.anonymous())
                        .applyTo(new User())
                        .toJson())
                .hasMessageContainingAll("@VisibleTo in the mix-in", "visibleTo");
    }

    @JsonIgnoreProperties("password")
    public static class Props extends HashMap<String, String> {
        private static final long serialVersionUID = 1L;
    }

    public record Widened(Map<String, String> props) {}

    @Test
    void theClassOfAMapHidesWhereverItStands() {
        Props props = new Props();
        props.putAll(Map.of("user", "ann", "password", SECRET));
        assertThat(answer("jackson", "", "fields=held", new Holder(props))).isEqualTo("{held:{user:ann}}");
        assertThat(answer("jackson", "", "fields=props", new Widened(props))).isEqualTo("unsupported");
        assertThat(answer("jackson", "", "search[props.password]=x", List.of(new Widened(props))))
                .isEqualTo("unsupported");
    }

    public static class Login implements Principal {
        @VisibleTo("admin")
        public String token = SECRET;

        @Override
        public String getName() {
            return "Ann";
        }
    }

    public record Session(Principal user) {}

    @SuppressWarnings("serial")
    public static class Failure extends RuntimeException {
        public final Object about;

        Failure(Object about, Throwable cause) {
            super("failed", cause, false, false);
            this.about = about;
        }
    }

    /** Null where it is left to the application's writer. */
    private static String error(String mapper, String allow, Class<?> type, Object body) {
        ReturnedValue value = new ReturnedValue(query(mapper, allow, ""));
        Target target = type == null ? null : new Target(Target.Form.ONE, type);
        try {
            return value.holdsRestricted(body, target, all -> all)
                    ? value.inOwnShape(body, target).toJson().replace("\"", "")
                    : null;
        } catch (QueryException e) {
            return e.code().toString();
        }
    }

    public record Formatted(
            @JsonValue @JsonFormat(shape = JsonFormat.Shape.STRING) @VisibleTo("admin")
            String text) {}

    public record Iban(@JsonValue @VisibleTo("admin") String text) {}

    public record Card(Formatted number, Iban iban) {}

    /** A second introspector reports an empty format for each member, as that of the module for parameter names does. */
    @ParameterizedTest
    @ValueSource(strings = {"jackson", "jsonb"})
    void theRoleOfAValueHoldsWhateverItsFormat(String mapper) {
        ObjectMapper withModule = new ObjectMapper()
                .setAnnotationIntrospector(AnnotationIntrospector.pair(
                        new JacksonAnnotationIntrospector(), new NopAnnotationIntrospector() {
                            private static final long serialVersionUID = 1L;
                        }));
        QuerySetup setup = QuerySetup.builder()
                .set("mapper", mapper)
                .with(new JacksonSetup(withModule))
                .build();
        Card card = new Card(new Formatted(SECRET), new Iban(SECRET));

        assertThat(setup.parse("fields=*", Caller.anonymous()).applyTo(card).toJson())
                .doesNotContain(SECRET);
        assertThat(setup.parse("fields=*", Caller.of("ann", "admin"))
                        .applyTo(card)
                        .toJson())
                .contains("\"number\":\"" + SECRET, "\"iban\":\"" + SECRET);
    }

    @JsonFormat(shape = JsonFormat.Shape.OBJECT)
    public static class Lines extends ArrayList<String> {
        private static final long serialVersionUID = 1L;

        @VisibleTo("admin")
        public String margin = SECRET;
    }

    @Test
    void aRoleOnAPropertyOfACollectionIsAMistake() {
        assertThatThrownBy(() -> answer("jackson", "", "fields=held", new Holder(new Lines())))
                .hasMessageContaining("is taken for its elements");
    }

    @Test
    void rulesHoldBehindATypeOfTheJdk() {
        assertThat(answer("jackson", "", "fields=user", new Session(new Login())))
                .isEqualTo("unsupported");
        assertThat(answer("jsonb", "", "fields=user", new Session(new Login()))).isEqualTo("{user:{name:Ann}}");
    }

    @Test
    void rulesHoldInTheCauseOfAnErrorsBody() {
        Failure body = new Failure("order", new Failure(new Login(), null));
        assertThat(error("jsonb", "", null, body)).isEqualTo("{about:order}");
        assertThat(error("jackson", "", null, body)).isEqualTo("unsupported");
        assertThat(error("jsonb", "", null, new Failure("order", new Failure("line", null))))
                .isNull();
    }

    @JsonbTypeSerializer(ByHand.class)
    public static class Serialized extends User {}

    public static class ByHand implements JsonbSerializer<User> {
        @Override
        public void serialize(User user, JsonGenerator out, SerializationContext context) {
            out.writeStartObject()
                    .write("name", user.name)
                    .write("salary", user.salary)
                    .writeEnd();
        }
    }

    @JsonSerialize(converter = ToMap.class)
    public static class Converted extends User {}

    static class ToMap extends StdConverter<Converted, Map<String, String>> {
        @Override
        public Map<String, String> convert(Converted user) {
            return Map.of("name", user.name, "salary", user.salary);
        }
    }

    public record Team(List<Serialized> members) {}

    @Test
    void anAllowListHoldsForASerializedObjectInAnError() {
        Holder body = new Holder(new Serialized());
        assertThat(Arrays.asList(
                        error("jsonb", "name", Serialized.class, body),
                        error("jsonb", "name", null, body),
                        error("jsonb", "members(name)", Team.class, body),
                        error("jackson", "name", Converted.class, new Holder(new Converted()))))
                .containsOnly("{held:{name:Ann}}");
    }

    @Test
    void anAllowListHoldsInTheCauseOfAnErrorsBody() {
        assertThat(error("jackson", "name", User.class, new Failure("order", new Failure(new User(), null))))
                .isEqualTo("unsupported");
    }

    @JsonSerialize(converter = OrderToMap.class)
    public static class Order {}

    static class OrderToMap extends StdConverter<Order, Map<String, Object>> {
        @Override
        public Map<String, Object> convert(Order order) {
            return Map.of("buyer", new User());
        }
    }

    @Test
    void anAllowListHoldsInAnErrorForWhatAConverterLeadsTo() {
        assertThat(error("jackson", "buyer(name)", Order.class, new Holder(new User())))
                .isEqualTo("{held:{id:2,name:Ann}}");
    }

    public static class Phone {
        @JsonValue
        public String getNumber() {
            return SECRET;
        }
    }

    public static class Mobile extends Phone {}

    public static class Unlisted extends Phone {
        @Override
        @JsonValue(false)
        public String getNumber() {
            return SECRET;
        }

        @JsonValue
        public String getMasked() {
            return "***";
        }
    }

    @JsonSerialize(using = NullSerializer.class)
    public static class Withheld extends Phone {}

    public record Contact(Phone phone) {}

    @Test
    void aSubclassIsNotWrittenByTheJsonValueThatItReplaces() {
        for (String mapper : List.of("jsonb", "jackson")) {
            assertThat(answer(mapper, "", "", new Contact(new Unlisted()))).isEqualTo("unsupported");
            assertThat(answer(mapper, "", "", new Contact(new Withheld()))).isEqualTo("unsupported");
            assertThat(answer(mapper, "", "", new Contact(new Mobile()))).isEqualTo("{phone:hunter2}");
        }
    }

    public static sealed class TaxNumber {
        @VisibleTo("admin")
        @JsonValue
        public String getDigits() {
            return SECRET;
        }
    }

    public static final class ForeignTaxNumber extends TaxNumber {}

    public record Payer(TaxNumber number) {}

    @Test
    void aRestrictedJsonValueStaysSoInAClassWithSubtypes() {
        Payer payer = new Payer(new TaxNumber());
        assertThat(answer("jackson", "", "", payer)).isEqualTo("{number:null}");
        assertThat(error("jackson", "", null, payer)).isEqualTo("{number:null}");
    }
}
