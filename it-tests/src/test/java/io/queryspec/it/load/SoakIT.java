package io.queryspec.it.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.it.Http;
import io.queryspec.it.StoreObjects;
import io.queryspec.it.StoreProcess;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestDatabase;
import io.queryspec.jpa.support.TestUnit;
import io.queryspec.store.data.DataFolder;
import io.queryspec.store.model.Track;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random requests from several clients at once, against the store under 256 MB. The right answers are those of the
 * engine for objects in memory, which runs no SQL. {@code -Dsoak.requests} and {@code -Dsoak.seed} vary the run.
 */
class SoakIT {
    private static final int REQUESTS = Integer.getInteger("soak.requests", 400);
    private static final long SEED = Long.getLong("soak.seed", 1);
    private static final int CLIENTS = 6;
    private static final int ROUNDS = 4;
    private static final String TOO_LARGE = "too large for this database";
    private static final QuerySetup LISTS = QuerySetup.builder().build();
    private static final QuerySetup EXPORTS =
            QuerySetup.builder().set("max-limit", "*").build();

    /** The first round fills the caches. After it the heap differs by what they happen to hold. */
    private static final long MOST_GROWTH = 24L << 20;

    /** {@code content} is the code of an error, or else a digest of the body. */
    private record Outcome(Shapes.Request request, int status, String content, Duration time) {
        boolean isTooMuchForTheDatabase() {
            return status == 503 || content.equals(TOO_LARGE);
        }
    }

    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void theStoreStaysRightAndLevel(@TempDir Path folder) throws Exception {
        Path data = MadeUpData.writeTo(folder);
        Shapes shapes = new Shapes(SEED);
        List<Outcome> outcomes = new ArrayList<>();
        List<Long> heaps = new ArrayList<>();
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try (StoreProcess store = new StoreProcess("256m", StoreProcess.onTestDatabase(data))) {
            for (int round = 0; round < ROUNDS; round++) {
                List<Callable<Outcome>> requests = Stream.generate(shapes::next)
                        .limit(REQUESTS / ROUNDS)
                        .<Callable<Outcome>>map(request -> () -> ask(store.api, request))
                        .toList();
                for (Future<Outcome> outcome : clients.invokeAll(requests)) {
                    outcomes.add(outcome.get());
                }
                heaps.add(store.liveBytes());
            }
        } finally {
            clients.shutdownNow();
        }
        report(outcomes, heaps);
        assertThat(outcomes).filteredOn(outcome -> outcome.status() == 500).isEmpty();
        assertThat(outcomes).filteredOn(Outcome::isTooMuchForTheDatabase).hasSizeLessThan(REQUESTS / 20);
        assertThat(heaps).allMatch(heap -> heap < heaps.get(0) + MOST_GROWTH);
        // The library's own limit, and a second for the answer to arrive.
        assertThat(outcomes)
                .filteredOn(outcome -> outcome.time().toSeconds() > 30)
                .isEmpty();
        assertThat(wrong(outcomes, data)).isEmpty();
    }

    private static Outcome ask(Http api, Shapes.Request request) {
        long started = System.nanoTime();
        Http.Answer answer = api.get(request.url());
        Duration time = Duration.ofNanos(System.nanoTime() - started);
        return new Outcome(
                request,
                answer.status(),
                answer.status() == 200
                        ? digest(answer.body())
                        : answer.body().contains(TOO_LARGE)
                                ? TOO_LARGE
                                : answer.json().getJsonObject("error").getString("code"),
                time);
    }

    private static String digest(String body) {
        return UUID.nameUUIDFromBytes(body.getBytes(UTF_8)).toString();
    }

    private static List<Outcome> wrong(List<Outcome> outcomes, Path data) {
        try (TestUnit unit = new TestUnit("store", Provider.HIBERNATE)) {
            new DataFolder(data.toString()).load(unit::write);
            Map<Class<?>, List<?>> objects = StoreObjects.whole(unit);
            return outcomes.parallelStream()
                    .filter(outcome -> !outcome.isTooMuchForTheDatabase()
                            && !outcome.content().equals(right(outcome.request(), objects)))
                    .toList();
        }
    }

    @SuppressWarnings("unchecked") // each list is of its class
    private static <T> String right(Shapes.Request request, Map<Class<?>, List<?>> objects) {
        Class<T> type = (Class<T>) StoreObjects.types().get(request.list());
        try {
            return digest((type == Track.class ? EXPORTS : LISTS)
                    .parse(request.query(), Caller.anonymous())
                    .applyTo((List<T>) objects.get(type), type)
                    .toJson());
        } catch (QueryException e) {
            return "400." + e.code();
        }
    }

    private static void report(List<Outcome> outcomes, List<Long> heaps) {
        List<Outcome> byTime =
                outcomes.stream().sorted(Comparator.comparing(Outcome::time)).toList();
        System.out.printf(
                "Soak on %s, seed %d: statuses %s; median %d ms, slowest %d ms; heap after each round %s MB%n",
                TestDatabase.KIND,
                SEED,
                outcomes.stream().collect(groupingBy(Outcome::status, TreeMap::new, counting())),
                byTime.get(byTime.size() / 2).time().toMillis(),
                byTime.get(byTime.size() - 1).time().toMillis(),
                heaps.stream().map(heap -> heap >> 20).toList());
        byTime.subList(byTime.size() - 5, byTime.size())
                .forEach(outcome -> System.out.printf(
                        "  %d in %d ms: %.200s%n",
                        outcome.status(),
                        outcome.time().toMillis(),
                        outcome.request().url()));
    }
}
