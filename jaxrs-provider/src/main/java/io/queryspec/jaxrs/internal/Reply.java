package io.queryspec.jaxrs.internal;

import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.Returned;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.write.Answer;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.ParameterizedType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns what an endpoint's method has returned into the body of its response. */
record Reply(Endpoint endpoint, Query query, ContainerResponseContext response) {

    /** The body of a 409 or a 412 is the application's own, and keeps its shape, but the access rules hold in it too. */
    void guard(Object entity) {
        new Returned(query)
                .guarded(entity, endpoint.target())
                .ifPresent(answer -> BodyWriter.set(response, answer::send, json(response.getMediaType())));
    }

    void answer(ContainerRequestContext request) {
        Object entity = response.getEntity() instanceof Optional<?> optional
                ? optional.orElseThrow(Query::notFound)
                : response.getEntity();
        if (entity == null) {
            // A missing object must look like a denied one.
            if (endpoint.isRead() && (endpoint.returnsObject() || response.getStatus() == 200)) {
                throw Query.notFound();
            }
            return;
        }
        MediaType given = endpoint.returnsObject() ? null : response.getMediaType();
        if (endpoint.isRaw(entity.getClass())
                || (entity instanceof String
                        && given != null
                        && !given.getSubtype().endsWith("json"))) {
            return;
        }
        Answer<?> answer = entity instanceof Answer<?> finished ? finished : query.answer(entity, target());
        if (!answer.isFrom(query.exchange().scope().rights())) {
            throw new IllegalStateException(
                    endpoint.method() + " returned a Result made without this request's caller and access rules."
                            + " Derive the query from the injected one, with toBuilder().");
        }
        String raw = RawQuery.of(request);
        BodyWriter.set(
                response,
                new Tools(query.exchange().scope(), raw).report(answer, query.exchange(), endpoint, response),
                json(response.getMediaType()));
        if (endpoint.isRead()) {
            PageLinks.of(answer, query, raw, request)
                    .forEach(link -> response.getHeaders().add(HttpHeaders.LINK, link));
        }
        if (query.exchange().scope().variesByLanguage()) {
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
