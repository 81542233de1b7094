package io.queryspec.it.quarkus;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A built application, running in a process of its own. */
final class QuarkusProcess implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("Listening on: (http://127\\.0\\.0\\.1:\\d+)\\s");

    private final Process process;
    private final Path log;

    QuarkusProcess(Path jar, Path log) throws IOException {
        this.log = log;
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        process = new ProcessBuilder(java, "-Xmx512m", "-XX:TieredStopAtLevel=1", "-jar", jar.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        Instant end = Instant.now().plus(Duration.ofMinutes(5));
        while (process.isAlive()
                && !LISTENING.matcher(log()).find()
                && Instant.now().isBefore(end)) {
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
    }

    String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Http at(String path) {
        Matcher address = LISTENING.matcher(log());
        assertThat(address.find()).as(this::log).isTrue();
        return new Http(address.group(1) + path);
    }

    /** The log of one that has stopped without opening its port. */
    String refusal() {
        try {
            assertThat(log()).doesNotContainPattern(LISTENING);
            assertThat(process.exitValue()).isNotZero();
            return log();
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
