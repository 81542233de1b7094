package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import io.queryspec.jpa.model.library.Author;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.model.library.Payment;
import io.queryspec.jpa.model.library.Profile;
import io.queryspec.jpa.support.Provider;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake in a view is named, with its remedy. */
class ViewFitTest {
    public record Text(String value) {}

    public record Whole(int value) {}

    public record Texts(List<String> value) {}

    public enum Cover {
        NONE
    }

    public record Few(Cover value) {}

    public record Nested(Text value) {}

    @ViewOf(Payment.class)
    public record Paid(Long id) {}

    public record Other(Paid value) {}

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            Text   → titel                → Book has no property 'titel'. Name its path in @From, or have the mapper leave it out. The Java names there are [author,
            Whole  → authorId             → Book has no property 'authorId'. Name its path in @From, as author.id
            Text   → author..name         → Author has no property ''
            Text   → title.lower          → a path cannot go on to 'lower' inside a plain value or a map
            Text   → author.links.web     → a path cannot go on to 'web'
            Text   → cover                → 'cover' gives Binding, which is no String. Declare the property as Binding, and convert it in a getter.
            Whole  → listPrice            → 'listPrice' gives BigDecimal, which is no Integer
            Whole  → author               → 'author' gives Author, which is no Integer. Declare a view of it, or lead the path on to one of its values, as in author.id.
            Texts  → topics.label         → 'topics' is a list. End the path there and declare a List of views, or go on with topics.count
            Texts  → topics               → 'topics' gives Topic, which is no String. Declare the property as List<Topic>, or with a view in place of Topic.
            Few    → cover                → 'cover' gives Binding, of which Cover lacks [
            Whole  → reviews.sum.stars    → 'reviews.sum.stars' gives Long, which is no Integer
            Whole  → topics.max.label     → 'max' takes numbers and dates
            Whole  → author.pupils.max.nicknameCount → 'nicknameCount' is computed, converted or select-only
            Nested → author               → 'author' leads to Author, but Text is no view. Declare a class with @ViewOf(Author.class).
            Other  → author               → 'author' leads to Author, but Paid is a view of Payment
            """)
    void aPathOrATypeThatDoesNotFit(String view, String path, String message) throws ClassNotFoundException {
        QuerySetup.Builder setup = QuerySetup.builder().view(nested(view), Book.class, Map.of("value", path));
        assertThatThrownBy(setup::build).hasMessageContaining(view + ".value does not fit: " + message);
    }

    private static Class<?> nested(String name) throws ClassNotFoundException {
        return Class.forName(ViewFitTest.class.getName() + "$" + name);
    }

    @ViewOf(Author.class)
    public record Endless(String name, Endless mentor) {
        public String getLineage() {
            return mentor == null ? name : mentor.getLineage();
        }
    }

    @ViewOf(Author.class)
    public record WithEntity(Author mentor) {
        public Integer getPay() {
            return mentor.salary;
        }
    }

    @ViewOf(Author.class)
    public record OnGetter(String name) {
        @From("email")
        public String getMail() {
            return name + "@";
        }
    }

    @ViewOf(Author.class)
    public record WithRelationInside(Profile profile) {
        public String getTitle() {
            return profile.favourite.title;
        }
    }

    @ViewOf(Author.class)
    public static final class Uninitialized {
        public final String name;
        private final transient String prefix;

        Uninitialized(String prefix, String name) {
            this.prefix = prefix;
            this.name = name;
        }

        public String getText() {
            return prefix + name;
        }
    }

    @ViewOf(Author.class)
    public static sealed class Varied {}

    public static final class Variant extends Varied {}

    @ViewOf(Author.class)
    public interface Projection {
        String getName();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            Endless    → Endless.lineage does not fit: it reads 'mentor' of Endless, which leads back to Endless without end
            WithEntity → WithEntity.pay does not fit: it reads 'mentor' of WithEntity, which could show it what a caller may not see of Author
            OnGetter   → OnGetter.mail does not fit: a path on a getter that computes
            WithRelationInside → title does not fit: it reads 'profile' of WithRelationInside, which could show it
            Uninitialized → text does not fit: it reads the transient field 'prefix', which nothing would set
            Varied     → Varied has subtypes, but a view has one shape
            Projection → Projection cannot be a view. Declare a record
            """)
    void aViewThatCannotBeMade(String view, String message) throws ClassNotFoundException {
        Fixture fixture = Fixture.sample(Provider.HIBERNATE);
        Class<?> type = nested(view);
        assertThatThrownBy(() -> fixture.unit.read(
                        em -> JpaQuery.of(em, Author.class).as(type).list(fixture.setup.parse("", Caller.anonymous()))))
                .hasMessageContaining(message);
    }

    @Test
    void aDeclarationThatWouldDoNothingIsRefused() {
        assertThatThrownBy(() -> QuerySetup.builder().view(Text.class, Book.class, Map.of("valeu", "title")))
                .hasMessageContaining("has no property 'valeu'");
        assertThatThrownBy(() -> QuerySetup.builder().view(Paid.class, Book.class, Map.of()))
                .hasMessageContaining("has @ViewOf already");
    }
}
