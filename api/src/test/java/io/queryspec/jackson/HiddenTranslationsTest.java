package io.queryspec.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.annotation.Translated;
import io.queryspec.internal.jackson.JacksonHints;
import io.queryspec.internal.reflect.Accessor;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The entries that Jackson leaves out of a translated map. */
class HiddenTranslationsTest {
    public static class Article {
        @Translated
        @JsonIgnoreProperties("en")
        public Map<String, String> note = Map.of("en", "Merger");

        @Translated
        @JsonIgnoreProperties("draft")
        public Map<String, String> title = Map.of("en", "News", "draft", "Merger");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lang=draft                      | [{note:null,title:News}]
            lang=*                          | [{note:{},title:{en:News}}]
            lang=en,draft                   | [{note:{},title:{en:News}}]
            lang=draft&search[title]=Merger | []
            search[note]=Merger             | []
            """)
    void noLanguageChoosesThem(String query, String expected) {
        for (String mapper : List.of("jsonb", "jackson")) {
            QuerySetup setup = QuerySetup.builder()
                    .set("mapper", mapper)
                    .set("envelope", "none")
                    .build();
            assertThat(setup.parse("fields=title,note&" + query, Caller.anonymous())
                            .applyTo(List.of(new Article()), Article.class)
                            .toJson()
                            .replace("\"", ""))
                    .isEqualTo(expected);
        }
    }

    @Test
    void theAnnotationHidesThemWithoutJackson() throws NoSuchFieldException {
        Accessor title = Accessor.of(Article.class.getField("title"), Article.class);
        assertThat(JacksonHints.INSTANCE.hiddenInside(Article.class, title).hidesEntry("draft"))
                .isTrue();
    }
}
