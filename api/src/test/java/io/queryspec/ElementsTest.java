package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditions on one element, in each spelling. */
class ElementsTest {
    private static final QuerySetup SETUP =
            QuerySetup.builder().set("envelope", "none").build();
    private static final Condition PENELOPE = Condition.equal("actors._some.first", "Penelope");
    private static final Condition CHASE = Condition.equal("actors._some.last", "Chase");

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            search[actors.first]=Penelope&search[actors.last]=Chase                 → [{id:1},{id:2}]
            search[actors._some.first]=Penelope&search[actors._some.last]=Chase     → [{id:2}]
            search[actors._some.first]=Penelope&where[actors][_some][last]=Chase    → [{id:2}]
            search={"actors":{"_some":{"first":"Penelope","last":["Chase"]}}}       → [{id:2}]
            search[actors._every.last]=Chase|Hunt                                   → [{id:2},{id:3}]
            search[actors._none.first]=!Penelope                                    → [{id:3}]
            search[actors._some]=1&search[actors._some.last]=Chase                  → []
            search[facts.tags._every]=a                                             → [{id:2},{id:3}]
            filters={"field":"actors","operator":"SOME"}                            → [{id:1},{id:2}]
            filters={"field":"actors","operator":"every","not":true,"filters":[{"field":"last","value":"Chase"}]} → [{id:1}]
            filters={"field":"actors._some.last","value":"Guiness","not":true}      → [{id:2},{id:3}]
            filters=[[{"field":"actors._some.first","value":"Penelope"}],[{"field":"actors._some.last","value":"Chase"}]] → [{id:1},{id:2}]
            filter[field]=actors&filter[operator]=none&filter[filters][0][field]=&filter[filters][0][value]=3 → [{id:1},{id:3}]
            search[changes._some]=x                                                 → [{id:1}]
            search[changes._some]=!x                                                → [{id:2},{id:3}]
            search[notes._none]=x                                                   → [{id:1}]
            search[notes._none.by]=bob                                              → [{id:2},{id:3}]
            filters={"field":"actors","operator":"_none","filters":[{"field":"id","value":1}]} → [{id:2},{id:3}]
            filters={"field":"actors","operator":"any","filters":[{"field":"id","value":1}]} → syntax: The operator of a 'field'
            search[facts._some]=1                                                   → [{id:1}]
            filters={"field":"changes","operator":"some","filters":[{"field":"max","value":3}]} → [{id:1}]
            filters={"field":"facts","operator":"some"}                             → unsupported: '_some' needs a list
            filters={"field":"actors","operator":"some","value":1}                  → syntax: 'some' takes 'filters'
            search[title._none]=x                                                   → unsupported: '_none' needs a list
            search[actors._some.fee]=5                                              → unknown-property: actor has no property 'fee'
            search[facts.tags._some]=/(/                                            → bad-value
            """)
    void answers(String query, String expected) {
        assertThat(Cinema.answer(SETUP, query)).startsWith(expected);
    }

    @Test
    void whatTheApplicationAddsJoinsNoOtherCondition() {
        QuerySpec client = SETUP.parse("search[actors._some.first]=Penelope", Caller.anonymous());
        QuerySpec.Builder empty = SETUP.parse("", Caller.anonymous()).toBuilder();
        assertThat(List.of(
                        client.toBuilder().search(CHASE),
                        client.toBuilder().search("actors._some.last", "Chase"),
                        empty.search(PENELOPE).search(CHASE)))
                .allSatisfy(
                        builder -> assertThat(Cinema.answer(builder.build())).isEqualTo("[{id:1},{id:2}]"));
    }

    @Test
    void butItsOwnTermsSpeakOfOneElement() {
        QuerySpec.Builder empty = SETUP.parse("", Caller.anonymous()).toBuilder();
        assertThat(List.of(
                        empty.search(PENELOPE.and(CHASE)),
                        empty.search("actors._some.first", "Penelope").limit(5).search("actors._some.last", "Chase")))
                .allSatisfy(
                        builder -> assertThat(Cinema.answer(builder.build())).isEqualTo("[{id:2}]"));
    }

    @Test
    void aRuleMayHaveThemAndDeniedElementsDoNotExist() {
        assertThat(Cinema.answer(ruled(Cinema.Film.class, PENELOPE.and(CHASE)), ""))
                .isEqualTo("[{id:2}]");
        assertThat(Cinema.answer(
                        ruled(
                                Cinema.Film.class,
                                Condition.every("actors", Condition.test("fee", Condition.Operator.LESS, 8))),
                        ""))
                .isEqualTo("[{id:1},{id:3}]");
        assertThat(Cinema.answer(
                        ruled(Cinema.Actor.class, Condition.equal("last", "Chase")), "search[actors._every.first]=Ed"))
                .isEqualTo("[{id:1},{id:3}]");
    }

    private static QuerySetup ruled(Class<?> type, Condition condition) {
        return SETUP.toBuilder().with(RowRule.of(type, caller -> condition)).build();
    }

    @Test
    void aPathOfEndlessWordsIsRefused() {
        assertThat(Cinema.answer(SETUP, "search[actors" + "._some".repeat(20_000) + "]=1"))
                .startsWith("limit-exceeded");
    }

    @Test
    void itIsPrintedAsItWasSpelt() {
        String text = "search%5Bactors._some.first%5D=Ed&search%5Bactors._some.last%5D=Chase";
        assertThat(QuerySpec.parse(text).toQueryString()).isEqualTo(text);
    }
}
