package io.queryspec.it.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.StoreProcess;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Requests that are all below the limits, and together larger than the store's 256 MB. */
class FloodIT {
    private static final String LARGE =
            "/tracks?limit=950&fields=genre(tracks(name,composer,milliseconds,bytes,price))";

    private static StoreProcess store;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        store = new StoreProcess("256m", StoreProcess.onTestDatabase(MadeUpData.writeTo(folder)));
    }

    @AfterAll
    static void stop() {
        store.close();
    }

    private static String many(int count, String separator, IntFunction<String> each) {
        return IntStream.range(0, count).mapToObj(each).collect(joining(separator));
    }

    private static void leaveLittleBehind(Stream<String> urls) throws IOException {
        long before = store.liveBytes();
        urls.forEach(url -> assertThat(store.api.get(url).status()).isEqualTo(200));
        assertThat(store.liveBytes() - before).isLessThan(32L << 20);
    }

    @Test
    void listsOfEveryLengthAreForgotten() throws IOException {
        leaveLittleBehind(IntStream.range(700, 1_000)
                .mapToObj(size -> "/tracks?limit=1&search[id]=" + many(size, "|", Integer::toString)));
    }

    @Test
    void searchesOfEveryShapeAreForgotten() throws IOException {
        Random random = new Random(1);
        List<String> operators = List.of(">", "<", ">>", "<<");
        leaveLittleBehind(Stream.generate(() ->
                        "/genres?limit=1&search[id]=" + many(150, "|", i -> operators.get(random.nextInt(4)) + i))
                .limit(700));
    }

    @Test
    void namesCannotMakeAnAnswerOfAnySize() {
        String url = "/tracks?limit=800&fields=genre(tracks(%s))";
        assertThat(store.api.get(url.formatted("n".repeat(4_000))).body())
                .contains("400.limit-exceeded", "max.name-length");
        assertThat(store.api.get(url.formatted(many(1_990, ",", i -> "n" + i))).body())
                .contains("400.limit-exceeded", "max.bytes");
    }

    @Test
    void clientsThatDoNotReadHoldLittleOfTheHeap() throws IOException {
        long before = store.liveBytes();
        List<Socket> idle = new ArrayList<>();
        try {
            for (int i = 0; i < 12; i++) {
                idle.add(store.api.open("GET", LARGE, null));
                assertThat(idle.get(i).getInputStream().readNBytes(12))
                        .asString(UTF_8)
                        .isEqualTo("HTTP/1.1 200");
            }
            assertThat(store.liveBytes() - before).isLessThan(32L << 20);
        } finally {
            for (Socket socket : idle) {
                socket.close();
            }
        }
    }

    @Test
    void aLongAcceptLanguageIsNoWish() {
        assertThat(store.api
                        .get("/genres/1?fields=title", "Accept-Language: en" + "-ab".repeat(1_000_000))
                        .bare())
                .isEqualTo("{result:{id:1,title:null}}");
    }

    @Test
    void twentyLargeAnswersAreMadeAtOnce() throws Exception {
        String alone = store.api.get(LARGE).body();
        assertThat(alone.length()).isGreaterThan(11_000_000);
        ExecutorService clients = Executors.newFixedThreadPool(20);
        try {
            Callable<Boolean> same = () -> store.api.get(LARGE).body().equals(alone);
            for (Future<Boolean> answer : clients.invokeAll(Collections.nCopies(20, same))) {
                assertThat(answer.get()).isTrue();
            }
        } finally {
            clients.shutdownNow();
        }
    }
}
