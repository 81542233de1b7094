package io.queryspec.jpa;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.annotation.DataRoot;
import io.queryspec.jpa.Fixture.Engine;
import io.queryspec.jpa.model.Data;
import io.queryspec.jpa.model.library.Author;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.model.library.Loan;
import io.queryspec.jpa.model.library.LoanId;
import io.queryspec.jpa.model.library.Payment;
import io.queryspec.jpa.model.library.Review;
import io.queryspec.jpa.model.library.ReviewId;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestDatabase;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.AttributeNode;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Subgraph;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(Provider.class)
class JpaQueryTest {
    @DataRoot
    record Everything(List<Author> authors, List<Book> books) {}

    public record Offer(String label, Book book, List<Author> fans) {}

    private final Provider provider;
    private final Fixture fixture;

    JpaQueryTest(Provider provider) {
        this.provider = provider;
        this.fixture = Fixture.sample(provider);
    }

    private QuerySpec query(String text) {
        return fixture.setup.parse(text, Caller.anonymous());
    }

    private String answer(Function<EntityManager, Result<?>> work) {
        return bare(fixture.unit.read(work));
    }

    private static String bare(Result<?> result) {
        return result.toJson().replace("\"", "");
    }

    @Test
    void findTakesEveryKindOfId() {
        ReviewId review = new ReviewId();
        review.isbn = "a";
        review.serial = 3;
        LoanId loan = new LoanId();
        loan.branch = "west";
        loan.ticket = 1;
        assertThat(answer(em -> JpaQuery.of(em, Review.class).find(review, query("fields=stars"))))
                .isEqualTo("{id:{isbn:a,serial:3},stars:4}");
        assertThat(answer(em -> JpaQuery.of(em, Loan.class).find(loan, query("fields=due"))))
                .isEqualTo("{branch:west,ticket:1,due:2024-03-05}");
        assertThat(answer(em -> JpaQuery.of(em, Payment.class).find(3L, query("fields=part"))))
                .isEqualTo("{id:3,type:instalment,part:2}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"c", "missing"})
    void aDeniedObjectIsLikeAMissingOne(String isbn) {
        assertThatThrownBy(() -> answer(em -> JpaQuery.of(em, Book.class).find(isbn, query(""))))
                .isInstanceOfSatisfying(
                        QueryException.class,
                        e -> assertThat(e.faults())
                                .containsExactly(new Fault(Fault.Code.NOT_FOUND, "", "There is no such object.")));
    }

    @Test
    void theServersOwnConditionsMayNameHiddenProperties() {
        QuerySpec query = query("fields=items,count&limit=1");
        assertThat(answer(em -> JpaQuery.of(em, Author.class)
                        .where(Condition.isNull("salary"))
                        .list(query)))
                .isEqualTo("{items:[{id:2}],count:2}");
        assertThat(answer(em -> JpaQuery.of(em, Author.class)
                        .where((root, criteria, cb) -> cb.like(root.get("card"), "41%"))
                        .list(query)))
                .isEqualTo("{items:[{id:1}],count:1}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fields=items,count&limit=1", "search[name]=Cy"})
    void aRestrictionWithoutAPredicateRestrictsNothing(String text) {
        assertThat(answer(em -> JpaQuery.of(em, Author.class)
                        .where((root, criteria, cb) -> null)
                        .list(query(text))))
                .contains("id:")
                .isEqualTo(answer(em -> JpaQuery.of(em, Author.class).list(query(text))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "fields=items,count&limit=1", "search[name]=Cy", "search[name]=!Cy", "fields=by(name)"})
    void aConditionThatARestrictionSetsOnTheQueryHolds(String text) {
        JpaQuery.Restriction<Author> own = (root, criteria, cb) -> {
            Subquery<String> cards = criteria.subquery(String.class);
            Path<String> card = cards.from(Author.class).get("card");
            return root.get("card").in(cards.select(card).where(cb.like(card, "41%")));
        };
        JpaQuery.Restriction<Author> other = (root, criteria, cb) -> {
            criteria.where(cb.isNotNull(root.get("name")));
            return null;
        };
        List<JpaQuery.Restriction<Author>> setting = List.of(
                (root, criteria, cb) -> {
                    criteria.where(own.toPredicate(root, criteria, cb));
                    return null;
                },
                (root, criteria, cb) -> {
                    criteria.where(own.toPredicate(root, criteria, cb));
                    return cb.conjunction();
                },
                (root, criteria, cb) ->
                        criteria.where(own.toPredicate(root, criteria, cb)).getRestriction(),
                (root, criteria, cb) -> cb.and(
                        criteria.where(own.toPredicate(root, criteria, cb)).getRestriction(),
                        cb.isNotNull(root.get("name"))));
        String expected = answer(em -> JpaQuery.of(em, Author.class).where(own).list(query(text)));
        for (JpaQuery.Restriction<Author> each : setting) {
            assertThat(answer(em -> JpaQuery.of(em, Author.class).where(each).list(query(text))))
                    .isEqualTo(expected);
            assertThat(answer(em -> JpaQuery.of(em, Author.class)
                            .where(each)
                            .where(other)
                            .list(query(text))))
                    .isEqualTo(expected);
        }
    }

    @Test
    void anEmptyAlternativeAdmitsNothingAndItsNegationAll() {
        QuerySpec query = query("fields=count");
        assertThat(answer(em -> JpaQuery.of(em, Author.class)
                        .where((root, criteria, cb) -> cb.disjunction())
                        .list(query)))
                .isEqualTo("{count:0}");
        assertThat(answer(em -> JpaQuery.of(em, Author.class)
                        .where((root, criteria, cb) -> cb.disjunction().not())
                        .list(query)))
                .isEqualTo(answer(em -> JpaQuery.of(em, Author.class).list(query)));
    }

    @Test
    void aRootOfAllDataHasRootLists() {
        assertThat(answer(em -> JpaQuery.root(
                        em,
                        Everything.class,
                        query("fields=authors(name),books(count)&limit.authors=1&sort.authors=-name"))))
                .isEqualTo("{authors:[{id:3,name:Cy}],books:{count:3}}");
    }

    @Test
    void theGraphHasTheSelectedAttributesAndNoHiddenOne() {
        EntityGraph<Author> graph =
                fixture.unit.read(em -> JpaQuery.of(em, Author.class).graph(query("fields=name,salary,books(title)")));
        assertThat(graph.getAttributeNodes())
                .extracting(node -> node.getAttributeName())
                .containsExactlyInAnyOrder("id", "name", "books");
        AttributeNode<?> books = graph.getAttributeNodes().stream()
                .filter(node -> node.getAttributeName().equals("books"))
                .findFirst()
                .orElseThrow();
        Subgraph<?> inner = books.getSubgraphs().values().iterator().next();
        assertThat(inner.getAttributeNodes())
                .extracting(node -> node.getAttributeName())
                .containsExactlyInAnyOrder("isbn", "title");
    }

    @Test
    void valuesOnAReturnedEntityAreWrittenAsTheyAre() {
        Author ann = fixture.unit.read(em -> em.find(Author.class, 1L));
        ann.name = "Changed";
        assertThat(bare(query("fields=name,books(title),nicknameCount").applyTo(ann)))
                .isEqualTo("{id:1,books:[{isbn:a,title:The Sea},{isbn:b,title:The Sky}],name:Changed,nicknameCount:3}");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGetterSeesTheReturnedValuesAndTheRelationsThatWereNotLoaded(boolean halfLoaded) {
        Author ann = fixture.unit.read(em -> {
            Author found = em.find(Author.class, 1L);
            assertThat(halfLoaded ? found.getBooks().size() : 2).isEqualTo(2);
            return found;
        });
        ann.title = "Dr ";
        ann.name = "Changed";
        assertThat(bare(query("fields=summary").applyTo(ann))).isEqualTo("{id:1,summary:Dr Changed 3}");
    }

    @Test
    void aGetterThatConvertsIsCalledAndItsEagerRelationsAreNotLoadedRowByRow() {
        Fixture many = Fixture.random(provider, 1);
        TestUnit.Traffic traffic = many.unit.traffic(() ->
                assertThat(many.answer(Engine.ROWS, "payments?fields=batch")).contains("\"batch\":7}"));
        // Without weaving, EclipseLink also loads the lazy to-ones of subtypes at once.
        assertThat(traffic.statements()).hasSizeLessThanOrEqualTo(provider == Provider.HIBERNATE ? 2 : 60);
    }

    @Test
    void noManagedEntityOrCollectionIsChanged() {
        TestUnit.Traffic traffic = fixture.unit.traffic(() -> fixture.unit.write(em -> {
            Book sea = em.find(Book.class, "a");
            assertThat(sea.chapters).hasSize(3);
            assertThat(bare(query("fields=chapters(heading,limit=1,sort=-heading),reviews(count)")
                            .applyTo(sea)))
                    .isEqualTo("{isbn:a,chapters:[{id:1,heading:Ashore}],reviews:{count:2}}");
            assertThat(sea.chapters)
                    .extracting(chapter -> chapter.heading)
                    .containsExactly("Aboard", "Adrift", "Ashore");
            assertThat(fixture.unit.factory().getPersistenceUnitUtil().isLoaded(sea, "reviews"))
                    .isFalse();
        }));
        assertThat(traffic.statements()).allMatch(sql -> sql.regionMatches(true, 0, "select", 0, 6));
    }

    @Test
    void aProxyIsWrittenAsTheRealSubtype() {
        Payment proxy = fixture.unit.read(em -> em.getReference(Payment.class, 3L));
        assertThat(bare(query("fields=*").applyTo(List.of(proxy), Payment.class)))
                .isEqualTo(
                        "[{id:3,type:instalment,amount:30,batch:7,payee:{id:2,type:author},corrects:{id:2,type:transfer},reference:a,part:2}]");
    }

    @Test
    void entitiesInsidePlainObjectsAreLoadedAndGuarded() {
        List<Offer> offers = fixture.unit.read(em -> Stream.of("a", "c")
                .map(isbn -> new Offer(isbn, em.getReference(Book.class, isbn), em.find(Author.class, 1L).pupils))
                .toList());
        assertThat(bare(query("fields=book(title),fans(name)&sort=book.title").applyTo(offers, Offer.class)))
                .isEqualTo("[{book:{isbn:a,title:The Sea},fans:[{id:2,name:Bob}]},{book:null,fans:[{id:2,name:Bob}]}]");
    }

    @Test
    void passthroughEndsCyclesAndKeepsTheRules() {
        QuerySetup passthrough =
                fixture.setup.toBuilder().set("passthrough", "true").build();
        for (Engine engine : Engine.values()) {
            assertThat(fixture.answer(engine, "rooms?search[code]=c", passthrough)
                            .replace("\"", ""))
                    .isEqualTo(
                            "[{code:c,parts:[],storey:2,within:{code:a,parts:[{code:d,parts:[],storey:9,within:{code:a,type:room}},{code:c,type:room}],storey:3}}]");
            assertThat(fixture.answer(engine, "topics?", passthrough)).doesNotContain("books");
        }
    }

    @Test
    void pathsBeyondTheJoinsThatADatabaseTakesStillWork() {
        List<String> paths = IntStream.range(0, 16)
                .mapToObj(bits -> IntStream.range(0, 4)
                                .mapToObj(i -> (bits >> i & 1) == 0 ? "mentor." : "passport.holder.")
                                .collect(joining())
                        + "name")
                .toList();
        String request = "authors?sort=" + String.join(",", paths)
                + paths.stream().map(path -> "&search[" + path + "]=!Bob").collect(joining());
        assertThat(fixture.answer(Engine.ROWS, request))
                .isEqualTo(fixture.answer(Engine.MEMORY, request))
                .startsWith("[{");
    }

    @Test
    @Timeout(20)
    void aPatternThatBacktracksDoesNotHoldTheThread() {
        Fixture aaa = new Fixture(provider, () -> {
            Data data = new Data();
            data.book("a", "a".repeat(200) + "!", 1, null);
            data.book("b", "aaa", 1, null);
            return data;
        });
        for (Engine engine :
                TestDatabase.KIND.equals("mariadb") ? List.of(Engine.MEMORY) : List.of(Engine.ROWS, Engine.MEMORY)) {
            assertThat(aaa.answer(engine, "books?search[title]=/^(.*a){25}$/|/^(a|aa)%2B$/"))
                    .isEqualTo("[{\"isbn\":\"b\"}]");
        }
        aaa.unit.close();
    }

    @Test
    void anApplicationCanPlugInItsOwnFullText() {
        FullText exact = (cb, text, words) -> cb.equal(text, words);
        QuerySetup own = fixture.setup.toBuilder().with(exact).build();
        assertThat(fixture.answer(Engine.ROWS, "books?search[title]=~The Sea|~Sky", own))
                .isEqualTo("[{\"isbn\":\"a\"}]");
    }

    @Test
    void ofSeveralUnitsAnEntityIsReadFromItsOwn() {
        Fixture other = Fixture.random(provider, 1);
        QuerySetup both = QuerySetup.builder()
                .with(new JpaUnit(fixture.unit.factory()))
                .with(new JpaUnit(other.unit.factory()))
                .build();
        QuerySpec query = both.parse("fields=count", Caller.anonymous());
        assertThat(bare(other.unit.read(em -> JpaQuery.of(em, Author.class).list(query))))
                .isEqualTo("{result:{count:12}}");
        assertThat(answer(em -> JpaQuery.of(em, Author.class).list(query))).isEqualTo("{result:{count:3}}");
        QuerySpec books = both.parse("fields=books", Caller.anonymous());
        String right = "{result:{id:1,books:[{isbn:a},{isbn:b}]}}";
        assertThat(answer(em -> books.applyTo(em.find(Author.class, 1L)))).isEqualTo(right);
        Author detached = fixture.unit.read(em -> em.find(Author.class, 1L));
        assertThat(bare(books.applyTo(detached))).isEqualTo(right);
    }

    @Test
    void theTestsRunOnTheDatabaseThatTheProfileNames() {
        assertThat(fixture.unit.url()).startsWith("jdbc:" + TestDatabase.KIND + ":");
    }
}
