package io.queryspec.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queryspec.store.model.Track;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.RunnerException;

/** The same requests on 100,000 and on 1,000,000 tracks of 1,000 albums, and an export of the million in a small heap. */
final class Growth {
    private static final String PAGE = "fields=name,album(title)&sort=name&limit=50";

    private Growth() {}

    static void run() throws IOException, SQLException, RunnerException, InterruptedException {
        try (Database small = new Database();
                Database large = new Database()) {
            small.generate(1_000, 100_000);
            large.generate(1_000, Export.TRACKS);
            Map<String, Timed.Task> tasks = new LinkedHashMap<>();
            add("small", small, 100_000, tasks);
            add("large", large, Export.TRACKS, tasks);
            Timed.Times times = Timed.of(tasks);
            for (String task : List.of(
                    "a page by indexed sort", "a cursor page at the far end", "the top 3 children of 50 parents")) {
                System.out.printf(
                        Locale.ROOT,
                        "%-36s %7.0f us, then %7.0f us (%.2f)%n",
                        task,
                        times.micros("small" + task),
                        times.micros("large" + task),
                        times.ratio("large" + task, "small" + task));
            }
            export(large);
        }
    }

    private static void add(String size, Database database, int tracks, Map<String, Timed.Task> tasks)
            throws IOException {
        WithQuerySpec ours = new WithQuerySpec(database.hibernate);
        String cursor = Peers.parse(ours.list(Track.class, "fields=next&sort=name&limit=1&skip=" + (tracks - 100)))
                .asJsonObject()
                .getString("next");
        tasks.put(size + "a page by indexed sort", number -> ours.list(Track.class, PAGE + "&skip=" + number % 20));
        tasks.put(size + "a cursor page at the far end", number -> ours.list(Track.class, PAGE + "&after=" + cursor));
        tasks.put(
                size + "the top 3 children of 50 parents",
                number -> ours.answer(Workload.W3, Workload.Call.number(number)));
    }

    private static void export(Database database) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                Export.HEAP,
                "-jar",
                System.getProperty("store.jar"));
        builder.environment().putAll(Map.of("PORT", "0", "STORE_JDBC_URL", database.pool.getJdbcUrl()));
        Process store = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        try {
            String address = store.inputReader(UTF_8)
                    .lines()
                    .flatMap(line ->
                            Pattern.compile("http://[\\d.:]+").matcher(line).results())
                    .findFirst()
                    .orElseThrow()
                    .group();
            Export.time("store.jar", address + "/api");
        } finally {
            store.destroyForcibly().waitFor();
        }
    }
}
