package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.internal.settings.Setting;
import jakarta.json.Json;
import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The README and the manual against the product. */
class DocsIT {
    private static final Path ROOT = Path.of("..");
    private static StoreProcess store;

    @BeforeAll
    static void start() throws IOException {
        store = new StoreProcess("256m", Map.of());
    }

    @AfterAll
    static void stop() {
        store.close();
    }

    @TestFactory
    Stream<DynamicTest> everyShownAnswerIsTheStores() throws IOException {
        return found("```http\n(\\w+) (.*)\n(.+\n)?\n([^`]*)```")
                .map(example -> DynamicTest.dynamicTest(
                        example.group(2),
                        () -> assertThat(store.api
                                        .send(example.group(1), Http.escaped(example.group(2)), example.group(3))
                                        .json())
                                .hasToString(Json.createReader(new StringReader(example.group(4)))
                                        .readObject()
                                        .toString())));
    }

    @TestFactory
    Stream<DynamicTest> everyRequestInTheTextFindsSomething() throws IOException {
        return found("`GET (/[^`]+)`")
                .map(example -> example.group(1).replace("\\|", "|"))
                .map(url -> DynamicTest.dynamicTest(url, () -> {
                    Http.Answer answer = store.api.get(url, Http.as("admin"));
                    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
                    assertThat(answer.bare()).doesNotContain("items:[]");
                }));
    }

    @Test
    void everyJavaSnippetIsCompiled() throws IOException {
        String sources = squeezed(text(".java", "examples", "it-tests/src"));
        assertThat(found("```java\n([^`]*)```")
                        .map(block -> block.group(1))
                        .filter(code -> !sources.contains(squeezed(code))))
                .isEmpty();
    }

    @Test
    void everySettingIsListed() throws IOException, IllegalAccessException {
        String page = Files.readString(ROOT.resolve("docs/settings.md"));
        for (Field field : Setting.class.getFields()) {
            if (field.get(null) instanceof Setting<?> setting) {
                assertThat(page).contains("`" + setting.name() + "`");
            }
        }
    }

    /** Without comments and spaces, and without the {@code static} that a nested class needs. */
    private static String squeezed(String java) {
        return java.replaceAll("(?m)^\\s*(/\\*\\*|\\*|//).*|static (?=class)", "")
                .replaceAll("\\s", "");
    }

    private static Stream<MatchResult> found(String pattern) throws IOException {
        List<MatchResult> all = Pattern.compile(pattern)
                .matcher(text(".md", "README.md", "docs"))
                .results()
                .toList();
        assertThat(all).isNotEmpty();
        return all.stream();
    }

    private static String text(String suffix, String... places) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String place : places) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(place))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(suffix)).toList()) {
                    text.append(Files.readString(file));
                }
            }
        }
        return text.toString();
    }
}
