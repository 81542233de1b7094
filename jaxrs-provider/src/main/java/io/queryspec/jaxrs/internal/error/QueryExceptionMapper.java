package io.queryspec.jaxrs.internal.error;

import io.queryspec.QueryException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;

/** Turns a refused query into its error. */
public final class QueryExceptionMapper implements ExceptionMapper<QueryException> {
    @Override
    public Response toResponse(QueryException e) {
        return Problem.of(e).response();
    }
}
