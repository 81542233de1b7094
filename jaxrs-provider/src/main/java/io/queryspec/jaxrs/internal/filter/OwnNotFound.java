package io.queryspec.jaxrs.internal.filter;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.query.Query;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/** Answers for a denied object as the application's own mapper does for a missing one. */
record OwnNotFound(EndpointCall call, ContainerRequestContext request) {
    private static final String SENT = OwnNotFound.class.getName();

    /** In the place of the method's answer, whose headers may tell of the object. */
    void send(ContainerResponseContext response) {
        MediaType chosen = response.getMediaType();
        response.getHeaders().clear();
        put(response, chosen);
    }

    /** In the place of an answer that has passed the rules and the application's filters, whose headers stay. */
    void sendLate(ContainerResponseContext response) {
        MediaType chosen = response.getMediaType();
        response.getHeaders().remove(HttpHeaders.CONTENT_LENGTH);
        put(response, chosen);
    }

    private void put(ContainerResponseContext response, @Nullable MediaType chosen) {
        request.setProperty(SENT, true);
        Response own = call.deployment().notFound(request);
        MediaType type = own.getMediaType() != null || !own.hasEntity()
                ? own.getMediaType()
                : requireNonNullElse(chosen, MediaType.APPLICATION_JSON_TYPE);
        response.getHeaders().putAll(own.getHeaders());
        response.setStatus(own.getStatus());
        // The method's annotations, such as a view of Jackson's, do not hold for what a mapper gives.
        response.setEntity(own.getEntity(), new Annotation[0], type);
    }

    /** Whether, outside the style {@code existing}, the library's own 404 could be told from that of the method. */
    boolean isNeeded(Query query) {
        return call.endpoint().mayMeetDenied(query) && isPossible();
    }

    /** Whether the method may answer so. The mapper is asked only once. */
    boolean isPossible() {
        return request.getProperty(SENT) == null && call.endpoint().throwsNotFound();
    }
}
