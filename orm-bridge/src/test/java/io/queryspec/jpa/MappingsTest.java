package io.queryspec.jpa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.jpa.support.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases of {@code mappings.txt}, through each engine on each provider. */
class MappingsTest {
    static Stream<Arguments> cases() throws IOException {
        List<String> lines;
        try (InputStream in = MappingsTest.class.getResourceAsStream("/mappings.txt")) {
            lines = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        }
        return Arrays.stream(Provider.values())
                .flatMap(provider -> IntStream.range(0, lines.size() / 2)
                        .mapToObj(i -> Arguments.of(
                                provider, lines.get(2 * i), lines.get(2 * i + 1).strip())));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("cases")
    void everyEngineGivesTheWrittenAnswer(Provider provider, String request, String expected) {
        for (Fixture.Engine engine : Fixture.Engine.values()) {
            String answer = Fixture.sample(provider).answer(engine, request);
            if (expected.startsWith("[") || expected.startsWith("{")) {
                assertThat(answer.replace("\"", ""))
                        .as("%s %s %s", provider, engine, request)
                        .isEqualTo(expected);
            } else {
                assertThat(answer).as("%s %s %s", provider, engine, request).startsWith(expected);
            }
        }
    }
}
