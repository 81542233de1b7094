package io.queryspec.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** HTTP clients that each send one request after another, on connections that they keep. */
final class Clients {

    static final int COUNT = 4;

    private Clients() {}

    /** Fails at any status but success. */
    static byte[] get(String url) throws IOException {
        try (InputStream body = URI.create(url).toURL().openStream()) {
            return body.readAllBytes();
        }
    }

    /** Answers a second, to all of them together. */
    static double throughput(Function<Workload.Call, String> url, Duration length) throws InterruptedException {
        long started = System.nanoTime();
        Callable<Integer> client = () -> {
            int answers = 0;
            while (System.nanoTime() - started < length.toNanos()) {
                get(url.apply(Workload.Call.number(answers++)));
            }
            return answers;
        };
        ExecutorService threads = Executors.newFixedThreadPool(COUNT);
        try {
            long answers = 0;
            for (Future<Integer> each : threads.invokeAll(Collections.nCopies(COUNT, client))) {
                answers += each.get();
            }
            return answers * 1e9 / (System.nanoTime() - started);
        } catch (ExecutionException e) {
            throw new IllegalStateException("A request failed.", e);
        } finally {
            threads.shutdown();
        }
    }
}
