package io.queryspec.jaxrs.internal.filter;

import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.ReturnedValue;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.write.Answer;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import io.queryspec.jaxrs.internal.http.RawQuery;
import io.queryspec.jaxrs.internal.tools.RequestTools;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.ParameterizedType;
import org.jspecify.annotations.Nullable;

/** Turns what an endpoint's method has returned into the body of its response. */
record Reply(Endpoint endpoint, Query query, ContainerResponseContext response) {

    /** Leaves the body to the application's writer, unless it holds something restricted. */
    void guard(Object entity) {
        new ReturnedValue(query)
                .guarded(entity, endpoint.target())
                .ifPresent(answer -> BodyWriter.set(response, answer::send, json(response.getMediaType())));
    }

    void answer(Object entity, ContainerRequestContext request) {
        Answer<?> answer =
                entity instanceof Answer<?> finished ? finished : new ReturnedValue(query).answer(entity, target());
        if (!answer.isFrom(query.exchange().policy().rights())) {
            throw new IllegalStateException(
                    endpoint.method() + " returned a Result made without this request's caller and access rules."
                            + " Derive the query from the injected one, with toBuilder().");
        }
        String raw = RawQuery.of(request);
        BodyWriter.set(
                response,
                new RequestTools(query.exchange().policy(), raw).report(answer, query.exchange(), endpoint, response),
                json(response.getMediaType()));
        if (endpoint.isRead()) {
            PageLinks.of(answer, query, raw, request)
                    .forEach(link -> response.getHeaders().add(HttpHeaders.LINK, link));
        }
        if (query.exchange().policy().variesByLanguage()) {
            response.getHeaders().add(HttpHeaders.VARY, HttpHeaders.ACCEPT_LANGUAGE);
        }
    }

    /** Any other format would go around the access rules, so an object is JSON whatever was negotiated. */
    private static MediaType json(@Nullable MediaType negotiated) {
        return negotiated != null
                        && negotiated.getSubtype().endsWith("+json")
                        && !negotiated.isCompatible(Problem.MEDIA_TYPE)
                ? new MediaType(negotiated.getType(), negotiated.getSubtype())
                : MediaType.APPLICATION_JSON_TYPE;
    }

    private @Nullable Target target() {
        Target declared = endpoint.target();
        if (declared != null && declared.type() != Object.class) {
            return declared;
        }
        return response.getEntityType() instanceof ParameterizedType generic
                ? Target.of(generic)
                        .filter(given -> given.type() != Object.class)
                        .orElse(null)
                : null;
    }
}
