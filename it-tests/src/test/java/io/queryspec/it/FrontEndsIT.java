package io.queryspec.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Front ends against the store with the conformance data. It needs {@code -Dnode}, and Node.js with npm. */
@EnabledIfSystemProperty(named = "node", matches = ".*")
class FrontEndsIT {
    private static StoreProcess store;

    @BeforeAll
    static void start() throws IOException {
        store = new StoreProcess("256m", StoreProcess.onTestDatabase(Conformance.data()));
    }

    @AfterAll
    static void stop() {
        store.close();
    }

    @Test
    void kendosDataSourceGetsWhatItWouldCompute() throws Exception {
        assertThat(new NodeProject("kendo").test("data-source.test.js", Map.of("STORE_API", store.api.base())))
                .containsPattern("# pass [1-9]");
    }

    @Test
    void theManualsTypeScriptRuns() throws Exception {
        NodeProject project = new NodeProject("client");
        project.write("client.ts", store.api.get("/_client.ts").body());
        project.write(
                "main.ts",
                Pattern.compile("```ts\n(.*?)```", Pattern.DOTALL)
                        .matcher(Files.readString(Path.of("../docs/front-ends.md")))
                        .results()
                        .map(block -> block.group(1).replace("http://127.0.0.1:8080/api", store.api.base()))
                        .collect(joining()));
        project.compile("--strict", "--skipLibCheck", "--target", "es2022", "--module", "nodenext", "main.ts");
        assertThat(project.test("main.js", Map.of()))
                .containsPattern("Page 2 of [1-9]")
                .containsPattern("Rock [1-9]")
                .contains("400 bad-value");
    }

    @Test
    void theTypedClientCompilesAndGetsTheRightAnswers() throws Exception {
        assertThat(ClientRun.against(store.api)).containsPattern("# pass [1-9]");
    }
}
