package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.Target;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An application's own back end is shown only what it has said that it knows. */
class BackEndFeaturesTest {
    private static QuerySpec query(String text, String features, RowRule... rules) {
        QuerySetup.Builder setup = QuerySetup.builder()
                .set("style", "grid")
                .set("back-end", features)
                .alias(Cinema.Film.class, "cast", "actors")
                .alias(Cinema.Film.class, "called", "title")
                .alias(Cinema.Film.class, "day", "shown");
        Stream.of(rules).forEach(setup::with);
        return QueryReader.read(
                text,
                null,
                Query.of(setup.build().parse("", Caller.anonymous())).exchange(),
                new Target(Target.Form.PAGE, Cinema.Film.class));
    }

    private static void refuses(ThrowableAssert.ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        QueryException.class, e -> assertThat(e.code()).isEqualTo(Fault.Code.UNSUPPORTED));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            search[actors._none.last]=Chase                 → elements
            search[actors.sum.id]=3                         → totals
            sort=actors.max.id                              → totals
            search[title.lower]=alien                       → lower
            sort={"field":"title","ignoreCase":true}        → lower
            search[shown]=2024-01-01;2024-06                → periods
            """)
    void aNewPartIsRefusedUnlessItIsNamed(String text, String feature) {
        Page<Cinema.Film> page = Page.of(Cinema.FILMS.subList(0, 1), 1);
        QuerySpec unaware = query(text, feature.equals("lower") ? "totals" : "lower");
        refuses(() -> unaware.options(""));
        refuses(text.startsWith("sort") ? unaware::sort : unaware::search);
        refuses(() -> unaware.applyTo(page, Cinema.Film.class));
        refuses(() -> QuerySpec.parse(text).applyTo(page, Cinema.Film.class));
        assertThat(unaware.window().limit()).isEqualTo(100);

        QuerySpec aware = query(text, feature);
        assertThat(aware.options("")).isNotEqualTo(Options.NONE);
        assertThat(aware.applyTo(page, Cinema.Film.class).toJson()).contains("\"total\":1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"fields=by(title)", "group[0][field]=title", "aggregate[0][field]=id&aggregate[0][aggregate]=sum"
            })
    void aPageHasNoGroupsOrAggregates(String text) {
        refuses(() -> query(text, "elements,totals"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "search[cast._none.last]=Chase",
                "search[cast.sum.id]=3",
                "search[called.lower]=alien",
                "search[day]=2024-01-01;2024-06"
            })
    void soItIsAfterAnAlias(String text) {
        refuses(query(text, "")::search);
        assertThat(query(text, "elements,totals,lower,periods").search()).isNotEqualTo(Condition.always());
    }

    @Test
    void itIsShownPlainNodesAndPaths() {
        assertThat(query("search[actors._some.first]=a;b&search[actors._some]=1", "elements")
                        .search())
                .isEqualTo(
                        Condition.some("actors", Condition.equal("first", "a;b").and(Condition.equal("", 1))));
        assertThat(query(
                                "sort=[{\"field\":\"title\",\"ignoreCase\":true},{\"field\":\"id\",\"ignoreCase\":true}]",
                                "lower")
                        .sort())
                .map(SortKey::path)
                .containsExactly("title.lower", "id");
    }

    @Test
    void aPropertyWithTheNameOfAWordNeedsNoSetting() {
        assertThat(query("search[changes._some]=!x&search[changes.max]=1", "").search())
                .isEqualTo(Condition.equal("changes._some", "x").negate().and(Condition.equal("changes.max", 1)));
    }

    @Test
    void aRuleOnElementsIsNotOfferedEither() {
        RowRule rule = RowRule.of(Cinema.Film.class, caller -> Condition.equal("actors._none.fee", 9));
        refuses(() -> query("", "", rule).rowCondition(Cinema.Film.class));
        assertThat(query("", "elements", rule).rowCondition(Cinema.Film.class))
                .isEqualTo(Condition.none("actors", Condition.equal("fee", 9)));
    }

    @Test
    void theFieldsOfAKeyHaveNoHiddenName() {
        QuerySpec query = query("fields=changes($by(max)),actors(by(id,last(by(first))))", "");
        assertThat(query.selects("actors.by.last.by.first.count")).isTrue();
        assertThat(query.selects("actors.by.first")).isFalse();
        QuerySpec list = QueryReader.read(
                "fields=by(actors(key(last,fee)))",
                null,
                Query.of(query).exchange(),
                new Target(Target.Form.LIST, Cinema.Film.class));
        assertThat(list.fields())
                .isEqualTo(QuerySpec.parse("fields=by(actors(key(last)))").fields());
    }
}
