package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.bind.annotation.JsonbTransient;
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
    }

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
}
