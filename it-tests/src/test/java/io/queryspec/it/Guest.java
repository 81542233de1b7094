package io.queryspec.it;

import io.queryspec.QuerySetup;
import jakarta.ws.rs.ext.ContextResolver;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpServerFactory;
import org.glassfish.jersey.server.ResourceConfig;

/** An application on Jersey and Grizzly, with what the library logs while it runs. */
public final class Guest implements AutoCloseable {

    public record Setup(QuerySetup setup) implements ContextResolver<QuerySetup> {
        @Override
        public QuerySetup getContext(Class<?> type) {
            return setup;
        }
    }

    public final Http api;
    private final HttpServer server;
    private final Logger logger = Logger.getLogger("io.queryspec");
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Handler handler = new StreamHandler() {
        @Override
        public synchronized void publish(LogRecord record) {
            log.add(record.getMessage());
            Stream.iterate(record.getThrown(), Objects::nonNull, Throwable::getCause)
                    .forEach(cause -> log.add(cause.toString()));
        }
    };

    /** Each component is a class, an instance or a {@link QuerySetup}. */
    public Guest(Object... components) {
        ResourceConfig application = new ResourceConfig();
        for (Object component : components) {
            application = component instanceof Class<?> type
                    ? application.register(type)
                    : application.register(component instanceof QuerySetup setup ? new Setup(setup) : component);
        }
        logger.setLevel(java.util.logging.Level.INFO);
        logger.setUseParentHandlers(false);
        logger.addHandler(handler);
        server = GrizzlyHttpServerFactory.createHttpServer(URI.create("http://127.0.0.1:0/"), application);
        api = new Http(
                "http://127.0.0.1:" + server.getListeners().iterator().next().getPort());
    }

    public String log() {
        return String.join("\n", log);
    }

    @Override
    public void close() {
        logger.removeHandler(handler);
        server.shutdownNow();
    }
}
