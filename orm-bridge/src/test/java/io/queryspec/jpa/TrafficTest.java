package io.queryspec.jpa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Caller;
import io.queryspec.Fault;
import io.queryspec.Page;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jpa.Fixture.Engine;
import io.queryspec.jpa.model.Data;
import io.queryspec.jpa.model.library.Author;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit.Traffic;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts statements and rows at the JDBC level. Author 1 has 10,000 books, the other 199 have five, and all form one tree of mentors. */
@ParameterizedClass
@EnumSource(Provider.class)
class TrafficTest {
    private static final Map<Provider, Fixture> FIXTURES = new EnumMap<>(Provider.class);

    private final Fixture fixture;
    private String answer;

    TrafficTest(Provider provider) {
        fixture = FIXTURES.computeIfAbsent(provider, unused -> new Fixture(provider, TrafficTest::data));
    }

    private static Data data() {
        Data data = new Data();
        for (int id = 1; id <= 200; id++) {
            Author author = data.author(
                    id,
                    "Author " + id,
                    "City",
                    id == 1 ? null : data.all(Author.class).get(id / 2 - 1));
            author.nicknames.add("N" + id);
            for (int book = 0; book < (id == 1 ? 10_000 : 5); book++) {
                data.book("%03d-%05d".formatted(id, book), "Title " + book, book, author);
            }
        }
        return data;
    }

    private Traffic rows(String request) {
        return fixture.unit.traffic(() -> answer = fixture.answer(Engine.ROWS, request));
    }

