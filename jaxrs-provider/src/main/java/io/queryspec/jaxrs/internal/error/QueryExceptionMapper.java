package io.queryspec.jaxrs.internal.error;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.jaxrs.internal.endpoint.EndpointRegistry;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Vetoed;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Providers;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Turns a refused query into its error. An application's own mapper for the exception wins. */
@Priority(Integer.MAX_VALUE)
@Vetoed // or Quarkus makes it a bean, for its @Context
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

    @Override
    public Response toResponse(QueryException e) {
        return response(e, () -> endpoints.isExisting(resource, uri), () -> OwnMappers.notFound(providers));
    }

    /** A missing object is no fault of the query, so an existing API answers for it as it always has. */
    public static Response response(QueryException e, BooleanSupplier existing, Supplier<Response> notFound) {
        return e.code() == Fault.Code.NOT_FOUND && existing.getAsBoolean()
                ? notFound.get()
                : Problem.of(e).response();
    }
}
