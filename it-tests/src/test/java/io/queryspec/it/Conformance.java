package io.queryspec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** The conformance cases, in the folder that {@code -Dconformance} names. */
public final class Conformance {
    private static final String FOLDER = System.getProperty("conformance", "");

    private Conformance() {}

    public static Path data() {
        Assumptions.assumeFalse(FOLDER.isEmpty(), "no conformance folder is named");
        return Path.of(FOLDER, "data");
    }

    /** Runs all groups, with their own runner. */
    public static void passes(String base, String... options) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of("python3", data().resolveSibling("run").toString(), base));
        command.addAll(List.of(options));
        Process runner = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(runner.getInputStream().readAllBytes(), UTF_8);
        System.out.print(output);
        assertThat(runner.waitFor()).as(output).isZero();
    }
}
