package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.queryspec.annotation.Translated;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.describe.ModelCheck;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.ReturnedValue;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.Target;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Allow-lists for maps, and for subtypes that nothing has told the library of. */
class AllowListsTest {
    private static final Setup SETUP =
            (Setup) QuerySetup.builder().set("envelope", "none").build();

    public static class Address {
        public String city = "Oslo";
        public String street = "Storgata";
    }

    public static class Person {
        public int id = 1;
        public String phone = "555";
        public Address home = new Address();
        public Map<String, Address> addresses = Map.of("work", new Address());
        public Map<String, String> flags = Map.of("fraud", "yes");

        @JsonIgnoreProperties("fraud")
        public Map<String, String> marks = Map.of("fraud", "yes");

        @Translated
        public Map<String, String> title = Map.of("en", "Mr");

        @Translated
        public Map<String, Address> office = Map.of("en", new Address());
    }

    public static class Minor extends Person {}

    private static List<Fields> lists(String allow) {
        return List.of(QuerySpec.builder().fields(allow).build().fields());
    }

    private static void check(String allow) {
        ModelCheck.check(SETUP.model().type(Person.class), lists(allow), SETUP.model(), SETUP.settings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            *,!id                       → cannot hide 'id'
            *,!type                     → cannot hide 'type'
            phone,limit=1               → has options
            addresses(work(city,sort=x)) → has options
            """)
    void whatWouldDoNothingIsRefused(String allow, String reason) {
        assertThatThrownBy(() -> check(allow)).hasMessageContaining(reason);
    }

    public static class Extensible {
        public List<Address> rows = List.of(new Address());

        @JsonAnyGetter
        public Map<String, Object> extra() {
            return Map.of();
        }
    }

    private static Exchange onJackson(String allow) {
        QuerySetup jackson = SETUP.toBuilder().set("mapper", "jackson").build();
        Exchange open = Query.of(jackson.parse("", Caller.anonymous())).exchange();
        return new Exchange(
                open.setup(), open.policy().allowing(AllowLists.of(lists(allow))), open.reads(), null, null);
    }

    private static String withJackson(String allow, String query, Object value) {
        try {
            return QueryReader.read(query, null, onJackson(allow), null)
                    .applyTo(value)
                    .toJson()
                    .replace("\"", "");
        } catch (QueryException e) {
            return e.code().toString();
        }
    }

    @Test
    void aWrapperThatHasAnyNameUsesUpNoExclusion() {
        assertThat(withJackson("*,!street", "", new Extensible())).isEqualTo("{rows:[{city:Oslo}]}");
    }

    @JsonSubTypes(@JsonSubTypes.Type(StreetRegister.class))
    public static class Register {
        public List<Address> rows = List.of(new Address());
    }

    public static class StreetRegister extends Register {
        public String street = "Kirkegata";
    }

    @Test
    void norDoesOneWhoseSubtypeHasTheName() {
        assertThat(withJackson("*,!street", "", Map.of("a", new Register()))).isEqualTo("{a:{rows:[{city:Oslo}]}}");
    }

    public static class Flat {
        public String name = "Ann";

        @JsonUnwrapped(prefix = "at_")
        public Address home = new Address();
    }

    public static class Spread {
        public String name = "Ann";

        @JsonAnyGetter
        public Map<String, Object> getExtra() {
            return new TreeMap<>(Map.of("cost", 9, "size", 2));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *                 | flat   | {name:Ann,at_city:Oslo,at_street:Storgata}
            *,!home           | flat   | {name:Ann}
            *,home(city)      | flat   | {name:Ann,at_city:Oslo}
            *,!home.street    | flat   | {name:Ann,at_city:Oslo}
            *                 | spread | {name:Ann,cost:9,size:2}
            *,!extra          | spread | {name:Ann}
            *,extra(size)     | spread | {name:Ann,size:2}
            *,!cost           | spread | {name:Ann,size:2}
            """)
    void whatIsUnwrappedIsTakenByItsHoldersNameToo(String allow, String kind, String expected) {
        Object value = kind.equals("flat") ? new Flat() : new Spread();

        assertThat(withJackson(allow, "", value)).isEqualTo(expected);
        assertThat(withJackson(allow, "", Map.of("a", value))).isEqualTo("{a:" + expected + "}");
    }

    public record Branch(
            String name, String secret, @JsonAnyGetter Map<String, Branch> branches) {}

    private static String inError(String allow) {
        Branch tree = new Branch("top", "s", Map.of("a", new Branch("low", "s", Map.of())));
        return new ReturnedValue(QueryReader.read("", null, onJackson(allow), null))
                .inOwnShape(Map.of("with", tree), new Target(Target.Form.LIST, Branch.class))
                .toJson()
                .replace("\"", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*,!secret", "*,!secret,a(*,!secret)", "*,!secret,a(^)"})
    void anAnyGetterMayHoldItsOwnClassInAnErrorsBody(String allow) {
        assertThat(inError(allow)).isEqualTo("{with:{name:top,a:{name:low}}}");
    }

    @Test
    void butNotInEveryWay() {
        assertThatThrownBy(() -> inError("*,!secret,a(*,!secret,b(^^))")).hasMessageContaining("too many ways");
    }

    @Test
    void andCannotBeSearchedThen() {
        assertThat(withJackson("*,!home", "search[at_street]=Storgata", List.of(new Flat())))
                .isEqualTo("unknown-property");
        assertThat(withJackson("*,extra(size)", "search[cost]=9", List.of(new Spread())))
                .doesNotContain("Ann");
    }

    private static String count(String allow, String search, Person person) {
        Exchange open = Query.of(SETUP.parse("", Caller.anonymous())).exchange();
        Exchange exchange =
                new Exchange(SETUP, open.policy().allowing(AllowLists.of(lists(allow))), open.reads(), null, null);
        try {
            return QueryReader.read("fields=count&" + search, null, exchange, null)
                    .applyTo(List.of(person), Person.class)
                    .toJson()
                    .replaceAll("\\D", "");
        } catch (QueryException e) {
            return e.code().toString();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            addresses(*(city))       | names inside '*'
            addresses(work(*,!stret)) | Did you mean 'street'?
            title(en)                | written whole
            office(*,!stret)         | Did you mean 'street'?
            """)
    void aListThatWouldNotNarrowAMapIsAMistake(String allow, String message) {
        assertThatThrownBy(() -> check(allow)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"addresses(work(city))", "addresses(*,!work)", "flags(any)", "title,office(city)"})
    void oneThatDoesIsNone(String allow) {
        assertThatCode(() -> check(allow)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flags(*,!fraud) | search[flags]=null     | unsupported
            flags(vip)      | search[flags]=!null    | unsupported
            *               | search[marks]=null     | unsupported
            flags(vip)      | search[flags.vip]=null | 1
            flags           | search[flags]=!null    | 1
            *               | search[flags]=null     | 0
            """)
    void aSearchDoesNotTellThatAMapHasHiddenEntries(String allow, String search, String expected) {
        assertThat(count(allow, search, new Person())).isEqualTo(expected);
    }

    public sealed interface Product permits Vinyl {}

    public record Vinyl(int id, int price, Address shop) implements Product {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *,!vinly:price          | 'vinly', which is none of its types
            *,!vinyl:prise          | Did you mean 'price'?
            *,vinyl:shop(*,!stret)  | Did you mean 'street'?
            """)
    void aSlipInAnExclusionByTypeIsAMistake(String allow, String message) {
        ValueType product = SETUP.model().type(Product.class);
        assertThatThrownBy(() -> ModelCheck.check(product, lists(allow), SETUP.model(), SETUP.settings()))
                .hasMessageContaining(message);
        ModelCheck.check(product, lists("*,!vinyl:price,vinyl:shop(*,!street)"), SETUP.model(), SETUP.settings());
        check("*,!minor:phone");
    }

    @Test
    void aSearchDoesNotFindWhatTheListTakesFromAnUnnamedSubtype() {
        assertThat(count("*,!minor:phone", "search[phone]=555", new Minor())).isEqualTo("0");
        assertThat(count("*,minor:home(*,!street)", "search[home.street]=Storgata", new Minor()))
                .isEqualTo("0");
        assertThat(count("*,!minor:phone", "search[phone]=555", new Person())).isEqualTo("1");
        assertThat(count("*,!minor:phone", "search[home.city]=Oslo", new Minor()))
                .isEqualTo("1");
    }
}
