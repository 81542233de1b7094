package io.queryspec.jaxrs.internal.filter;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.query.OwnObjects;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.Target;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Answers for a denied object as the application's own mapper does for a missing one. */
record OwnNotFound(EndpointCall call, ContainerRequestContext request) {
    private static final String SENT = OwnNotFound.class.getName();

    void send(ContainerResponseContext response) {
        request.setProperty(SENT, true);
        Response own = call.deployment().notFound(request);
        MediaType type = own.getMediaType() != null || !own.hasEntity()
                ? own.getMediaType()
                : requireNonNullElse(response.getMediaType(), MediaType.APPLICATION_JSON_TYPE);
        // The method's headers may tell of the object.
        response.getHeaders().clear();
        response.getHeaders().putAll(own.getHeaders());
        response.setStatus(own.getStatus());
        response.setEntity(own.getEntity());
        Optional.ofNullable(type).ifPresent(given -> response.getHeaders().putSingle(HttpHeaders.CONTENT_TYPE, given));
    }

    /** Whether, outside the style {@code existing}, the library's own 404 could be told from that of the method. The mapper is asked only once. */
    boolean isNeeded(Query query) {
        Endpoint endpoint = call.endpoint();
        Target target = endpoint.target();
        boolean deniable = target == null
                ? !query.exchange().policy().rights().ruledTypes().isEmpty()
                : new OwnObjects(query, UnaryOperator.identity()).mayBeDenied(target);
        return request.getProperty(SENT) == null && deniable && endpoint.throwsNotFound();
    }
}
