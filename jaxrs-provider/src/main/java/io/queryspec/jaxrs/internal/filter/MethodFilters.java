package io.queryspec.jaxrs.internal.filter;

import io.queryspec.jaxrs.internal.deployment.Deployment;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.util.Optional;

/** The filters of one resource method. A locator may opt in any method, and only a request shows which leads to it. */
public final class MethodFilters {
    private final EndpointCall.Factory calls;

    public MethodFilters(ResourceMethod method, Deployment deployment) {
        calls = new EndpointCall.Factory(method, deployment.endpoints().of(method), deployment);
    }

    /** When no locator leads to it. */
    public boolean isOptedIn() {
        return calls.direct().isPresent();
    }

    /** Empty if the method has not opted in, on the way that this request has taken. */
    public Optional<Endpoint> endpoint(ContainerRequestContext request) {
        return calls.endpoint(request);
    }

    /** Whether the request is for a method that has opted in, and has come as far as its filter. */
    public static boolean hasBegun(ContainerRequestContext request) {
        return request.getProperty(EndpointCall.PROPERTY) != null;
    }

    public QueryFilter query() {
        return new QueryFilter(calls);
    }

    public AnswerFilter answer() {
        return new AnswerFilter(calls);
    }
}
