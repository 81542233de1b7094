package io.queryspec.jaxrs.internal.quarkus;

import static java.util.Objects.requireNonNull;

import io.queryspec.QueryException;
import io.queryspec.jaxrs.internal.filter.EndpointFeature;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Puts the library's filters into Quarkus REST. A {@code @Provider} would be left out of an application that lists its
 * classes, and these methods never are.
 */
public class RestFilters {
    private volatile @Nullable RestApplication application;

    public void serve(RestApplication started) {
        application = started;
    }

    private RestApplication application() {
        return requireNonNull(application, "The library has not started.");
    }

    @ServerRequestFilter(preMatching = true, priority = 0)
    public void start(ResteasyReactiveContainerRequestContext request) {
        application().start(new RestRequest(request));
    }

    @ServerRequestFilter(preMatching = true, priority = EndpointFeature.PRIORITY)
    public void tools(ResteasyReactiveContainerRequestContext request) throws IOException {
        application().tools(new RestRequest(request));
    }

    @ServerRequestFilter(priority = EndpointFeature.PRIORITY)
    public void query(ResteasyReactiveContainerRequestContext request) throws IOException {
        application().query(new RestRequest(request));
    }

    @ServerResponseFilter(priority = EndpointFeature.PRIORITY)
    public void answer(ResteasyReactiveContainerRequestContext request, ContainerResponseContext response) {
        application().answer(new RestRequest(request), response);
    }

    @ServerResponseFilter(priority = EndpointFeature.LAST)
    public void finish(ResteasyReactiveContainerRequestContext request, ContainerResponseContext response) {
        application().finish(new RestRequest(request), response);
    }

    @ServerExceptionMapper(priority = Integer.MAX_VALUE)
    public Response refused(QueryException e, ContainerRequestContext request) {
        return application().refused(e, new RestRequest((ResteasyReactiveContainerRequestContext) request));
    }
}
