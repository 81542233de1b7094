package io.queryspec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The conformance cases, in the folder that {@code -Dconformance} names. */
public final class Conformance {
    private static final String FOLDER = System.getProperty("conformance", "");

    private static final List<String> BUILT = List.of("elements", "totals", "groups", "reports", "views", "habits");

    private Conformance() {}

    public static Path data() {
        Assumptions.assumeFalse(FOLDER.isEmpty(), "no conformance folder is named");
        return Path.of(FOLDER, "data");
    }

    /** Runs the released groups and those that have been built since, with their own runner. */
    public static void passes(String base, String... options) throws IOException, InterruptedException {
        passes(base, BUILT, options);
    }

    /** The same without the group that only a database can answer. */
    static void passesWithoutViews(String base) throws IOException, InterruptedException {
        passes(base, BUILT.stream().filter(group -> !group.equals("views")).toList());
    }

    private static void passes(String base, List<String> built, String... options)
            throws IOException, InterruptedException {
        run(base, List.of(options));
        run(
                base,
                Stream.of(
                                built,
                                List.of(
                                        "--cases",
                                        data().resolveSibling("wanted").toString()),
                                List.of(options))
                        .flatMap(List::stream)
                        .toList());
    }

    private static void run(String base, List<String> options) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of("python3", data().resolveSibling("run").toString(), base));
        command.addAll(options);
        Process runner = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(runner.getInputStream().readAllBytes(), UTF_8);
        System.out.print(output);
        assertThat(runner.waitFor()).as(output).isZero();
    }
}
