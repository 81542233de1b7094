package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Subtypes that nothing has told the library of, in a list that is declared as their supertype. */
class UnnamedSubtypesTest {
    private static final String SECRET = "hunter2";

    public static class Note {
        public int id = 1;

        public boolean isDraft() {
            return true;
        }

        public String getText() {
            return SECRET;
        }

        public Author getAuthor() {
            return new Author();
        }

        @JsonbTypeAdapter(Stars.class)
        public String getCode() {
            return SECRET;
        }
    }

    public static class Author {
        public String mail = SECRET;
    }

    public static class Stars implements JsonbAdapter<Object, String> {
        @Override
        public String adaptToJson(Object value) {
            return "stars";
        }

        @Override
        public Object adaptFromJson(String json) {
            return json;
        }
    }

    public static class Masking extends Note {
        @Override
        @JsonbTypeAdapter(Stars.class)
        public String getText() {
            return SECRET;
        }

        @Override
        @JsonIgnoreProperties("mail")
        public Author getAuthor() {
            return new Author();
        }

        @Override
        public String getCode() {
            return "";
        }
    }

    @JsonbTypeAdapter(Stars.class)
    public static class Adapted extends Note {}

    public static class Memo extends Note {
        @Override
        @JsonbTransient
        public boolean isDraft() {
            return true;
        }
    }

    private static String answer(QuerySetup.Builder setup, String query, Note note) {
        return setup.set("envelope", "none")
                .build()
                .parse(query, Caller.anonymous())
                .applyTo(List.of(note), Note.class)
                .toJson()
                .replace("\"", "");
    }

    private static QuerySetup.Builder ruled(Condition condition) {
        return QuerySetup.builder().with(RowRule.of(Note.class, caller -> condition));
    }

    @Test
    void aRuleReadsWhatTheSubtypeHides() {
        Condition draft = Condition.equal("draft", true);
        assertThat(answer(ruled(draft.negate()), "fields=text", new Memo())).isEqualTo("[]");
        assertThat(answer(ruled(draft), "fields=text", new Memo())).contains(SECRET);
    }

    private static String count(String path, String value, Note note) {
        return answer(QuerySetup.builder(), "fields=count&search[" + path + "]=" + value, note);
    }

    @Test
    void aSearchDoesNotFindWhatTheSubtypeMasks() {
        assertThat(count("text", SECRET, new Masking())).isEqualTo("{count:0}");
        assertThat(count("author.mail", SECRET, new Masking())).isEqualTo("{count:0}");
        assertThat(count("text", SECRET, new Adapted())).isEqualTo("{count:0}");
    }

    @Test
    void itFindsWhatBothTypesShowAlike() {
        assertThat(count("code", "stars", new Masking())).isEqualTo("{count:1}");
        assertThat(count("author.mail", SECRET, new Memo())).isEqualTo("{count:1}");
    }

    public interface Coded {
        Object getValue();
    }

    public static class Coupon implements Coded {
        @Override
        public Adapted getValue() {
            return new Adapted();
        }
    }

    @Test
    void itFindsAnAdaptedClassBehindObject() {
        assertThat(QuerySpec.parse("search[value]=stars&fields=value")
                        .applyTo(List.of(new Coupon()), Coded.class)
                        .toJson())
                .contains("stars");
    }

    public static class Letter extends Note {}

    public static class Copying implements JsonbAdapter<Letter, Letter> {
        @Override
        public Letter adaptToJson(Letter letter) {
            return new Letter();
        }

        @Override
        public Letter adaptFromJson(Letter json) {
            return json;
        }
    }

    @Test
    void itFindsWhatAnAdaptersCopyInherits() {
        QuerySpec query = QuerySetup.builder()
                .jsonb(new JsonbConfig().withAdapters(new Copying()))
                .build()
                .parse("fields=count&search[text]=" + SECRET, Caller.anonymous());
        assertThat(query.applyTo(List.of(new Letter()), Letter.class).toJson()).contains("1");
        assertThat(query.applyTo(List.of(new Letter()), Note.class).toJson()).contains("0");
    }
}
