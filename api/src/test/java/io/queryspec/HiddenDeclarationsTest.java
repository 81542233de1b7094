package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.queryspec.annotation.DefaultSort;
import io.queryspec.annotation.FieldGroup;
import io.queryspec.annotation.PathAlias;
import io.queryspec.annotation.SearchFunction;
import io.queryspec.annotation.VisibleTo;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Groups, aliases, orders, cursors and tests of maps that rest on something hidden. */
class HiddenDeclarationsTest {
    public record Author(@VisibleTo("admin") int id, String name) {}

    @PathAlias(name = "critic", path = "reviewer")
    public record Book(
            int id,
            Author author,
            @VisibleTo("admin") @FieldGroup("_private") Author reviewer) {
        @SearchFunction("reviewed")
        static Condition by(String name) {
            return Condition.equal("reviewer.name", name);
        }
    }

    public record Shelf(@DefaultSort("author") List<Book> books) {}

    private static final List<Book> BOOKS =
            List.of(new Book(1, new Author(9, "Ann"), new Author(5, "Cy")), new Book(2, new Author(8, "Bob"), null));

    private static <T> String answer(
            QuerySetup.Builder setup, String query, Caller caller, List<T> all, Class<T> type) {
        try {
            return setup.set("envelope", "none")
                    .build()
                    .parse(query, caller)
                    .applyTo(all, type)
                    .toJson()
                    .replace("\"", "");
        } catch (QueryException e) {
            return e.code() + ": " + e.getMessage();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            critic   → search[X.name]=Cy
            critic   → sort=X.name.lower
            reviewed → search[X]=MANY
            _private → fields=X
            _private → fields=X(id)
            _private → fields=id,!X
            """)
    void aNameForWhatIsHiddenIsLikeAnUnknownOne(String name, String template) {
        String query = template.replace(
                "MANY", IntStream.range(0, 201).mapToObj(Integer::toString).collect(Collectors.joining("|")));
        for (String strict : List.of("false", "true")) {
            QuerySetup.Builder setup = QuerySetup.builder().set("strict", strict);
            assertThat(answer(setup, query.replace("X", name), Caller.anonymous(), BOOKS, Book.class)
                            .replace(name, "zzzzzz"))
                    .isEqualTo(answer(setup, query.replace("X", "zzzzzz"), Caller.anonymous(), BOOKS, Book.class));
        }
    }

    @Test
    void aDeclaredOrderLeavesOutARelationWhoseIdIsHidden() {
        List<Shelf> shelves = List.of(new Shelf(BOOKS));
        assertThat(answer(QuerySetup.builder(), "fields=books", Caller.anonymous(), shelves, Shelf.class))
                .isEqualTo("[{books:[{id:1},{id:2}]}]");
        assertThat(answer(QuerySetup.builder(), "fields=books", Caller.of("root", "admin"), shelves, Shelf.class))
                .isEqualTo("[{books:[{id:2},{id:1}]}]");
    }

    public interface Party {}

    public record Firm(String id) implements Party {}

    public record Person(@VisibleTo("admin") String id) implements Party {}

    @Test
    void noCursorHoldsTheHiddenIdOfAnUnnamedSubtype() {
        QuerySetup.Builder setup = QuerySetup.builder().subtypes(Party.class, Firm.class);
        List<Party> parties = List.of(new Person("078-05-1120"), new Person("219-09-9999"), new Firm("acme"));

        assertThat(answer(setup, "fields=items,next&limit=1", Caller.anonymous(), parties, Party.class))
                .startsWith("{items:[{id:acme,type:firm}],next:A");
        assertThat(answer(setup, "fields=items,next&limit=2", Caller.anonymous(), parties, Party.class))
                .startsWith("unsupported: This page ends on a sort value that no cursor can hold");
        assertThat(answer(setup, "fields=items,next&limit=1", Caller.of("root", "admin"), parties, Party.class))
                .startsWith("{items:[{id:078-05-1120,type:person}],next:A");
    }

    public record Bag(
            int id,
            Map<String, String> notes,
            @JsonIgnoreProperties("secret") Map<String, Firm> firms) {}

    @ParameterizedTest
    @CsvSource({"notes", "firms"})
    void aMapOfWhichJacksonHidesKeysIsNotTestedAsAWhole(String map) {
        ObjectMapper mapper = new ObjectMapper();
        if (map.equals("notes")) {
            mapper.configOverride(Map.class).setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties("secret"));
        }
        QuerySpec query = QuerySetup.builder()
                .with(new JacksonSetup(mapper))
                .build()
                .parse("search[" + map + "]=null", Caller.anonymous());

        assertThatThrownBy(() -> query.applyTo(List.of(), Bag.class))
                .hasMessageContaining("cannot be tested as a whole");
    }
}
