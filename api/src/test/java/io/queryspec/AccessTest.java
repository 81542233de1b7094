package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.VisibleTo;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import jakarta.json.bind.serializer.JsonbSerializer;
import jakarta.json.bind.serializer.SerializationContext;
import jakarta.json.stream.JsonGenerator;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
    private static final RowRule NOT_ADA = RowRule.of(
            Shop.User.class,
            caller -> caller.hasRole("admin")
                    ? Condition.always()
                    : Condition.test("salary", Condition.Operator.LESS, 60));

    public static class Account {
        public int id = 1;

        public String getNote() {
            return "open";
        }
    }

    public static class SecretAccount extends Account {
        @Override
        @JsonbTransient
        public String getNote() {
            return "secret";
        }
    }

    public static class WithJackson {
        public String shown = "a";

        @com.fasterxml.jackson.annotation.JsonIgnore
        public String password = "b";

        @com.fasterxml.jackson.annotation.JsonIgnoreProperties("note")
        public Account account = new Account();
    }

    public interface Paid {
        @VisibleTo("admin")
        int salary();
    }

    public record Worker(int id, int salary) implements Paid {}

    public static class Misnamed {
        @VisibleTo("admin")
        private boolean isFired;

        public boolean isFired() {
            return isFired;
        }
    }

    @JsonbTypeSerializer(Unboxing.class)
    public record Box(Object content) {}

    public static class Unboxing implements JsonbSerializer<Box> {
        @Override
        public void serialize(Box box, JsonGenerator out, SerializationContext context) {
            context.serialize(box.content(), out);
        }
    }

    private static QuerySetup.Builder setup() {
        return QuerySetup.builder().set("envelope", "none").set("variants", "unit:metric");
    }

    private static String favourites(QuerySetup.Builder setup, String query) {
        return setup.build()
                .parse(query, Caller.anonymous())
                .applyTo(Shop.FAVOURITES, Shop.Favourite.class)
                .toJson()
                .replace("\"", "");
    }

    private static String users(QuerySetup setup, String query, Caller caller) {
        try {
            return setup.parse(query, caller)
                    .applyTo(List.of(Shop.ADA, Shop.BO), Shop.User.class)
                    .toJson()
                    .replace("\"", "");
        } catch (QueryException e) {
            return e.faults().toString();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fields=%s",
                "fields=%s(x)",
                "search[%s]=1",
                "sort=%s",
                "fields=sum(%s)",
                "limit.%s=1",
                "search[%sx]=1"
            })
    void aHiddenPropertyIsLikeOneThatDoesNotExist(String query) {
        QuerySetup setup = setup().build();
        assertThat(users(setup, query.formatted("salary"), Caller.anonymous()))
                .isEqualTo(users(setup, query.formatted("qqqqqq"), Caller.anonymous())
                        .replace("qqqqqq", "salary"))
                .isNotEqualTo(users(setup, query.formatted("salary"), Caller.of("a", "admin")));
    }

    @Test
    void rulesCanBeDeclaredInCode() {
        QuerySetup setup = setup().visibleTo(Shop.User.class, "surname", "staff")
                .selectOnly(Shop.Profile.class, "education")
                .build();
        assertThat(users(setup, "fields=surname&limit=1", Caller.anonymous())).isEqualTo("[{id:1,surname:null}]");
        assertThat(users(setup, "fields=surname&limit=1", Caller.of("s", "staff")))
                .isEqualTo("[{id:1,surname:Lovelace}]");
        assertThat(users(setup, "search[profile.education.school]=Home", Caller.anonymous()))
                .contains("unsupported");
        assertThatThrownBy(() -> setup().visibleTo(Shop.User.class, "surnme"))
                .hasMessageContaining("no property 'surnme'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"search[pay]=70", "sort=pay", "search[rich]=60"})
    void aVirtualNameShowsNoMoreThanWhatItStandsFor(String query) {
        QuerySetup setup = setup().alias(Shop.User.class, "pay", "salary")
                .searchFunction(
                        Shop.User.class, "rich", value -> Condition.test("salary", Condition.Operator.GREATER, value))
                .build();
        assertThat(users(setup, query, Caller.anonymous()))
                .contains("unknown-property")
                .doesNotContain("salary");
        assertThat(users(setup, query, Caller.of("a", "admin"))).contains("{id:1}");
    }

    @Test
    void aRowRuleHoldsBehindInterfacesAndObject() {
        assertThat(favourites(setup().with(NOT_ADA), "fields=relative,anything&search[id]=1|4"))
                .isEqualTo("[{id:1,anything:text,relative:null},{id:4,anything:null,relative:{id:2,type:user}}]");
        assertThat(favourites(setup().with(NOT_ADA), "search[relative.surname]=Lovelace"))
                .isEqualTo("[]");
        assertThat(favourites(setup().with(NOT_ADA), "search[anything]=null")).isEqualTo("[{id:4}]");
    }

    @Test
    void aRuleThatThrowsOrDoesNotFitFailsTheRequest() {
        assertThatThrownBy(() -> favourites(
                        setup().with(RowRule.of(Shop.User.class, caller -> {
                            throw new IllegalStateException("directory is down");
                        })),
                        "fields=relative"))
                .hasMessage("directory is down");
        assertThatThrownBy(() -> favourites(
                        setup().with(RowRule.of(Shop.User.class, caller -> Condition.isNull("nothing"))),
                        "search[relative.surname]=x"))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("row rule");
    }

    @Test
    void aPageOfAGuardedTypeMustSayThatTheRulesWereApplied() {
        QuerySpec query = setup().with(NOT_ADA).build().parse("", Caller.anonymous());
        Page<Shop.User> page = Page.of(List.of(Shop.BO), 1);
        assertThat(query.rowCondition(Shop.User.class))
                .isEqualTo(Condition.test("salary", Condition.Operator.LESS, 60));
        assertThatThrownBy(() -> query.applyTo(page, Shop.User.class)).hasMessageContaining("withRowRulesApplied");
        assertThat(query.applyTo(page.withRowRulesApplied(), Shop.User.class).toJson())
                .isEqualTo("[{\"id\":2}]");
    }

    @Test
    void aSubtypeCanHideWhatItsSupertypeShows() {
        List<Account> accounts = List.of(new Account(), new SecretAccount());
        for (QuerySetup setup : List.of(
                setup().build(),
                setup().subtypes(Account.class, SecretAccount.class).build())) {
            assertThat(setup.parse("fields=note", Caller.anonymous())
                            .applyTo(accounts, Account.class)
                            .toJson())
                    .contains("open")
                    .doesNotContain("secret\"");
            assertThat(setup.parse("search[note]=secret", Caller.anonymous())
                            .applyTo(accounts, Account.class)
                            .toJson())
                    .isEqualTo("[]");
        }
    }

    @Test
    void aRestrictionHoldsOrFailsWhereverItStands() {
        assertThat(QuerySpec.parse("fields=*").applyTo(new Worker(1, 99)).toJson())
                .doesNotContain("salary");
        assertThatThrownBy(() -> QuerySpec.parse("").applyTo(new Misnamed()))
                .hasMessageContaining("'isFired' is restricted, but JSON-B reads it through 'fired'");
    }

    @Test
    void aSerializerCannotHandRestrictedObjectsBackToJsonb() {
        assertThat(QuerySpec.parse("").applyTo(new Box(List.of(new Account()))).toJson())
                .contains("open");
        assertThatThrownBy(() -> QuerySpec.parse("").applyTo(new Box(List.of(Shop.ADA))))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("serializer");
    }

    @Test
    void anUndeclaredListIsCheckedByWhatTheCallerMaySee() {
        QuerySpec misspelt = setup().with(NOT_ADA).build().parse("search[surnme]=!x", Caller.anonymous());
        assertThatThrownBy(() -> misspelt.applyTo(Stream.of(Shop.ADA, Shop.BO)))
                .hasMessageContaining("Did you mean 'surname'?");
        assertThat(misspelt.applyTo(Stream.of(Shop.ADA)).toJson())
                .isEqualTo(misspelt.applyTo(Stream.empty()).toJson());
    }

    @Test
    void jacksonsIgnoreHidesToo() {
        assertThat(setup().build()
                        .parse("fields=*,account(*)", Caller.anonymous())
                        .applyTo(new WithJackson())
                        .toJson()
                        .replace("\"", ""))
                .isEqualTo("{account:{id:1,type:account},shown:a}");
    }

    public record Patient(
            @SelectOnly @JsonbDateFormat("yyyy") List<LocalDate> visits,
            @SelectOnly @JsonbDateFormat("yyyy") Map<String, List<LocalDate>> stays,
            List<LocalDate> holidays) {}

    @Test
    void aSelectOnlyListOfValuesIsNotGrouped() {
        List<LocalDate> days = List.of(LocalDate.of(1980, 3, 4));
        Patient patient = new Patient(days, Map.of("ward", days), days);
        assertThat(QuerySpec.parse("fields=visits(items,count)")
                        .applyTo(patient)
                        .toJson())
                .contains("1980")
                .doesNotContain("03");
        assertThat(QuerySpec.parse("fields=holidays(by(day))").applyTo(patient).toJson())
                .contains("1980-03-04");
        assertThatThrownBy(() -> QuerySpec.parse("fields=visits(by(day))").applyTo(patient))
                .hasMessageContaining("'visits' can be selected, but not");
        assertThatThrownBy(() -> QuerySpec.parse("fields=stays(ward(by(day)))").applyTo(patient))
                .hasMessageContaining("'stays' can be selected, but not");
    }
}
