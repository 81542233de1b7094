package io.queryspec.jaxrs.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.queryspec.Caller;
import io.queryspec.internal.settings.Setting;
import io.queryspec.jaxrs.internal.deployment.Deployment;
import io.queryspec.jaxrs.internal.http.RawQuery;
import io.queryspec.jaxrs.internal.http.RequestCaller;
import jakarta.annotation.Priority;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves the explorer at {@code _explorer} below the application's path. A feature cannot add a resource portably. */
@PreMatching
@Priority(Priorities.USER + 4_000)
public final class Explorer implements ContainerRequestFilter {
    private static final String LIST = "_explorer/endpoints";
    private static final String PAGE = "_explorer";
    private static final String FOLDER = "explorer/";
    /** No dot or slash in a name, so that no path leads out of the page's folder. */
    private static final Pattern FILE = Pattern.compile("_explorer/([a-z-]{1,40}\\.(?:js|css))");

    private static final Map<String, String> MEDIA_TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

    private final Deployment deployment;

    public Explorer(Deployment deployment) {
        this.deployment = deployment;
    }

    @Override
    public void filter(ContainerRequestContext request) throws IOException {
        if (!request.getMethod().equals(HttpMethod.GET) || request.getProperty(RawQuery.UNESCAPED) != null) {
            return;
        }
        String given = request.getUriInfo().getPath(false);
        String path = given.startsWith("/") ? given.substring(1) : given;
        String file = fileAt(path);
        if (file == null && !path.equals(LIST)) {
            return;
        }
        Caller caller = new RequestCaller(request.getSecurityContext());
        if (deployment.setup().settings().get(Setting.EXPLORER).includes(caller)) {
            request.abortWith((file == null ? endpoints(caller) : file(file))
                    .header("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
                    .header("X-Content-Type-Options", "nosniff")
                    .header(HttpHeaders.CACHE_CONTROL, "no-store")
                    .build());
        }
    }

    private static @Nullable String fileAt(String path) {
        if (path.equals(PAGE)) {
            return FOLDER + "explorer.html";
        }
        Matcher named = FILE.matcher(path);
        return named.matches() && Explorer.class.getResource(FOLDER + named.group(1)) != null
                ? FOLDER + named.group(1)
                : null;
    }

    private Response.ResponseBuilder endpoints(Caller caller) {
        List<String> paths = deployment
                .endpoints()
                .all()
                .filter(endpoint -> endpoint.isRead()
                        && endpoint.target() != null
                        && endpoint.layered(deployment.setup()).describesTo(caller)
                        && endpoint.method().admits(caller))
                .flatMap(endpoint -> endpoint.method().path().stream())
                .distinct()
                .sorted()
                .toList();
        return Response.ok(
                DescriptionJson.JSON
                        .createArrayBuilder(paths)
                        .build()
                        .toString()
                        .getBytes(UTF_8),
                MediaType.APPLICATION_JSON_TYPE);
    }

    private static Response.ResponseBuilder file(String name) throws IOException {
        try (InputStream in = requireNonNull(Explorer.class.getResourceAsStream(name))) {
            return Response.ok(
                    in.readAllBytes(), MEDIA_TYPES.get(name.substring(name.indexOf('.') + 1)) + ";charset=UTF-8");
        }
    }
}
