package io.queryspec.jaxrs.internal.quarkus;

import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.queryspec.QueryException;
import io.queryspec.jaxrs.internal.client.ClientFilter;
import io.queryspec.jaxrs.internal.client.ClientForwarder;
import io.queryspec.jaxrs.internal.deployment.Deployment;
import io.queryspec.jaxrs.internal.deployment.FilterCheck;
import io.queryspec.jaxrs.internal.deployment.ResolverLookup;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.error.OwnMappers;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.error.QueryExceptionMapper;
import io.queryspec.jaxrs.internal.filter.AnswerFilter;
import io.queryspec.jaxrs.internal.filter.MethodFilters;
import io.queryspec.jaxrs.internal.filter.QueryFilter;
import io.queryspec.jaxrs.internal.filter.RequestStart;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import io.queryspec.jaxrs.internal.tools.Explorer;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jboss.resteasy.reactive.server.mapping.RuntimeResource;

/** Does for Quarkus REST what a feature's providers do elsewhere. */
final class RestApplication {
    private record Key(Class<?> resource, Method method) {}

    private final RestDeployment server;
    private final Deployment deployment;
    private final RequestStart start;
    private final Explorer explorer;
    private final ClientForwarder forwarder;
    private final ClientFilter client;
    private final Map<Key, Optional<MethodFilters>> methods = new ConcurrentHashMap<>();

    private RestApplication(RestDeployment server) {
        this.server = server;
        this.deployment = new Deployment(new ResolverLookup(server.providers()), server::components);
        this.start = new RequestStart(deployment);
        this.explorer = new Explorer(deployment);
        this.forwarder = new ClientForwarder(deployment);
        this.client = new ClientFilter(deployment);
    }

    /** Checks the resources, and stops the start for a mistake. */
    static void start() {
        Instance<RestFilters> filters = CDI.current().select(RestFilters.class);
        RestDeployment server = RestDeployment.current();
        if (filters.isUnsatisfied()) {
            FilterCheck.refuseAll(
                    "Quarkus has left out the library's beans. Exclude nothing of io.queryspec in quarkus.arc.");
            return;
        }
        RestApplication application = new RestApplication(server);
        server.acceptQueryBodies();
        server.resources().forEach(application::admit);
        application.prepare();
        filters.get().serve(application);
    }

    private void admit(RuntimeResource resource) {
        if (filters(resource.getLazyMethod()).filter(MethodFilters::isOptedIn).isPresent()) {
            RestChain.of(resource).moveQueryFilterLast();
        }
    }

    /** The first request would do it on the event loop. */
    private void prepare() {
        ManagedContext scope = Arc.container().requestContext();
        scope.activate();
        try {
            start.prepare();
        } finally {
            scope.terminate();
        }
    }

    /** Empty for a locator, and for a method without JAX-RS's annotations, as in a Spring controller. */
    private Optional<MethodFilters> filters(ResourceInfo resource) {
        return methods.computeIfAbsent(
                new Key(resource.getResourceClass(), resource.getResourceMethod()),
                unused -> deployment
                        .admit(resource, server::components)
                        .map(method -> new MethodFilters(method, deployment)));
    }

    void start(RestRequest request) {
        start.filter(request);
    }

    void tools(RestRequest request) throws IOException {
        explorer.filter(request);
        if (!request.isAborted()) {
            forwarder.filter(request);
        }
    }

    void query(RestRequest request) throws IOException {
        ResourceInfo resource = request.resource().orElseThrow();
        client.filter(request, resource);
        MethodFilters filters = filters(resource).orElse(null);
        if (filters == null || request.isAborted()) {
            return;
        }
        Optional<Endpoint> endpoint = filters.endpoint(request);
        if (endpoint.isPresent() && !RestChain.of(request.context().getTarget()).hasQueryFilterLast()) {
            request.abortWith(Problem.of(
                            new IllegalStateException(
                                    "A filter with @WithFormRead runs after the caller of "
                                            + endpoint.get().method()
                                            + " has been settled, and may change it. Give the method a resource with a @Path of its own."))
                    .response());
            return;
        }
        // The event loop must not wait for the body, and the filter against CSRF has yet to read a form.
        filters.query().filter(request, QueryFilter.Reading.IN_INTERCEPTOR);
        if (endpoint.isPresent() && !request.isAborted()) {
            request.readThrough(filters.query());
            deployment
                    .endpoints()
                    .enveloped(resource, request.getUriInfo())
                    .ifPresent(own -> new RestErrors(own, deployment.setup(own)).watch(request.context()));
        }
    }

    void answer(RestRequest request, ContainerResponseContext response) {
        Optional<MethodFilters> filters = request.resource().flatMap(this::filters);
        if (filters.isEmpty()) {
            if (response.getEntity() instanceof Problem problem) {
                problem.into(response, request);
            }
            return;
        }
        // An answer may load from the database, and waits for a slow client.
        boolean mayWait = MethodFilters.hasBegun(request) && response.hasEntity();
        if (!(mayWait && request.movesToWorker())) {
            filters.get().answer().filter(request, response);
        }
    }

    void finish(RestRequest request, ContainerResponseContext response) {
        new AnswerFilter.Last().filter(request, response);
        if (response.getEntity() instanceof BodyWriter.Body) {
            request.writeWith(new BodyWriter());
        }
    }

    Response refused(QueryException e, RestRequest request) {
        BooleanSupplier existing = () -> request.resource()
                .filter(resource -> deployment.endpoints().isExisting(resource, request.getUriInfo()))
                .isPresent();
        return QueryExceptionMapper.response(e, existing, () -> OwnMappers.notFound(request));
    }
}
