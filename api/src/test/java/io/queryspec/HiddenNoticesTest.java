package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.annotation.Translated;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.query.Query;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The headers of an answer tell no more than its body. */
class HiddenNoticesTest {
    public record Owner(int id, String name) {}

    public record Case(
            int id,
            LocalDate day,
            Owner owner,
            Map<String, String> notes,
            @Translated Map<String, String> title,
            @VisibleTo("admin") int cost) {}

    public record Box(int id, Object content, List<Object> more) {}

    private static final Case CASE =
            new Case(1, LocalDate.of(2024, 3, 4), new Owner(1, "Ann"), Map.of(), Map.of("en", "a"), 77);

    private static String told(QuerySetup setup, String text, Function<QuerySpec, Result<?>> method) {
        QuerySpec query = setup.parse(text, Caller.anonymous());
        RequestPolicy policy = Query.of(query).exchange().policy();
        return method.apply(query).toJson() + policy.notices().messages() + policy.variesByLanguage();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "search[day]=2024-03-04T10:00",
                "search[title]=a",
                "sort=id,desc",
                "fields=nope",
                "search[owner.name]=a&search[owner.name]=b"
            })
    void aPageThatIsAnsweredAsEmptyDoesNotTellThatItHadHits(String more) {
        QuerySetup setup = QuerySetup.builder().build();
        String text = "search[cost]=77&" + more;

        assertThat(told(setup, text, query -> query.applyTo(Page.of(List.of(CASE), 1))))
                .isEqualTo(told(setup, text, query -> query.applyTo(Page.of(List.of(), 0))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "search[content.day]=2024-03-04T10:00",
                "search[more.day]=2024-03-04T10:00",
                "search.more[day]=2024-03-04T10:00&fields=more",
                "search[more._some][day]=2024-03-04T10:00",
                "search[content.title]=a",
                "sort=content.title",
                "sort.more=title&fields=more",
                "fields=content(title,owner(nope)),more(title,owner(nope))",
                "search[day]=2024-03-04T10:00",
                "search[title]=a",
                "fields=title,owner(nope)"
            })
    void aDeniedObjectOfNoDeclaredTypeLeavesNoTrace(String text) {
        QuerySetup setup = QuerySetup.builder()
                .with(RowRule.of(Case.class, caller -> Condition.equal("cost", 0)))
                .build();

        assertThat(told(
                        setup,
                        text,
                        query -> query.applyTo(List.of(CASE, new Box(1, CASE, List.of(CASE))), Object.class)))
                .isEqualTo(told(
                        setup, text, query -> query.applyTo(List.of(new Box(1, null, List.of())), Object.class)));
    }

    @Test
    void theApplicationsOwnFieldsGetNoNotice() {
        assertThat(told(
                        QuerySetup.builder().build(),
                        "",
                        query -> query.toBuilder().fields("day,!cost").build().applyTo(CASE)))
                .doesNotContain("cost");
    }
}
