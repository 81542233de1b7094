package io.queryspec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Kendo's own DataSource against the store with the conformance data. It needs {@code -Dnode}, and Node.js with npm. */
@EnabledIfSystemProperty(named = "node", matches = ".*")
class KendoIT {
    @Test
    void theDataSourceGetsWhatItWouldCompute() throws Exception {
        run(Map.of(), "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund");
        try (StoreProcess store = new StoreProcess("256m", StoreProcess.onTestDatabase(Conformance.data()))) {
            assertThat(run(Map.of("STORE_API", store.api.base()), "node", "--test-reporter=tap", "data-source.test.js"))
                    .containsPattern("# pass [1-9]");
        }
    }

    private static String run(Map<String, String> environment, String... command)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(new File("src/test/kendo"))
                .redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
