package io.queryspec.jaxrs.internal.filter;

import io.queryspec.internal.jackson.JacksonHints;
import io.queryspec.internal.query.LoadedEntities;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.ReturnedValue;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.write.Answer;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import io.queryspec.jaxrs.internal.http.NoticeHeader;
import io.queryspec.jaxrs.internal.http.RawQuery;
import io.queryspec.jaxrs.internal.tools.RequestTools;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns what an endpoint's method has returned into the body of its response. */
record Reply(Endpoint endpoint, Query query, ContainerResponseContext response) {

    /** A response may choose a view of Jackson's beside its method's. */
    static Reply of(Endpoint endpoint, Query query, ContainerResponseContext response) {
        return new Reply(endpoint, viewed(query, response), response);
    }

    static Query viewed(Query query, ContainerResponseContext response) {
        return view(response)
                .map(view -> query.writing(query.exchange().setup().choice().withView(view)))
                .orElse(query);
    }

    private static Optional<Class<?>> view(ContainerResponseContext response) {
        Annotation[] annotations = response.getEntityAnnotations();
        List<Annotation> lastFirst = new ArrayList<>(annotations == null ? List.of() : List.of(annotations));
        Collections.reverse(lastFirst);
        return JacksonHints.view(lastFirst);
    }

    /** Leaves the body to the application's writer, unless it holds something restricted. */
    void guard(Object entity, EndpointCall call) {

        if (new ReturnedValue(call.asServer(query))
                .holdsRestricted(entity, endpoint.target(), call.refining(query, response))) {
            send(new ReturnedValue(query).inOwnShape(entity, endpoint.target()));
        }
    }

    /** For a result that the method has made. */
    Answer<?> checked(Answer<?> answer) {
        if (view(response).isPresent() && !view(response).equals(endpoint.view())) {
            throw new IllegalStateException(endpoint.method()
                    + " returned a Result, which was written before its response chose a @JsonView."
                    + " Put the view on the method, or return the objects.");
        }
        if (!answer.isFrom(query.exchange().policy().rights())) {
            throw new IllegalStateException(
                    endpoint.method() + " returned a Result made without this request's caller and access rules."
                            + " Derive the query from the injected one, with toBuilder().");
        }
        return answer;
    }

    void send(Answer<?> answer) {
        set(answer::send);
    }

    private void set(BodyWriter.Body body) {
        new CallersBody(body, query.exchange().policy().rights()).into(response, json(response.getMediaType()));
    }

    void answer(Object entity, ContainerRequestContext request) {
        Answer<?> answer = entity instanceof Answer<?> finished
                ? checked(finished)
                : entity instanceof LoadedEntities<?> loaded
                        ? checked(loaded.answer())
                        : new ReturnedValue(query).answer(entity, target());
        String raw = RawQuery.of(request);
        set(new RequestTools(query.exchange().policy(), raw).report(answer, query.exchange(), endpoint, response));
        if (endpoint.isRead() && !query.isUnasked()) {
            PageLinks.of(answer, query, raw)
                    .forEach(link -> response.getHeaders().add(HttpHeaders.LINK, link));
        }
        if (!query.isUnasked()) {
            query.exchange()
                    .policy()
                    .notices()
                    .messages()
                    .forEach(notice -> response.getHeaders().add(NoticeHeader.NAME, NoticeHeader.value(notice)));
        }
        if (query.exchange().policy().variesByLanguage()) {
            response.getHeaders().add(HttpHeaders.VARY, HttpHeaders.ACCEPT_LANGUAGE);
        }
    }

    /** Any other format would go around the access rules, so an object is JSON whatever was negotiated. */
    private MediaType json(@Nullable MediaType negotiated) {
        if (negotiated != null
                && query.exchange().policy().settings().isExisting()
                && isJson(negotiated)
                && negotiated
                        .getParameters()
                        .getOrDefault(MediaType.CHARSET_PARAMETER, "utf-8")
                        .equalsIgnoreCase("utf-8")) {
            return negotiated;
        }
        return negotiated != null
                        && negotiated.getSubtype().endsWith("+json")
                        && !negotiated.isCompatible(Problem.MEDIA_TYPE)
                ? new MediaType(negotiated.getType(), negotiated.getSubtype())
                : MediaType.APPLICATION_JSON_TYPE;
    }

    static boolean isJson(MediaType type) {
        return type.getSubtype().endsWith("json");
    }

    @Nullable
    Target target() {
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

    /** Without a type, the server has yet to choose. */
    static boolean isJson(ContainerResponseContext response) {
        MediaType type = response.getMediaType();
        return type == null
                || type.isWildcardSubtype()
                || type.equals(MediaType.APPLICATION_OCTET_STREAM_TYPE)
                || isJson(type);
    }
}
