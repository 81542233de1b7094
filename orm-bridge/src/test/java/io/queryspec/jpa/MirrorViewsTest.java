package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.QuerySpec;
import io.queryspec.annotation.From;
import io.queryspec.annotation.PathAlias;
import io.queryspec.annotation.TypeName;
import io.queryspec.annotation.ViewOf;
import io.queryspec.jpa.model.library.Author;
import io.queryspec.jpa.model.library.Binding;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.model.library.Chapter;
import io.queryspec.jpa.model.library.Dimensions;
import io.queryspec.jpa.model.library.Education;
import io.queryspec.jpa.model.library.Loan;
import io.queryspec.jpa.model.library.Moment;
import io.queryspec.jpa.model.library.Passport;
import io.queryspec.jpa.model.library.Payment;
import io.queryspec.jpa.model.library.Profile;
import io.queryspec.jpa.model.library.Review;
import io.queryspec.jpa.model.library.ReviewId;
import io.queryspec.jpa.model.library.Topic;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Views against their entities: the same answers, for the same statements. */
class MirrorViewsTest {
    private static final int REQUESTS = Integer.getInteger("test.requests", 150);

    @ViewOf(Author.class)
    @TypeName("author")
    @PathAlias(name = "mentorName", path = "mentor.name")
    public record AuthorView(
            long id,
            String name,
            Integer salary,
            String email,
            String card,
            ProfileView profile,
            AuthorView mentor,
            List<AuthorView> pupils,
            PassportView passport,
            List<BookView> books,
            List<Payment> payments,
            List<String> nicknames,
            String motto,
            Map<String, String> links,
            Map<String, BookView> shelves,
            String summary,
            int nicknameCount) {}

    @ViewOf(Profile.class)
    public record ProfileView(String city, BookView favourite, List<EducationView> education, String greeting) {}

    @ViewOf(Education.class)
    public record EducationView(String school, int startYear) {}

    @ViewOf(Passport.class)
    @TypeName("passport")
    public record PassportView(Long id, String serial, AuthorView holder) {}

    @ViewOf(Book.class)
    @TypeName("book")
    public record BookView(
            String isbn,
            String title,
            Integer pages,
            @From("listPrice") BigDecimal price,
            Binding cover,
            LocalDate released,
            Boolean signed,
            String shelfMark,
            List<String> keywords,
            Dimensions dimensions,
            AuthorView author,
            List<ChapterView> chapters,
            Set<TopicView> topics,
            List<ReviewView> reviews,
            List<LoanView> loans) {}

    @ViewOf(Chapter.class)
    @TypeName("chapter")
    public record ChapterView(Long id, String heading, Moment written) {}

    @ViewOf(Topic.class)
    @TypeName("topic")
    public record TopicView(UUID id, String label, List<BookView> books) {}

    @ViewOf(Review.class)
    @TypeName("review")
    public record ReviewView(ReviewId id, Integer stars, BookView book) {}

    @ViewOf(Loan.class)
    @TypeName("loan")
    public record LoanView(String branch, int ticket, LocalDate due, BookView book) {}

    @ViewOf(Author.class)
    public record Flat(
            long id,
            @From("profile.city") String city,
            @From("mentor.name") String mentorName,
            @From("mentor.mentor.name") String grandMentor,
            @From("profile.favourite.title") String favourite,
            @From("profile.favourite.pages") Integer favouritePages,
            @From("profile.favourite") Title favouriteBook,
            @From("mentor.books") List<Title> mentorsBooks,
            @From("books.count") int bookCount,
            @From("books.sum.pages") long pages,
            @From("books.max.released") LocalDate latest,
            List<Title> books) {}

    @ViewOf(Book.class)
    public record Title(
            String isbn,
            String title,
            @From("author.name") String by,
            @From("chapters.count") long chapters) {}

    @ViewOf(Review.class)
    public record ByParts(
            @From("id.isbn") String isbn, @From("id.serial") int serial, Integer stars) {}

    @ViewOf(ReviewId.class)
    public record Key(String isbn, int serial) {}

    @ViewOf(Review.class)
    public record ByKey(Key id, Integer stars) {}

    private static final Map<String, Class<?>> VIEWS =
            Map.of("authors", AuthorView.class, "books", BookView.class, "topics", TopicView.class);

