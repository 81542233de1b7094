package io.queryspec.jaxrs.internal.error;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.jaxrs.internal.endpoint.EndpointRegistry;
import jakarta.annotation.Priority;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Providers;

/** Turns a refused query into its error. An application's own mapper for the exception wins. */
@Priority(Integer.MAX_VALUE)
public final class QueryExceptionMapper implements ExceptionMapper<QueryException> {
    private final EndpointRegistry endpoints;

    @Context
    private ResourceInfo resource;

    @Context
    private UriInfo uri;

    @Context
    private Providers providers;

    public QueryExceptionMapper(EndpointRegistry endpoints) {
        this.endpoints = endpoints;
    }

    /** A missing object is no fault of the query, so an existing API answers for it as it always has. */
    @Override
    public Response toResponse(QueryException e) {
        return e.code() == Fault.Code.NOT_FOUND && endpoints.isExisting(resource, uri)
                ? OwnMappers.notFound(providers)
                : Problem.of(e).response();
    }
}
