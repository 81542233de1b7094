package io.queryspec.jaxrs.internal.filter;

import io.queryspec.Result;
import io.queryspec.internal.query.Query;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.http.JsonText;
import io.queryspec.jaxrs.internal.platform.JaxRsRuntime;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the response of an endpoint is to the library. Naming it changes nothing. */
sealed interface ResponseKind {
    /** It has no object in it: nothing, bytes, or text of another format. */
    record Finished() implements ResponseKind {}

    /** An error with no body of the application's own, which gets the library's. */
    record Failure(Problem problem) implements ResponseKind {}

    /** The method has returned no object, or a 404 without a body, which must look like a denied one. */
    record Missing() implements ResponseKind {}

    /** What the method has returned, for the client's query to be applied to. */
    record Returned(Query query, Object value) implements ResponseKind {}

    /** A body that keeps its shape, as that of a 409 does, but in which the access rules hold too. */
    record OwnBody(Object value) implements ResponseKind {}

    /** {@code query} is null if the method takes none, or a filter has answered before it was read. */
    static ResponseKind of(
            ContainerRequestContext request,
            ContainerResponseContext response,
            Endpoint endpoint,
            @Nullable Query query) {
        Object entity = response.getEntity();
        int status = response.getStatus();
        // A server's default mapper makes a 500 with text of an exception's message.
        boolean bare = entity == null
                || (status == 500
                        && entity instanceof String
                        && JaxRsRuntime.all().stream().noneMatch(runtime -> runtime.isOwnErrorText(request)));
        if (status >= 400 && bare && !endpoint.isOnlyGuarded()) {
            return status == 404 ? new Missing() : new Failure(Problem.ofStatus(response.getStatusInfo()));
        }
        if (query != null && (status < 300 || entity instanceof Result)) {
            return ofSuccess(response, endpoint, query);
        }
        if (entity == null || (query == null && (entity instanceof String || endpoint.isRaw(entity.getClass())))) {
            return new Finished();
        }
        return new OwnBody(entity);
    }

    private static ResponseKind ofSuccess(ContainerResponseContext response, Endpoint endpoint, Query query) {
        Object given = response.getEntity();
        Object entity = given instanceof Optional<?> optional ? optional.orElse(null) : given;
        if (entity == null) {
            boolean missing = given != null
                    || ((endpoint.isRead() || (endpoint.takesBody() && endpoint.mayBeDenied(query)))
                            && (endpoint.returnsObject()
                                    || (response.getStatus() == 200 && endpoint.namesOneObject())));
            return missing ? new Missing() : new Finished();
        }
        MediaType format = endpoint.returnsObject() ? null : response.getMediaType();
        boolean otherText = entity instanceof String
                && format != null
                && !format.getSubtype().endsWith("json");
        boolean finishedJson = entity instanceof String text && query.asksNothing() && JsonText.isJson(text);
        return otherText || finishedJson || endpoint.isRaw(entity.getClass())
                ? new Finished()
                : new Returned(query, entity);
    }
}
