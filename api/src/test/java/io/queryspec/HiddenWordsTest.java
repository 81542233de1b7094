package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.Target;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A word of the language may be the name of a hidden property too, which is how a back end would read it. */
class HiddenWordsTest {
    public record Line(
            int id,
            String name,
            @VisibleTo("admin") String desc,
            @VisibleTo("admin") int count) {}

    public record Order(
            int id,
            String name,
            List<Line> lines,
            Map<String, List<Line>> parcels,
            @VisibleTo("admin") String desc,
            @VisibleTo("admin") String type) {}

    public record Plain(int id, String name, List<Plain> lines) {}

    private static final Order ORDER = new Order(1, "a", List.of(), Map.of(), "secret", "vip");
    private static final QuerySetup SETUP =
            QuerySetup.builder().set("envelope", "none").build();

    private static QuerySpec declared(String text, Class<?> type, String... roles) {
        return QueryReader.read(
                text,
                null,
                Query.of(SETUP.parse("", Caller.of("eve", roles))).exchange(),
                new Target(Target.Form.PAGE, type));
    }

    private static String outcome(Supplier<Result<?>> answer) {
        try {
            return answer.get().toJson();
        } catch (QueryException e) {
            return e.code() + ": " + e.getMessage();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sort=name,desc",
                "fields=items(id,sort='name,desc')",
                "sort.lines=name,desc",
                "fields=lines(sort='name,desc')",
                "fields=lines(count,items(sort='name,desc'))",
                "fields=parcels(first(sort='name,desc'))"
            })
    void aDirectionIsNotHandedOnAsAKey(String text) {
        QuerySpec query = declared(text, Order.class);

        assertThat(query.toQueryString()).contains("-name").doesNotContain("desc");
        assertThat(query.toJson().toString()).doesNotContain("desc");
        assertThat(query.fields().toString()).doesNotContain("desc");
    }

    @Test
    void itIsForWhoeverSeesTheProperty() {
        assertThat(declared("sort=name,desc", Order.class, "admin").toQueryString())
                .contains("desc");
        assertThat(QuerySpec.parse("sort=name,desc").toQueryString()).contains("desc");
    }

    @Test
    void aPageIsSortedDownwardsWhetherTheWordIsHiddenOrNoName() {
        QuerySpec query = declared("sort=name,desc&sort.lines=name,desc", Order.class);

        assertThat(outcome(() -> query.applyTo(Page.of(List.of(ORDER), 1)))).isEqualTo("[{\"id\":1}]");
        assertThat(query.options("lines").sort()).containsExactly(new SortKey("name", SortKey.Direction.DESCENDING));
    }

    @ParameterizedTest
    @ValueSource(strings = {"search[X]=a", "sort=X", "search[lines.X]=a"})
    void aPageThatIsGivenItsTypeLateTellsNoHiddenNameFromAMissingOne(String text) {
        assertThat(late(text.replace("X", "desc")).replace("desc", "nope")).isEqualTo(late(text.replace("X", "nope")));
    }

    private static String late(String text) {
        return outcome(() -> SETUP.parse(text, Caller.anonymous()).applyTo(Page.of(List.of(ORDER), 1), Order.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"search[type]=vip", "sort=type", "search[lines.count]=>3", "sort=lines.count"})
    void aWordThatABackEndWouldTakeForAHiddenPropertyIsRefused(String text) {
        assertThat(outcome(() -> declared(text, Order.class).applyTo(Page.of(List.of(ORDER), 1))))
                .startsWith("unsupported");
        assertThat(outcome(() -> SETUP.parse(text, Caller.anonymous()).applyTo(Page.of(List.of(ORDER), 1))))
                .isEqualTo("[]");
        assertThat(outcome(() -> declared(text, Plain.class).applyTo(Page.of(List.of(), 0))))
                .isEqualTo("[]");
    }

    @Test
    void itsDollarSpellingIsNot() {
        assertThat(outcome(() -> declared("search[lines.$count]=0", Order.class).applyTo(Page.of(List.of(ORDER), 1))))
                .isEqualTo("[{\"id\":1}]");
    }

    public static class Person {
        public int id = 1;

        public int getPay() {
            return 77;
        }
    }

    public static class Director extends Person {
        @Override
        @VisibleTo("admin")
        public int getPay() {
            return 77;
        }
    }

    @Test
    void anUnnamedSubtypeThatHidesASearchedNameFailsItsPage() {
        assertThatThrownBy(() -> declared("search[pay]=77", Person.class).applyTo(Page.of(List.of(new Director()), 1)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("subtypes");
        assertThat(outcome(() -> declared("search[id]=1", Person.class).applyTo(Page.of(List.of(new Director()), 1))))
                .contains("\"id\":1");
    }
}
