package io.queryspec.benchmarks;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The store over HTTP on each server, beside hand-written JDBC in the same WAR; then an export in a small heap. */
final class Servers {

    private static final List<Workload> WORKLOADS = List.of(Workload.W1, Workload.W2);
    /** On 2 cores, WildFly's JIT compiler takes half of one for the first two minutes. */
    private static final int WARM_UP_ROUNDS = Integer.getInteger("warmup", 36);

    private static final int ROUNDS = Integer.getInteger("rounds", 9);
    private static final Duration TURN = Duration.ofSeconds(1);

    private Servers() {}

    static void run() throws IOException, SQLException, InterruptedException {
        Path war = war();
        List<Installation> servers = Stream.of(Installation.values())
                .filter(server -> server.name().matches("(?i)" + System.getProperty("peers", ".*")))
                .toList();
        try (Database database = new Database()) {
            database.fill();
            for (Installation server : servers) {
                server.during(war, database, "-Xmx512m", () -> compare(server));
            }
            database.generate(1_000, Export.TRACKS);
            for (Installation server : servers) {
                server.during(
                        war, database, Export.HEAP, () -> Export.time(server.name(), Installation.STORE + "/api"));
            }
        }
    }

    /** The store's own, with the baseline added, and told to keep the tables that it finds. */
    private static Path war() throws IOException {
        Path war = Files.copy(
                Path.of(System.getProperty("store.war")), Installation.FOLDER.resolve("store.war"), REPLACE_EXISTING);
        try (FileSystem files = FileSystems.newFileSystem(war)) {
            Path classes = files.getPath("WEB-INF/classes");
            Path unit = classes.resolve("META-INF/persistence.xml");
            Files.writeString(unit, Files.readString(unit).replace("drop-and-create", "none"));
            for (Class<?> type : Stream.of(JdbcApplication.class, WithJdbc.class, Contestant.class, Workload.class)
                    .flatMap(host -> Stream.of(host.getNestMembers()))
                    .toList()) {
                String name = type.getName().replace('.', '/') + ".class";
                Files.createDirectories(classes.resolve(name).getParent());
                try (InputStream code = type.getResourceAsStream("/" + name)) {
                    Files.copy(code, classes.resolve(name));
                }
            }
        }
        return war;
    }

    private static String ours(Workload workload, Workload.Call call) {
        return Installation.STORE + (workload == Workload.W1 ? "/api/tracks?" : "/api/albums?") + workload.query(call);
    }

    private static String baseline(Workload workload, Workload.Call call) {
        return Installation.STORE + "/jdbc/" + workload + "?id=" + call.id() + "&skip=" + call.skip();
    }

    /** Answers a second, in one round. */
    private record Round(double baseline, double ours) {
        double ratio() {
            return ours / baseline;
        }
    }

    private static void compare(Installation server) throws IOException, InterruptedException {
        for (Workload workload : WORKLOADS) {
            checkSameData(workload);
        }
        Map<Workload, List<Round>> rounds = new EnumMap<>(Workload.class);
        for (int number = -WARM_UP_ROUNDS; number < ROUNDS; number++) {
            for (Workload workload : WORKLOADS) {
                Round round = new Round(
                        Clients.throughput(call -> baseline(workload, call), TURN),
                        Clients.throughput(call -> ours(workload, call), TURN));
                if (number >= 0) {
                    rounds.computeIfAbsent(workload, unused -> new ArrayList<>())
                            .add(round);
                }
            }
        }
        rounds.forEach((workload, all) -> {
            Round median = all.stream()
                    .sorted(Comparator.comparingDouble(Round::ratio))
                    .toList()
                    .get(ROUNDS / 2);
            System.out.printf(
                    Locale.ROOT,
                    "%-8s %s, %d clients: %5.0f answers a second, JDBC %5.0f (%.2f)%n",
                    server,
                    workload,
                    Clients.COUNT,
                    median.ours(),
                    median.baseline(),
                    median.ratio());
        });
    }

    private static void checkSameData(Workload workload) throws IOException {
        Workload.Call call = Workload.Call.number(1);
        JsonValue expected = Peers.parse(Clients.get(baseline(workload, call)));
        if (expected.asJsonArray().isEmpty()
                || !expected.equals(Peers.parse(Clients.get(ours(workload, call)))
                        .asJsonObject()
                        .getValue("/result/items"))) {
            throw new IllegalStateException("The store and JDBC do not give the same data for " + workload + ".");
        }
    }
}