    private long occurrences(String text) {
        return Pattern.compile(text, Pattern.LITERAL).matcher(answer).results().count();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 199})
    void statementsFollowTheShapeAndNotTheRows(int limit) {
        Traffic traffic = rows(
                "authors?fields=items(name,mentor(name),books(title)),count&search[mentor.name]=^auth&sort=-name&limit.books=3&limit="
                        + limit);
        assertThat(occurrences("\"title\"")).isEqualTo(limit * 3L);
        assertThat(traffic.statements()).hasSize(3);
        assertThat(traffic.rows()).isEqualTo(limit + 1 + limit * 3);
    }

    @Test
    void onlyTheSelectedColumnsAreRead() {
        List<String> statements = rows("admin books?fields=title").statements();
        assertThat(statements).hasSize(1);
        assertThat(statements.get(0).toLowerCase(Locale.ROOT).replaceAll(" as a\\d+|\\w+\\.| ", ""))
                .startsWith("selectisbn,titlefrombook");
    }

    @Test
    void aCountReadsNoRows() {
        Traffic traffic = rows("books?fields=count");
        assertThat(answer).isEqualTo("{\"count\":10995}");
        assertThat(traffic.statements()).hasSize(1);
        assertThat(traffic.rows()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            books?fields=by(author.profile.city)                                            → 1 → 1
            books?fields=by(pages(count,sum(pages),limit=3))                                → 1 → 3
            books?fields=by(author(key(name,mentor(name)),count,sort=-count,limit=5))       → 2 → 10
            books?fields=by(author(key(name),count,limit=5))                                → 1 → 5
            books?fields=by(author(key(name),by(pages(limit=2)),limit=4))                   → 2 → 12
            authors?fields=by(books.pages(count,limit=2),nicknames(limit=7))                → 2 → 9
            authors?fields=books(by(pages(limit=2)))&limit=5                                → 2 → 15
            authors?fields=books(by(pages(limit=2)))&limit=199                              → 2 → 597
            authors?fields=books(by(author(key(name),limit=1)))&limit=199                   → 2 → 398
            authors?search[books._some.pages]=3&search[books._some.title]=*3&limit=9        → 1 → 9
            authors?sort=-books.sum.pages&search[books.avg.pages]=>1&limit=9                → 1 → 9
            """)
    void theDatabaseGroupsAndAddsUpAndReadsOnlyWhatIsShown(String request, int statements, int rows) {
        Traffic traffic = rows(request);
        assertThat(answer).contains(request.contains("by(") ? "\"key\":" : "\"id\":");
        assertThat(traffic.statements()).hasSize(statements);
        assertThat(traffic.rows()).isEqualTo(rows);
    }

    @Test
    void aGridsGroupsTakeAStatementForEachLevel() {
        QuerySetup grid = fixture.setup.toBuilder().set("envelope", "grid").build();
        Traffic traffic = fixture.unit.traffic(() -> answer = fixture.answer(
                Engine.ROWS,
                "books?take=2&group[0][field]=author.name&group[0][aggregates][0][field]=pages&group[0][aggregates][0][aggregate]=max&group[1][field]=pages",
                grid));
        assertThat(answer)
                .contains("\"value\":\"Author 1\",\"hasSubgroups\":true,\"aggregates\":{\"pages\":{\"max\":9999}}");
        assertThat(traffic.statements()).hasSize(4);
        assertThat(traffic.rows()).isEqualTo(2 + 1 + 1 + 2);
    }

    @Test
    void aPageThatShowsTheTotalNeedsNoCount() {
        assertThat(rows("authors?fields=items(books(items,count)),count&skip=198")
                        .statements())
                .hasSize(2);
        assertThat(answer).endsWith("\"count\":5}}],\"count\":200}");
    }

    @ParameterizedTest
    @CsvSource({"limit=1&limit.books=3, 4", "limit=4&limit.books=3, 16", "limit=2&limit.books=3&skip.books=9000, 8"})
    void aNestedLimitReachesTheDatabase(String window, int rows) {
        assertThat(rows("authors?fields=books(title)&sort.books=-pages&" + window)
                        .rows())
                .isLessThanOrEqualTo(rows);
        assertThat(answer).contains(window.contains("skip") ? "Title 999\"" : "Title 9999");
    }

    @Test
    void aRecursionTakesAStatementForEachLevelAndStopsAtAnEmptyOne() {
        assertThat(rows("authors?fields=name,pupils(^)&depth=*&limit=1").statements())
                .hasSize(1 + 8);
        assertThat(occurrences("\"name\"")).isEqualTo(200);
    }

    @Test
    void manyOwnersGoInChunksThatEveryDatabaseTakes() {
        QuerySetup wide = fixture.setup.toBuilder().set("max-limit", "5000").build();
        Traffic traffic =
                fixture.unit.traffic(() -> fixture.answer(Engine.ROWS, "admin books?fields=topics&limit=2500", wide));
        assertThat(traffic.statements())
                .hasSize(1 + 3)
                .allSatisfy(sql ->
                        assertThat(sql.chars().filter(c -> c == '?').count()).isLessThanOrEqualTo(1_003));
    }

    @Test
    void theObjectBudgetStopsTheDatabaseToo() {
        QuerySetup tight = fixture.setup.toBuilder().set("max.objects", "300").build();
        Traffic traffic = fixture.unit.traffic(() -> answer =
                fixture.answer(Engine.ROWS, "authors?fields=books(author(books))&limit=200&limit.books=1000", tight));
        assertThat(answer).startsWith("limit-exceeded").contains("max.objects");
        assertThat(traffic.rows()).isEqualTo(301);
    }

    @Test
    @Timeout(60)
    void aStatementHasATimeout() {
        QuerySpec query = fixture.setup.toBuilder()
                .set("max.statement-seconds", "1")
                .build()
                .parse("", Caller.anonymous());
        JpaQuery.Restriction<Book> endless = (book, criteria, cb) -> {
            Subquery<String> pairs = criteria.subquery(String.class);
            Root<Book> one = pairs.from(Book.class);
            Root<Book> other = pairs.from(Book.class);
            return cb.exists(pairs.select(one.get("isbn"))
                    .where(
                            cb.gt(one.get("pages"), other.get("pages")),
                            cb.gt(other.get("pages"), book.get("pages")),
                            cb.equal(
                                    cb.function(
                                            "LEAST",
                                            Integer.class,
                                            one.get("pages"),
                                            other.get("pages"),
                                            book.get("pages")),
                                    -1)));
        };
        assertThatThrownBy(() -> fixture.unit.read(
                        em -> JpaQuery.of(em, Book.class).where(endless).list(query)))
                .isInstanceOfSatisfying(
                        QueryException.class, e -> assertThat(e.code()).isEqualTo(Fault.Code.TIMEOUT))
                .hasMessageContaining("max.statement-seconds");
        assertThat(rows("books?fields=count").rows()).isEqualTo(1);
    }

    @Test
    void aMalformedQueryRunsNoStatement() {
        assertThat(rows("authors?fields=name(").statements()).isEmpty();
        assertThat(rows("authors?fields=name&sort.books=titel").statements()).isEmpty();
        assertThat(answer).isEqualTo("unknown-property: book has no property 'titel'. Did you mean 'title'?");
    }

    @Test
    void aClientsValuesAreBoundAndNeverWrittenIntoTheSql() {
        Traffic traffic = rows(
                "authors?fields=motto,books(count)&lang=zzq&sort=motto&search[name]=zzq|*zzq|^zzq|~zzq|/zzq/|>zzq|!zzq&search[motto]=!zzq"
                        + "&search.books[pages]=!77177&search[books.count]=<77177&filters={\"field\":\"name\",\"operator\":\"neq\",\"value\":\"zzq\",\"ignoreCase\":true}");
        assertThat(answer).startsWith("[{");
        assertThat(traffic.statements()).hasSize(3).noneMatch(sql -> sql.contains("zzq") || sql.contains("77177"));
    }

    @Test
    void gettersLoadTheirEntitiesAndWhatTheyReadInBatches() {
        int few =
                rows("authors?fields=card,nicknameCount&limit=20").statements().size();
        assertThat(occurrences("\"nicknameCount\":1")).isEqualTo(20);
        assertThat(few).isLessThanOrEqualTo(8);
        assertThat(rows("authors?fields=card,nicknameCount&limit=200").statements())
                .hasSizeLessThanOrEqualTo(few);
    }

    @Test
    void aDefensiveCopyStaysOnTheFastPath() {
        assertThat(rows("authors?fields=books(title)&search[books.pages]=4&limit=50&limit.books=1")
                        .statements())
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 199})
    void returnedEntitiesLoadTheirLazyRelationsInBatches(int limit) {
        List<Author> detached = fixture.detached(Author.class);
        QuerySpec query = fixture.setup.parse(
                "fields=name,books(title,topics),nicknames&search[books.pages]=4&sort=books.count&limit=" + limit,
                Caller.anonymous());
        // The first read of a unit also asks whether its tables have row security.
        answer = query.applyTo(detached, Author.class).toJson();
        Traffic traffic = fixture.unit.traffic(
                () -> answer = query.applyTo(detached, Author.class).toJson());
        assertThat(occurrences("\"title\"")).isEqualTo(limit * 5L);
        assertThat(traffic.statements())
                .as("the search, the sort and three lists")
                .hasSize(5);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 150})
    void managedEntitiesComeWithTheirSelectedRelations(int limit) {
        QuerySpec query =
                fixture.setup.parse("fields=books(title),nicknames&skip=1&limit=" + limit, Caller.anonymous());
        fixture.unit.read(em -> {
            // On Hibernate, a query now gives a proxy for this one.
            em.getReference(Author.class, 3L);
            List<Page<Author>> page = new ArrayList<>();
            assertThat(fixture.unit
                            .traffic(
                                    () -> page.add(JpaQuery.of(em, Author.class).entities(query)))
                            .statements())
                    .hasSizeLessThanOrEqualTo(12);
            assertThat(page.get(0).total()).isEqualTo(200);
            assertThat(page.get(0).items()).hasSize(limit).allMatch(em::contains);
            Traffic later = fixture.unit.traffic(() -> assertThat(page.get(0).items())
                    .allMatch(author -> author.getBooks().size() == 5 && author.getNicknameCount() == 1));
            assertThat(later.statements()).isEmpty();
            return null;
        });
    }

    @Test
    void anExportIsReadInPagesAfterItsEntityManagerHasClosed() {
        QuerySetup exports = fixture.setup.toBuilder()
                .set("max-limit", "*")
                .set("max.objects", "3000")
                .build();
        QuerySpec query =
                exports.parse("fields=items(pages,author(name)),count&sort=-pages&skip=5&limit=*", Caller.anonymous());
        List<Result<?>> result = new ArrayList<>();
        assertThat(fixture.unit
                        .traffic(() -> result.add(fixture.unit.read(
                                em -> JpaQuery.of(em, Book.class).list(query))))
                        .rows())
                .isLessThan(1_100);
        JsonObject export =
                Json.createReader(new StringReader(result.get(0).toJson())).readObject();
        List<JsonObject> items = export.getJsonArray("items").getValuesAs(JsonObject.class);
        assertThat(export.getInt("count")).isEqualTo(10_995);
        assertThat(items.stream().map(book -> book.getString("isbn")).distinct().count())
                .isEqualTo(10_990);
        assertThat(items).hasSize(10_990).map(book -> -book.getInt("pages")).isSorted();
        assertThat(fixture.unit.connectionsInUse()).isZero();
    }

    @Test
    void anExportThatFailsHalfWayLeavesNoValidJsonAndNoConnection() {
        QuerySetup exports = fixture.setup.toBuilder()
                .set("max-limit", "*")
                .set("max.export-objects", "5000")
                .build();
        Result<?> result =
                fixture.unit.read(em -> JpaQuery.of(em, Book.class).list(exports.parse("limit=*", Caller.anonymous())));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThatThrownBy(() -> result.writeTo(out)).hasMessageContaining("max.export-objects");
        assertThat(out.toString(UTF_8)).startsWith("[{").doesNotEndWith("]");

        OutputStream gone = OutputStream.nullOutputStream();
        assertThatThrownBy(() -> {
                    gone.close();
                    result.writeTo(gone);
                })
                .isInstanceOf(IOException.class);
        assertThat(fixture.unit.connectionsInUse()).isZero();
    }

    @Test
    void anExportLimitsWhatStandsUnderOneObject() {
        QuerySetup exports = fixture.setup.toBuilder().set("max-limit", "*").build();
        assertThat(fixture.answer(Engine.ROWS, "authors?limit=*&fields=books&limit.books=*", exports))
                .startsWith("limit-exceeded")
                .contains("max.export-objects-each");
    }
}
