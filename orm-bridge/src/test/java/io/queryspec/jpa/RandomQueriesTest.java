package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.QuerySpec;
import io.queryspec.jpa.Fixture.Engine;
import io.queryspec.jpa.model.Data;
import io.queryspec.jpa.model.RandomData;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.support.Explained;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RandomQueriesTest {
    private static final List<Engine> ENGINES = List.of(Engine.values());

    private static final int REQUESTS = Integer.getInteger("test.requests", 250);

    @ParameterizedTest
    @EnumSource
    void theEnginesGiveTheSameBytes(Provider provider) {
        Fixture fixture = Fixture.random(provider, 1);
        RandomQueries queries = new RandomQueries(11);
        int answered = 0;
        for (int i = 0; i < REQUESTS; i++) {
            String request = (i % 4 == 0 ? "admin " : "") + queries.request();
            List<String> fromMemory = new ArrayList<>();
            assertThat(fixture.unit
                            .traffic(() -> fromMemory.add(fixture.answer(Engine.MEMORY, request)))
                            .statements())
                    .as(request)
                    .isEmpty();
            assertThat(fixture.answer(Engine.ROWS, request))
                    .as("rows: %s", request)
                    .isEqualTo(fromMemory.get(0));
            assertThat(fixture.answer(Engine.ENTITIES, request))
                    .as("entities: %s", request)
                    .isEqualTo(fromMemory.get(0));
            answered += fromMemory.get(0).contains("[{") ? 1 : 0;
        }
        assertThat(answered).as("answers that hold objects").isGreaterThan(REQUESTS / 2);
    }

    @ParameterizedTest
    @EnumSource
    void dataThatTheCallerMayNotSeeChangesNoByte(Provider provider) {
        Fixture one = Fixture.random(provider, 1);
        Fixture other = Fixture.random(provider, 2);
        RandomQueries queries = new RandomQueries(12);
        int seenByAdmin = 0;
        for (int i = 0; i < REQUESTS; i++) {
            String request = queries.request();
            Engine engine = ENGINES.get(i % 3);
            assertThat(other.answer(engine, request))
                    .as("%s: %s", engine, request)
                    .isEqualTo(one.answer(engine, request));
            seenByAdmin += one.answer(Engine.MEMORY, "admin " + request)
                            .equals(other.answer(Engine.MEMORY, "admin " + request))
                    ? 0
                    : 1;
        }
        assertThat(seenByAdmin)
                .as("requests that do reach the hidden data, for one who may see it")
                .isGreaterThan(REQUESTS / 5);
    }

    @ParameterizedTest
    @EnumSource
    void walkingACursorGivesEachRowOnceAndInOrder(Provider provider) {
        Fixture fixture = Fixture.random(provider, 1);
        RandomQueries queries = new RandomQueries(13);
        int walked = 0;
        for (int i = 0; i < REQUESTS / 5; i++) {
            String request = queries.sorted() + "&lang=de";
            String whole = fixture.answer(Engine.MEMORY, request);
            if (whole.startsWith("[")) {
                // Each page comes from another engine, so the cursors are the same in all.
                Iterator<Engine> engines = Stream.iterate(i, page -> page + 1)
                        .map(page -> ENGINES.get(page % 3))
                        .iterator();
                assertThat(walk(request + "&limit=4", page -> fixture.answer(engines.next(), page)))
                        .as(request)
                        .isEqualTo(parse(whole));
                walked++;
            }
        }
        assertThat(walked).isGreaterThan(REQUESTS / 10);
    }

    @ParameterizedTest
    @EnumSource
    void aCursorGoesOnWhileRowsComeAndGo(Provider provider) {
        Fixture fixture = new Fixture(provider, () -> {
            Data data = new Data();
            IntStream.range(10, 40).forEach(n -> data.book("n" + n, "stays", n % 4 == 0 ? null : n % 3, null));
            return data;
        });
        AtomicInteger pages = new AtomicInteger();
        List<JsonValue> seen = walk("books?sort=-pages&limit=4", page -> {
            String answer = fixture.answer(Engine.ROWS, page);
            fixture.unit.write(em -> {
                // The row that the cursor points at goes, and one comes before it.
                JsonArray items = parse(answer).asJsonObject().getJsonArray("items");
                em.remove(em.find(
                        Book.class, items.getJsonObject(items.size() - 1).getString("isbn")));
                em.persist(new Data().book("a" + pages.incrementAndGet(), "new", 9, null));
            });
            return answer;
        });
        assertThat(seen)
                .map(book -> book.asJsonObject().getString("isbn"))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(10, 40).mapToObj(n -> "n" + n).toList());
        fixture.unit.close();
    }

    private static List<JsonValue> walk(String request, UnaryOperator<String> server) {
        List<JsonValue> all = new ArrayList<>();
        String after = "";
        do {
            JsonObject page = parse(server.apply(request + "&fields=items,next&after=" + after))
                    .asJsonObject();
            all.addAll(page.getJsonArray("items"));
            after = page.getString("next", null);
        } while (after != null && all.size() < 100);
        return all;
    }

    private static JsonValue parse(String json) {
        assertThat(json).matches("[\\[{].*");
        return Json.createReader(new StringReader(json)).readValue();
    }

    @ParameterizedTest
    @EnumSource
    void theIndexesThatExplainNamesCanBeMadeAndChangeNoByte(Provider provider) {
        Fixture fixture = new Fixture(provider, () -> new RandomData(1));
        RandomQueries queries = new RandomQueries(15);
        QuerySpec anonymous = fixture.setup.parse("", Caller.anonymous());
        int made = 0;
        try (TestUnit unit = fixture.unit) {
            for (int i = 0; i < REQUESTS / 3; i++) {
                String request = queries.request();
                String expected = fixture.answer(Engine.MEMORY, request);
                if (expected.startsWith("[") || expected.startsWith("{")) {
                    String[] parts = request.split("\\?", 2);
                    Supplier<List<String>> lacked =
                            () -> Explained.lackedIndexes(unit, Fixture.TYPES.get(parts[0]), anonymous, parts[1]);
                    for (String creation : lacked.get()) {
                        unit.execute(creation);
                        made++;
                    }
                    assertThat(lacked.get()).as(request).isEmpty();
                    assertThat(fixture.answer(Engine.ROWS, request)).as(request).isEqualTo(expected);
                }
            }
        }
        assertThat(made).isGreaterThan(5);
    }
}
