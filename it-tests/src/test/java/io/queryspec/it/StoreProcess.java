package io.queryspec.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queryspec.jpa.support.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** The built {@code store.jar}, running in a process of its own. */
public final class StoreProcess implements AutoCloseable {
    final Http root;
    public final Http api;
    private final Process process;

    public StoreProcess(String heap, Map<String, String> environment) throws IOException {
        int port = freePort();
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-jar",
                "../examples/store/target/store.jar");
        builder.environment().keySet().removeAll(Set.of("STORE_DATA", "STORE_JDBC_URL"));
        builder.environment().putAll(environment);
        builder.environment().put("PORT", Integer.toString(port));
        process = builder.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(new File("target/store.log")))
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        root = new Http("http://127.0.0.1:" + port);
        api = new Http(root.base() + "/api");
        api.await("/genres", status -> status == 200, process::isAlive);
    }

    /** The environment for the database of this run; the store brings its own H2. */
    public static Map<String, String> onTestDatabase(Path data) {
        return TestDatabase.KIND.equals("h2")
                ? Map.of("STORE_DATA", data.toString())
                : Map.of("STORE_DATA", data.toString(), "STORE_JDBC_URL", TestDatabase.create());
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** The bytes that its heap holds after a full collection. */
    public long liveBytes() throws IOException {
        Process histogram = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        Long.toString(process.pid()),
                        "GC.class_histogram")
                .start();
        String total = new String(histogram.getInputStream().readAllBytes(), UTF_8).strip();
        return Long.parseLong(total.substring(total.lastIndexOf(' ') + 1));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
