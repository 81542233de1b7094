package io.queryspec.jaxrs.internal.http;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.UriBuilderException;

/** Finds the query string as the client sent it. The servers' own parsing loses its order, and some lose more. */
public final class RawQuery {
    /** Under this request property, the query string of a request that has characters a URI may not have. */
    public static final String UNESCAPED = RawQuery.class.getName();

    private RawQuery() {}

    public static String of(ContainerRequestContext request) {
        if (request.getProperty(UNESCAPED) instanceof String raw) {
            return raw;
        }
        try {
            return requireNonNullElse(request.getUriInfo().getRequestUri().getRawQuery(), "");
        } catch (IllegalArgumentException | UriBuilderException e) {
            throw new QueryException(
                    Fault.Code.SYNTAX, "", "The query string cannot be read. Percent-encode its special characters.");
        }
    }
}
