package io.queryspec.it;

import io.queryspec.jpa.support.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** The built {@code store.jar}, running in a process of its own. */
final class StoreProcess implements AutoCloseable {
    final Http root;
    final Http api;
    private final Process process;

    StoreProcess(String heap, Map<String, String> environment) throws IOException {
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
    static Map<String, String> onTestDatabase(Path data) {
        return TestDatabase.KIND.equals("h2")
                ? Map.of("STORE_DATA", data.toString())
                : Map.of("STORE_DATA", data.toString(), "STORE_JDBC_URL", TestDatabase.create());
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
