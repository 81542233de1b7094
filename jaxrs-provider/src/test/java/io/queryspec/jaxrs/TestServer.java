package io.queryspec.jaxrs;

import io.queryspec.QuerySetup;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpServerFactory;
import org.glassfish.jersey.server.ResourceConfig;

/** Jersey on Grizzly, without CDI. The header {@code Role} gives a request its role. */
final class TestServer implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.OFF);
    }

    private final HttpServer server;

    public record Setup(QuerySetup setup) implements ContextResolver<QuerySetup> {
        @Override
        public QuerySetup getContext(Class<?> type) {
            return setup;
        }
    }

    @PreMatching
    public static final class Roles implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            String role = request.getHeaderString("Role");
            request.setSecurityContext((SecurityContext) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {SecurityContext.class},
                    (proxy, method, arguments) ->
                            method.getName().equals("isUserInRole") ? arguments[0].equals(role) : null));
        }
    }

    TestServer(Object... components) {
        this(application(components));
    }

    TestServer(ResourceConfig application) {
        server = GrizzlyHttpServerFactory.createHttpServer(URI.create("http://127.0.0.1:0/"), application);
    }

    private static ResourceConfig application(Object... components) {
        ResourceConfig application = new ResourceConfig(Roles.class);
        for (Object component : components) {
            application =
                    component instanceof Class<?> type ? application.register(type) : application.register(component);
        }
        return application;
    }

    String address() {
        return "http://127.0.0.1:" + server.getListeners().iterator().next().getPort();
    }

    /** A request is a method, a URL and perhaps a JSON body, with spaces between them. */
    HttpResponse<String> send(String request, String... headers) {
        String[] parts = request.split(" ", 3);
        HttpRequest.Builder builder = HttpRequest.newBuilder(URI.create(address() + parts[1].replace("^", "%5E")))
                .method(
                        parts[0],
                        parts.length > 2
                                ? HttpRequest.BodyPublishers.ofString(parts[2])
                                : HttpRequest.BodyPublishers.noBody())
                .header("Content-Type", "application/json");
        return CLIENT.sendAsync(
                        (headers.length > 0 ? builder.headers(headers) : builder).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    HttpResponse<String> post(String path, byte[] body, String... headers) {
        return CLIENT.sendAsync(
                        HttpRequest.newBuilder(URI.create(address() + path))
                                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                                .headers(headers)
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** The status and the body without its quotes. */
    String answer(String request, String... headers) {
        HttpResponse<String> response = send(request, headers);
        return (response.statusCode() + " " + response.body().replace("\"", "")).strip();
    }

    @Override
    public void close() {
        server.shutdownNow();
    }
}
