package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.Target;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A back end searches by names alone, so its hits and their number tell of every property that has such a name. */
class OwnSearchTest {
    public interface Hit {}

    public record Toy(
            int id, String name, @VisibleTo("admin") int cost) {}

    public record Dog(
            int id, String name, @VisibleTo("admin") int cost, List<Toy> toys) implements Hit {}

    public record Cat(int id, String name, int cost, int lives) implements Hit {}

    public record Pen(int id, Hit animal, Object notes) {}

    private static final Dog DOG = new Dog(1, "Rex", 77, List.of());
    private static final Cat CAT = new Cat(2, "Tom", 5, 9);
    private static final QuerySetup OPEN =
            QuerySetup.builder().set("envelope", "none").build();
    private static final QuerySetup NAMED =
            OPEN.toBuilder().subtypes(Hit.class, Dog.class, Cat.class).build();

    private static QuerySpec declared(QuerySetup setup, Class<?> type, String text, String... allow) {
        Exchange exchange = Query.of(setup.parse("", Caller.anonymous())).exchange();
        AllowLists lists = AllowLists.of(Stream.of(allow)
                .map(list -> QuerySpec.parse("fields=" + list).fields())
                .toList());
        return QueryReader.read(
                text,
                null,
                new Exchange(exchange.setup(), exchange.policy().allowing(lists), exchange.reads(), null, null),
                new Target(Target.Form.PAGE, type));
    }

    private static String answer(QuerySpec query, long total, Object... hits) {
        return query.applyTo(Page.of(List.of(hits), total)).toJson().replace("\"", "");
    }

    private static String undeclared(String text, long total, Object... hits) {
        return answer(OPEN.parse(text, Caller.anonymous()), total, hits);
    }

    private static void refuses(ThrowableAssert.ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        QueryException.class, e -> assertThat(e.code()).isEqualTo(Fault.Code.UNSUPPORTED));
    }

    @ParameterizedTest
    @ValueSource(strings = {"search[cost]=77", "sort=cost", "search[toys.cost]=1"})
    void aNameThatOnlyAnUnknownSubtypeHasIsRefusedWhateverThePageHolds(String text) {
        refuses(() -> answer(declared(OPEN, Hit.class, text), 1, DOG));
        refuses(() -> answer(declared(OPEN, Hit.class, text), 0));
    }

    @Test
    void soItIsFurtherAlongAPathAndInANestedList() {
        refuses(() -> answer(declared(OPEN, Pen.class, "search[animal.cost]=77"), 1, new Pen(1, DOG, "")));
        refuses(() -> declared(OPEN, Hit.class, "fields=dog:toys(sort=cost)").options("toys"));
        assertThat(declared(NAMED, Hit.class, "fields=dog:toys(sort=name)")
                        .options("toys")
                        .sort())
                .hasSize(1);
    }

    @Test
    void aNameThatOneSubtypeShowsAndAnotherHidesIsRefused() {
        refuses(() -> answer(declared(NAMED, Hit.class, "search[cost]=77"), 1, DOG));
        assertThat(answer(declared(NAMED, Hit.class, "search[lives]=9&sort=name"), 1, CAT))
                .isEqualTo("[{id:2,type:cat}]");
        assertThat(NAMED.parse("search[cost]=77", Caller.of("eve", "admin"))
                        .applyTo(Page.of(List.of(DOG), 1), Hit.class)
                        .toJson())
                .contains("\"id\":1");
    }

    @Test
    void anAllowListHoldsInsideAValueOfNoDeclaredType() {
        Pen pen = new Pen(1, CAT, Map.of("open", 1, "closed", 2));
        refuses(() -> answer(declared(OPEN, Pen.class, "search[notes.closed]=2", "notes(open)"), 1, pen));
        assertThat(answer(declared(OPEN, Pen.class, "search[notes.open]=1", "notes(open)"), 1, pen))
                .isEqualTo("[{id:1}]");
    }

    @Test
    void withoutATypeATotalNeedsAHitThatVouchesForTheSearch() {
        assertThat(undeclared("search[cost]=77&fields=count&skip=9", 1)).isEqualTo("{count:0}");
        refuses(() -> undeclared("search[cost]=77&fields=count&limit=0", 1));
        refuses(() -> undeclared("search[cost]=77&fields=count&limit=0", 0));
        assertThat(undeclared("fields=count&limit=0", 3)).isEqualTo("{count:3}");
        assertThat(undeclared("search[name]=Rex&fields=count", 3, DOG)).isEqualTo("{count:3}");
    }

    @Test
    void withoutATypeEachClassAmongTheHitsIsAsked() {
        assertThat(undeclared("search[cost]=>1", 2, DOG, CAT)).isEqualTo("[]");
        assertThat(answer(declared(OPEN, Object.class, "search[cost]=77"), 1, DOG))
                .isEqualTo("[]");
        assertThat(undeclared("search[name]=*e&sort=lives&fields=count", 2, DOG, CAT))
                .isEqualTo("{count:2}");
        assertThat(undeclared("search[a]=1", 1, Map.of("a", 1))).isEqualTo("[{a:1}]");
    }
}
