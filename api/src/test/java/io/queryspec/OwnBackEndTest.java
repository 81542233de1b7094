package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.annotation.VisibleTo;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an application's own back end cannot know of the access rules. */
class OwnBackEndTest {
    public record Comment(int id, String text, boolean approved) {}

    public record Album(
            int id, String title, @VisibleTo("admin") String cost, List<Comment> comments) {}

    public interface Hit {}

    public record Memo(int id, String owner) implements Hit {}

    public record Cart(
            int id, String owner, @VisibleTo("admin") List<Comment> lines) implements Iterable<Comment> {
        @Override
        public Iterator<Comment> iterator() {
            return lines.iterator();
        }
    }

    private static final List<Comment> COMMENTS = List.of(new Comment(1, "fine", true), new Comment(2, "rude", false));
    private static final Album ALBUM = new Album(1, "One", "77", COMMENTS);
    private static final QuerySetup SETUP = QuerySetup.builder()
            .set("envelope", "none")
            .with(RowRule.of(Comment.class, caller -> Condition.equal("approved", true)))
            .with(RowRule.of(Memo.class, caller -> Condition.equal("owner", "bob")))
            .with(RowRule.of(Cart.class, caller -> Condition.equal("owner", "bob")))
            .build();

    private static QuerySpec query(String text) {
        return SETUP.parse(text, Caller.anonymous());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "search[comments.text]=^r",
                "search[comments.count]=2",
                "sort=comments.count",
                "search[comments]=2"
            })
    void aPathThroughARuledTypeIsRefusedUnlessItsRuleWasApplied(String text) {
        QuerySpec query = query(text);
        Page<Album> page = Page.of(List.of(ALBUM), 1);
        assertThatThrownBy(() -> query.applyTo(page.withRowRulesApplied(), Album.class))
                .isInstanceOfSatisfying(
                        QueryException.class, e -> assertThat(e.code()).isEqualTo(Fault.Code.UNSUPPORTED));
        assertThat(query.applyTo(page.withRowRulesOf(query), Album.class).toJson())
                .isEqualTo("[{\"id\":1}]");
    }

    @Test
    void otherPathsAndNestedListsAreServed() {
        assertThat(query("search[title]=One&sort=title&fields=comments&search.comments[text]=*e")
                        .applyTo(Page.of(List.of(ALBUM), 1), Album.class)
                        .toJson())
                .isEqualTo("[{\"id\":1,\"comments\":[{\"id\":1}]}]");
    }

    @Test
    void aDeniedObjectOfASubtypeThatNoConditionCoversFailsThePage() {
        Function<String, String> answer = owner -> query("")
                .applyTo(Page.<Hit>of(List.of(new Memo(1, owner)), 1).withRowRulesApplied(), Hit.class)
                .toJson();
        assertThat(answer.apply("bob")).contains("\"id\":1");
        assertThatThrownBy(() -> answer.apply("ann")).hasMessageContaining("QuerySetup.Builder.subtypes");
    }

    @Test
    void theCountOfASupertypeNeedsTheRulesOfItsSubtypesWhateverThePageHolds() {
        QuerySpec query = query("fields=count&limit=0");
        assertThatThrownBy(() -> query.rowCondition(Hit.class))
                .hasMessageContaining("Memo")
                .hasMessageContaining("QuerySetup.Builder.subtypes");
        assertThatThrownBy(() -> query.applyTo(Page.<Hit>of(List.of(), 1), Hit.class))
                .hasMessageContaining("withRowRulesApplied");
    }

    @ParameterizedTest
    @ValueSource(strings = {"search[cost]=^7", "sort=cost", "search[comments.text]=^r"})
    void whereNoTypeIsDeclaredAHiddenNameFindsNothing(String text) {
        Function<List<Album>, String> answer = hits -> {
            try {
                return query(text).applyTo(Page.of(hits, hits.size())).toJson();
            } catch (QueryException e) {
                return e.getMessage();
            }
        };
        assertThat(answer.apply(List.of(ALBUM)))
                .isEqualTo(answer.apply(List.of()))
                .isEqualTo("[]");
    }

    @Test
    void anIterableWithAccessRulesIsAnObject() {
        assertThat(query("fields=*").applyTo(new Cart(1, "bob", COMMENTS)).toJson())
                .isEqualTo("{\"id\":1,\"type\":\"cart\",\"owner\":\"bob\"}");
        assertThatThrownBy(() -> query("").applyTo(new Cart(1, "ann", COMMENTS)))
                .isInstanceOfSatisfying(
                        QueryException.class, e -> assertThat(e.code()).isEqualTo(Fault.Code.NOT_FOUND));
    }

    public interface Paper {
        String getOwner();
    }

    public abstract static class Owned implements Paper {
        @Override
        public String getOwner() {
            return "bob";
        }
    }

    public static class Named extends Owned {}

    public static class Forgotten extends Owned {}

    @Test
    void aSubtypeThatIsNotNamedIsCheckedEvenIfAnotherIs() {
        QuerySpec query = QuerySetup.builder()
                .subtypes(Paper.class, Named.class)
                .with(RowRule.of(Owned.class, caller -> Condition.equal("owner", "ann")))
                .build()
                .parse("fields=*", Caller.of("ann"));
        Page<Paper> page = Page.<Paper>of(List.of(new Forgotten()), 1).withRowRulesApplied();

        assertThatThrownBy(() -> query.applyTo(page, Paper.class).toJson())
                .hasStackTraceContaining("that its row rule denies");
    }
}
