package io.queryspec.jaxrs.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queryspec.Caller;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jaxrs.internal.deployment.Deployment;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.http.RequestCaller;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Vetoed;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Answers a request that {@link ClientForwarder} has sent on, after the application's own filters. The method never runs. */
@Priority(Priorities.USER + 3_999)
@Vetoed // or Quarkus makes it a bean, for its @Context
public final class ClientFilter implements ContainerRequestFilter {
    private final Deployment deployment;

    @Context
    private ResourceInfo resource;

    public ClientFilter(Deployment deployment) {
        this.deployment = deployment;
    }

    @Override
    public void filter(ContainerRequestContext request) throws IOException {
        filter(request, resource);
    }

    public void filter(ContainerRequestContext request, ResourceInfo matched) throws IOException {
        if (request.getProperty(ClientForwarder.FORWARDED) == null) {
            return;
        }
        try {
            serve(request, matched, new RequestCaller(request.getSecurityContext()));
        } catch (RuntimeException e) {
            request.abortWith(Problem.of(e).response());
        }
    }

    private void serve(ContainerRequestContext request, ResourceInfo matched, Caller caller) throws IOException {
        ResourceMethod passed = deployment.endpoints().method(matched).orElseThrow();
        List<Route> routes = deployment
                .endpoints()
                .all()
                .filter(endpoint -> passed.hasFiltersOf(endpoint.method()))
                .flatMap(endpoint -> route(endpoint, caller).stream())
                .toList();
        if (routes.isEmpty()) {
            request.abortWith(Response.status(Response.Status.NOT_FOUND).build());
            return;
        }
        String base = request.getUriInfo().getBaseUri().getRawPath().replaceFirst("/$", "");
        // A browser shows plain text, where it would take the extension's own type for a video.
        request.abortWith(Response.ok(new ClientModule(routes).write(base).getBytes(UTF_8), "text/plain;charset=UTF-8")
                .header("X-Content-Type-Options", "nosniff")
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .build());
    }

    /** Empty for what is not described to this caller. */
    private Optional<Route> route(Endpoint endpoint, Caller caller) {
        Optional<String> path = endpoint.method().path();
        if (path.isEmpty()
                || !(endpoint.isRead() || endpoint.takesBody())
                || !endpoint.layered(deployment.setup()).describesTo(caller)
                || !endpoint.method().admits(caller)) {
            return Optional.empty();
        }
        Setup setup = deployment.setup(endpoint);
        Settings settings = endpoint.settings(setup);
        RequestPolicy policy =
                new RequestPolicy(settings, setup.rights(caller, caller::hasRole), endpoint.allowed(setup), null);
        return endpoint.describe(setup, policy)
                .map(description -> new Route(endpoint, path.get(), settings, description));
    }
}
