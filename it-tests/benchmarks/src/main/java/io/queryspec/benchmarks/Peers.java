package io.queryspec.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.Result;
import io.queryspec.store.model.Track;
import jakarta.json.Json;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;

/** The workloads for each contestant, and the library without a database. */
public final class Peers {
    private static final String BASELINE = "JDBC";
    private static final String OURS = "QuerySpec, Hibernate " + org.hibernate.Version.getVersionString();

    public record Plain(
            int id,
            String name,
            String composer,
            int milliseconds,
            BigDecimal price,
            boolean explicit,
            LocalDate released) {}

    private Peers() {}

    static void run() throws SQLException, IOException, RunnerException {
        try (Database database = new Database()) {
            database.fill();
            run(database);
        }
    }

    /** Blaze-Persistence and Elide are built for Hibernate 6, and run only beside it. */
    private static void run(Database database) throws SQLException, IOException, RunnerException {
        WithQuerySpec ours = new WithQuerySpec(database.hibernate);
        Map<String, Contestant> contestants = new LinkedHashMap<>();
        contestants.put(BASELINE, new WithJdbc(database.pool));
        contestants.put(OURS, ours);
        contestants.put(OURS + ", compliant", new WithQuerySpec(database.compliant()));
        contestants.put(
                "QuerySpec, EclipseLink " + org.eclipse.persistence.Version.getVersion(),
                new WithQuerySpec(database.unit("store", "org.eclipse.persistence.jpa.PersistenceProvider", "none")));
        Map<String, Timed.Task> tasks = new LinkedHashMap<>();
        if (org.hibernate.Version.getVersionString().startsWith("6.")) {
            contestants.put("entity graph, DTOs, Yasson", new WithEntityGraph(database.hibernate));
            contestants.put("Blaze-Persistence", new WithBlaze(database.hibernate));
            contestants.put(
                    "Elide",
                    new WithElide(database.unit("elide", "org.hibernate.jpa.HibernatePersistenceProvider", "none")));
            addWithoutDatabase(ours.setup(), tasks);
        }
        contestants
                .keySet()
                .removeIf(name -> !name.equals(BASELINE)
                        && !name.equals(OURS)
                        && !name.matches(System.getProperty("peers", ".*")));
        for (Workload workload : Workload.values()) {
            for (Map.Entry<String, Contestant> each : contestants.entrySet()) {
                if (each.getValue().runs(workload)) {
                    checkSameData(each.getKey(), each.getValue(), requireNonNull(contestants.get(BASELINE)), workload);
                    tasks.put(
                            workload + each.getKey(),
                            number -> each.getValue().answer(workload, Workload.Call.number(number)));
                }
            }
        }
        report(contestants.keySet(), Timed.of(tasks));
    }

    private static void checkSameData(String name, Contestant contestant, Contestant baseline, Workload workload)
            throws SQLException, IOException {
        for (int number = 0; number < 5; number++) {
            JsonValue expected = parse(baseline.answer(workload, Workload.Call.number(number)));
            if (expected.toString().length() < 50
                    || !contestant
                            .data(workload, parse(contestant.answer(workload, Workload.Call.number(number))))
                            .equals(expected)) {
                throw new IllegalStateException(name + " and JDBC do not give the same data for " + workload
                        + ", or there is too little of it.");
            }
        }
    }

    static JsonValue parse(byte[] json) {
        try (JsonReader reader = Json.createReader(new ByteArrayInputStream(json))) {
            return reader.readValue();
        }
    }

    private static void addWithoutDatabase(QuerySetup setup, Map<String, Timed.Task> tasks) throws IOException {
        List<Plain> objects = IntStream.range(0, 1_000)
                .mapToObj(id -> new Plain(
                        id,
                        "Name " + id,
                        "Composer " + id,
                        id * 997,
                        BigDecimal.valueOf(id, 2),
                        id % 2 == 0,
                        LocalDate.ofEpochDay(id)))
                .toList();
        Supplier<Result<?>> projected = () ->
                setup.parse("fields=*,!type&limit=1000", Caller.anonymous()).applyTo(objects, Plain.class);
        if (!parse(WithQuerySpec.bytes(projected.get())).equals(parse(Dtos.json(objects)))) {
            throw new IllegalStateException("The library and Yasson do not write the same plain objects.");
        }
        tasks.put("project", number -> WithQuerySpec.bytes(projected.get()));
        tasks.put("yasson", number -> Dtos.json(objects));
        io.queryspec.internal.query.Target tracks =
                new io.queryspec.internal.query.Target(io.queryspec.internal.query.Target.Form.LIST, Track.class);
        tasks.put(
                "bind",
                number -> io.queryspec.internal.query.Query.of(
                                setup.parse(Workload.W1.query(Workload.Call.number(number)), Caller.anonymous()))
                        .plan(tracks));
    }

    private static void report(Set<String> contestants, Timed.Times times) {
        System.out.printf(
                "%n%-46s%s%n",
                "microseconds (multiple of JDBC)",
                Arrays.stream(Workload.values()).map("%18s"::formatted).collect(joining()));
        for (String name : contestants) {
            System.out.printf(
                    "%-46s%s%n",
                    name,
                    Arrays.stream(Workload.values())
                            .map(workload -> !times.has(workload + name)
                                    ? " ".repeat(18)
                                    : String.format(
                                            Locale.ROOT,
                                            "%10.0f (%5.2f)",
                                            times.micros(workload + name),
                                            times.ratio(workload + name, workload + BASELINE)))
                            .collect(joining()));
        }
        if (times.has("bind")) {
            System.out.printf(
                    Locale.ROOT,
                    "1,000 plain objects: %.0f us, %.2f of Yasson's time%n",
                    times.micros("project"),
                    times.ratio("project", "yasson"));
            System.out.printf(
                    Locale.ROOT,
                    "parsing and binding W1: %.1f us, %.1f%% of its time%n",
                    times.micros("bind"),
                    100 * times.ratio("bind", Workload.W1 + OURS));
        }
        System.out.println(Arrays.stream(Workload.values())
                .map(workload -> String.format(
                        Locale.ROOT,
                        "%s=%.2f",
                        workload,
                        contestants.stream()
                                .filter(name -> name.startsWith("QuerySpec"))
                                .mapToDouble(name -> times.ratio(workload + name, workload + BASELINE))
                                .reduce(earlier(workload), Math::max)))
                .collect(joining(" ", "ratios: ", "")));
    }

    /** The worst ratio in the JVM that had the other versions of the providers, from its last line. */
    private static double earlier(Workload workload) {
        Matcher ratio = Pattern.compile(workload + "=([\\d.]+)").matcher(System.getProperty("earlier", ""));
        return ratio.find() ? Double.parseDouble(ratio.group(1)) : 0;
    }
}
