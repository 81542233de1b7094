package io.queryspec.jaxrs.internal.client;

import io.queryspec.Caller;
import io.queryspec.jaxrs.internal.deployment.Deployment;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.error.Problem;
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
import java.util.Comparator;
import java.util.List;

/**
 * Sends a request for {@code _client.ts} on to a resource method, where {@link ClientFilter} answers in the method's place. Most
 * applications learn who calls, and turn strangers away, in filters that run only once a method is matched.
 */
@PreMatching
@Priority(Priorities.USER + 4_000)
public final class ClientForwarder implements ContainerRequestFilter {
    /** The request property of a request that has been sent on. */
    static final String FORWARDED = ClientForwarder.class.getName();

    private static final String FILE = "_client.ts";

    private final Deployment deployment;

    public ClientForwarder(Deployment deployment) {
        this.deployment = deployment;
    }

    @Override
    public void filter(ContainerRequestContext request) {
        if (!request.getMethod().equals(HttpMethod.GET) || request.getProperty(RawQuery.UNESCAPED) != null) {
            return;
        }
        String path = "/" + request.getUriInfo().getPath(false);
        if (path.endsWith("/" + FILE)) {
            try {
                forward(
                        request,
                        path.substring(0, path.length() - FILE.length()).replaceAll("^/+|/+$", ""));
            } catch (RuntimeException e) {
                request.abortWith(Problem.of(e).response());
            }
        }
    }

    private void forward(ContainerRequestContext request, String folder) {
        List<ResourceMethod> described = deployment
                .endpoints()
                .all()
                .filter(endpoint -> endpoint.isRead()
                        && endpoint.method().path().isPresent()
                        && endpoint.layered(deployment.setup()).describesToAnybody())
                .map(Endpoint::method)
                .toList();
        if (described.isEmpty()) {
            return;
        }
        String target = folder.isEmpty() ? widest(described, new RequestCaller(request.getSecurityContext())) : folder;
        request.setProperty(FORWARDED, true);
        request.getHeaders().putSingle(HttpHeaders.ACCEPT, MediaType.WILDCARD);
        // With a query, a filter that caches by the URI does not take the module for that method's answer.
        request.setRequestUri(request.getUriInfo()
                .getBaseUriBuilder()
                .path(target)
                .replaceQuery(FILE)
                .build());
    }

    /** The path of the method that is surest to be reached, and whose filters vouch for the most others. */
    private static String widest(List<ResourceMethod> methods, Caller caller) {
        return methods.stream()
                .min(Comparator.<ResourceMethod, Boolean>comparing(method -> !method.admits(caller))
                        .thenComparing(method -> method.path().orElseThrow().contains("{"))
                        .thenComparing(method ->
                                -methods.stream().filter(method::hasFiltersOf).count())
                        .thenComparing(method -> method.path().orElseThrow()))
                .flatMap(ResourceMethod::path)
                .orElseThrow()
                .replaceAll("\\{[^}]*}", "1");
    }
}
