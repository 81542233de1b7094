package io.queryspec.store.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.queryspec.store.api.StoreApplication;
import io.queryspec.store.data.Seeder;
import jakarta.enterprise.inject.spi.Extension;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.grizzly.http.server.NetworkListener;
import org.glassfish.grizzly.threadpool.ThreadPoolConfig;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpContainer;
import org.glassfish.jersey.server.ContainerFactory;
import org.glassfish.jersey.server.ResourceConfig;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;

/** Starts the store on 127.0.0.1. */
public final class Main {
    private static final int THREADS = 16;
    private static final int MOST_QUEUED_BYTES = 256 << 10;
    private static final int WRITE_TIMEOUT_SECONDS = 10;

    /** Above the library's own limit, so that it is the one to refuse a long query, and says why. */
    private static final int LONGEST_REQUEST_HEAD = 4 << 20;

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (System.getProperty("java.util.logging.config.file") == null) {
            LogManager.getLogManager()
                    .readConfiguration(new ByteArrayInputStream(
                            "handlers=java.util.logging.ConsoleHandler\n.level=WARNING\norg.glassfish.jersey.message.level=SEVERE\norg.glassfish.jersey.server.wadl.level=SEVERE"
                                    .getBytes(UTF_8)));
        }
        String port = requireNonNullElse(System.getenv("PORT"), "8080");
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65_535) {
            throw new IllegalArgumentException("PORT is a number up to 65535, not '" + port + "'.");
        }
        Weld weld = new Weld().disableDiscovery().addPackages(StoreApplication.class, Seeder.class, Main.class);
        ServiceLoader.load(Extension.class).forEach(weld::addExtension);
        try (WeldContainer container = weld.initialize()) {
            HttpServer server = server(Integer.parseInt(port));
            server.start();
            greet("http://127.0.0.1:" + server.getListener("store").getPort());
            while (container.isRunning()) {
                Thread.sleep(1_000);
            }
        }
    }

    private static HttpServer server(int port) {
        NetworkListener listener = new NetworkListener("store", "127.0.0.1", port);
        listener.setMaxHttpHeaderSize(LONGEST_REQUEST_HEAD);
        listener.getTransport()
                .setWorkerThreadPoolConfig(ThreadPoolConfig.defaultConfig()
                        .setCorePoolSize(THREADS)
                        .setMaxPoolSize(THREADS));
        // Grizzly would queue megabytes in the heap for each client that does not read.
        listener.setMaxPendingBytes(MOST_QUEUED_BYTES);
        listener.getTransport().setWriteTimeout(WRITE_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        HttpServer server = new HttpServer();
        server.addListener(listener);
        GrizzlyHttpContainer jersey = ContainerFactory.createContainer(
                GrizzlyHttpContainer.class, ResourceConfig.forApplicationClass(StoreApplication.class));
        server.getServerConfiguration().addHttpHandler(new ContainerHandler(jersey), "/api");
        server.getServerConfiguration().addHttpHandler(new FrontPage(), "/");
        return server;
    }

    private static void greet(String address) {
        System.out.printf("""
                The store is running. Explore it at %1$s/ or try:
                  %1$s/api/albums?fields=items(title,artist(name),tracks(name)),count&search[artist.name]=^led&sort=-title&limit=5&limit.tracks=3
                  %1$s/api/employees/1?fields=fullName,reports(^)
                  %1$s/api/root?fields=genres(title),invoices(count,sum(total))&lang=it
                """, address);
    }
}