    private static String answer(Fixture fixture, Class<?> view, String request) {
        Caller caller = request.startsWith("admin ") ? Caller.of("admin", "admin") : Caller.anonymous();
        try {
            QuerySpec query = fixture.setup.parse(request.substring(request.indexOf('?')), caller);
            return fixture.unit.read(
                    em -> JpaQuery.of(em, view.getAnnotation(ViewOf.class).value())
                            .as(view)
                            .list(query)
                            .toJson());
        } catch (QueryException e) {
            if (e.code() == Fault.Code.INTERNAL) {
                throw new AssertionError(request, e);
            }
            return e.code() + ": " + e.getMessage();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aViewOfEverythingGivesTheSameBytesForTheSameStatements(Provider provider) {
        Fixture fixture = Fixture.random(provider, 1);
        RandomQueries queries = new RandomQueries(17);
        int answered = 0;
        for (int i = 0; i < REQUESTS; i++) {
            String request = (i % 4 == 0 ? "admin " : "") + queries.request();
            Class<?> view = VIEWS.get(request.replaceAll("^admin |\\?.*", ""));
            if (view == null) {
                continue;
            }
            List<String> answers = new ArrayList<>();
            TestUnit.Traffic ofEntity =
                    fixture.unit.traffic(() -> answers.add(fixture.answer(Fixture.Engine.ROWS, request)));
            TestUnit.Traffic ofView = fixture.unit.traffic(() -> answers.add(answer(fixture, view, request)));
            answers.replaceAll(answer -> answer.replaceAll("\"next\":\"[^\"]+", "a cursor"));
            assertThat(answers.get(1)).as(request).isEqualTo(answers.get(0));
            assertThat(ofView.statements()).as(request).hasSameSizeAs(ofEntity.statements());
            answered += answers.get(0).contains("[{") ? 1 : 0;
        }
        assertThat(answered).as("answers that hold objects").isGreaterThan(REQUESTS / 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            fields=city,grandMentor,mentorName        → fields=profile(city),mentor(mentor(name),name)
            fields=favourite,favouritePages           → fields=profile(favourite(title,pages))
            fields=favouriteBook(title),favouritePages → fields=profile(favourite(title,pages))
            fields=bookCount                          → fields=books(count)
            fields=bookCount,latest,pages             → fields=books(count,max(released),sum(pages))
            fields=bookCount,books(title)             → fields=books(items(title),count)
            fields=bookCount,books(title,limit=1)     → fields=books(items(title),count,limit=1)
            fields=books(by,chapters)                 → fields=books(author(name),chapters(count))
            fields=mentorsBooks(title)                → fields=mentor(books(title))
            fields=count&search[books.by]=*a&search[bookCount]=>1 → fields=count&search[books.author.name]=*a&search[books.count]=>1
            sort=-pages,favourite                     → sort=-books.sum.pages,profile.favourite.title
            fields=by(mentorName(count,sum(bookCount))) → fields=by(mentor.name(count,sum(books.count)))
            """)
    void pathsCostWhatTheNestedSelectionDoes(String flat, String nested) {
        for (Provider provider : Provider.values()) {
            Fixture fixture = Fixture.random(provider, 1);
            List<String> answers = new ArrayList<>();
            TestUnit.Traffic ofEntity =
                    fixture.unit.traffic(() -> answers.add(fixture.answer(Fixture.Engine.ROWS, "authors?" + nested)));
            TestUnit.Traffic ofView = fixture.unit.traffic(() -> answers.add(answer(fixture, Flat.class, "?" + flat)));
            assertThat(answers).allMatch(answer -> answer.matches("[\\[{].*"));
            assertThat(words(ofView))
                    .as("%s: %s", provider, ofView.statements())
                    .containsExactlyInAnyOrderElementsOf(words(ofEntity));
            assertThat(ofView.rows()).isEqualTo(ofEntity.rows());
        }
    }

    @ParameterizedTest
    @EnumSource
    void dataThatTheCallerMayNotSeeChangesNoByte(Provider provider) {
        List<String> names = List.of(
                "city",
                "mentorName",
                "favourite",
                "favouritePages",
                "bookCount",
                "pages",
                "latest",
                "favouriteBook.chapters");
        int seenByAdmin = 0;
        for (String name : names) {
            for (String query : List.of(
                    "?fields=_all&sort=-" + name, "?fields=by(" + name + "(count))", "?search[" + name + "]=null")) {
                String one = answer(Fixture.random(provider, 1), Flat.class, query);
                assertThat(answer(Fixture.random(provider, 2), Flat.class, query))
                        .as(query)
                        .matches("[\\[{].*")
                        .isEqualTo(one);
                seenByAdmin += answer(Fixture.random(provider, 1), Flat.class, "admin " + query)
                                .equals(one)
                        ? 0
                        : 1;
            }
        }
        assertThat(seenByAdmin).isGreaterThan(names.size());
    }

    @ParameterizedTest
    @ValueSource(classes = {ByParts.class, ByKey.class})
    void aViewOfACompositeIdHasACursor(Class<?> view) {
        Fixture fixture = Fixture.random(Provider.HIBERNATE, 1);
        String cursor =
                answer(fixture, view, "?fields=next&sort=-stars&limit=3").replaceAll(".*:\"|\"}", "");
        assertThat(answer(fixture, view, "?sort=-stars&limit=3&after=" + cursor))
                .contains("serial")
                .isEqualTo(answer(fixture, view, "?sort=-stars&limit=3&skip=3"));
    }

    /** Of each statement, without its aliases and the order of its columns. */
    private static List<List<String>> words(TestUnit.Traffic traffic) {
        return traffic.statements().stream()
                .map(sql -> Stream.of(sql.replaceAll("\\d", "").split("[ ,]+"))
                        .sorted()
                        .toList())
                .toList();
    }
}
