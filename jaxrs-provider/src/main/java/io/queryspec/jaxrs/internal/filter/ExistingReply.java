package io.queryspec.jaxrs.internal.filter;

import io.leangen.geantyref.GenericTypeReflector;
import io.leangen.geantyref.TypeFactory;
import io.queryspec.Fault;
import io.queryspec.Page;
import io.queryspec.QueryException;
import io.queryspec.Result;
import io.queryspec.internal.query.LoadedEntities;
import io.queryspec.internal.query.OwnObjects;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.ReturnedValue;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.write.Answer;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.http.BodyWriter;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import jakarta.ws.rs.NotAcceptableException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.GenericEntity;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The response of an endpoint in the style {@code existing}. Its objects go through the application's own filters, and then
 * to its own writer. The library writes them only where the client has asked for something, or something in them is hidden.
 */
final class ExistingReply {
    static final String PROPERTY = ExistingReply.class.getName();

    /** Why the library must write what the method has returned. */
    private enum Reason {
        NONE,
        /** It holds proxies, which only a writer of JSON is sure to fail on. */
        PROXIES,
        HIDING,
        QUERY
    }

    private final EndpointCall call;
    private final Endpoint endpoint;
    private Query query;
    private @Nullable Object returned;
    private Reason reason = Reason.NONE;

    private ExistingReply(EndpointCall call, Query query) {
        this.call = call;
        this.endpoint = call.endpoint();
        this.query = query;
    }

    /** Before the application's filters: they get no denied object at the root, and no result of {@code JpaQuery} in place of entities. */
    static void begin(EndpointCall call, ContainerRequestContext request, ContainerResponseContext response) {
        Query given = (Query) request.getProperty(CurrentQuery.PROPERTY);
        ExistingReply reply =
                new ExistingReply(call, Reply.viewed(given != null ? given : call.emptyQuery(request), response));
        call.thread().answered();
        if (given != null && (response.getStatus() < 300 || response.getEntity() instanceof Result)) {
            reply.admit(request, response);
        } else if (response.hasEntity()
                && !reply.isFinished(response.getEntity())
                && reply.objects(response).isDenied(response.getEntity())) {
            new OwnNotFound(call, request).send(response);
        }
        request.setProperty(PROPERTY, reply);
    }

    private void admit(ContainerRequestContext request, ContainerResponseContext response) {
        Object entity = response.getEntity();
        if (entity == null || entity.equals(Optional.empty())) {
            // A missing object must look like a denied one.
            if ((endpoint.returnsObject() || (response.getStatus() == 200 && endpoint.namesOneObject()))
                    && (endpoint.isRead() || endpoint.takesBody())
                    && endpoint.mayBeDenied(query)) {
                new OwnNotFound(call, request).send(response);
            }
        } else if (entity instanceof LoadedEntities<?> loaded
                && loaded.isFrom(query.exchange().policy().rights())) {
            handOn(loaded, request, response);
        } else if (!isFinished(entity) || (entity instanceof String && !query.isUnasked() && Reply.isJson(response))) {
            admitValue(entity, request, response);
        }
    }

    private void handOn(LoadedEntities<?> loaded, ContainerRequestContext request, ContainerResponseContext response) {
        // Without @Produces, the server has chosen a format for the Result, which the entities may have no writer for.
        MediaType chosen = response.getMediaType();
        Stream.concat(Stream.ofNullable(chosen), request.getAcceptableMediaTypes().stream())
                .filter(format -> !format.isWildcardSubtype()
                        && call.deployment().canWrite(loaded.value().getClass(), loaded.type(), format))
                .findFirst()
                .or(() -> Optional.of(MediaType.APPLICATION_JSON_TYPE))
                .filter(format -> !format.equals(chosen))
                .ifPresent(format -> response.getHeaders()
                        .putSingle(HttpHeaders.CONTENT_TYPE, new MediaType(format.getType(), format.getSubtype())));
        // A Response tells the writer no element type, unless it is given one.
        boolean typed = endpoint.returnsObject() || response.getEntityType() instanceof ParameterizedType;
        response.setEntity(typed ? new GenericEntity<>(loaded.value(), loaded.type()) : loaded.value());
        returned = loaded.value();
        reason = objects(response).hideInside(loaded.value())
                ? Reason.HIDING
                : loaded.isPlain() ? Reason.NONE : Reason.PROXIES;
    }

    private void admitValue(Object entity, ContainerRequestContext request, ContainerResponseContext response) {
        if (entity instanceof Result || entity instanceof Page) {
            returned = entity;
            reason = query.isUnasked() ? Reason.HIDING : Reason.QUERY;
            return;
        }
        OwnObjects objects = objects(response);
        Object permitted = objects.permitted(entity).orElse(null);
        if (permitted == null) {
            new OwnNotFound(call, request).send(response);
            return;
        }
        if (permitted != entity) {
            Type element = response.getEntityType() instanceof ParameterizedType declared
                    ? GenericTypeReflector.getTypeParameter(
                            declared, Iterable.class.getTypeParameters()[0])
                    : null;
            response.setEntity(
                    element == null
                            ? permitted
                            : new GenericEntity<>(
                                    permitted,
                                    TypeFactory.parameterizedClass(
                                            permitted instanceof Set ? Set.class : List.class, element)));
        }
        returned = permitted;
        reason = !query.isUnasked() ? Reason.QUERY : hides(objects, permitted, response) ? Reason.HIDING : Reason.NONE;
    }

    /** Another format is then refused. If that depended on the values alone, it would tell of denied ones. */
    private static boolean hides(OwnObjects objects, Object permitted, ContainerResponseContext response) {
        return (!Reply.isJson(response)
                        && response.getEntityType() instanceof ParameterizedType declared
                        && objects.hideInWrapper(declared))
                || objects.hideInside(permitted);
    }

    /** After the application's filters, which may have chosen a view. */
    void end(ContainerRequestContext request, ContainerResponseContext response) {
        query = Reply.viewed(query, response);
        Object entity = response.getEntity();
        boolean changed = entity != returned;
        if (entity == null
                || (!changed && (reason == Reason.NONE || (reason == Reason.PROXIES && !Reply.isJson(response))))) {
            return;
        }
        try {
            if (reason != Reason.NONE && (!changed || isAlike(entity))) {
                writing(request, response).answer(entity, request);
            } else {
                guard(entity, request, response);
            }
        } catch (QueryException e) {
            if (e.code() != Fault.Code.NOT_FOUND) {
                throw e;
            }
            new OwnNotFound(call, request).sendLate(response);
            reason = Reason.NONE;
            if (response.hasEntity()) {
                guard(response.getEntity(), request, response);
            }
        }
    }

    /** A filter may put masked copies in the place of the objects. */
    private boolean isAlike(Object entity) {
        Target declared = Optional.ofNullable(endpoint.target())
                .filter(target -> target.type() != Object.class)
                .orElse(null);
        return !(returned instanceof Result)
                && (declared != null ? declared.fits(entity) : entity.getClass().isInstance(returned));
    }

    /** An error's body, or what a filter has made of the objects. */
    private void guard(Object entity, ContainerRequestContext request, ContainerResponseContext response) {
        OwnObjects objects = objects(response);
        boolean rewritten = response.getStatus() < 300 && reason != Reason.NONE;
        if (rewritten && returned instanceof Answer<?> answer && !isFinished(entity)) {
            Reply reply = writing(request, response);
            reply.checked(answer).allowInside();
            reply.send(new ReturnedValue(query).inOwnShape(entity, endpoint.target()));
        } else if (rewritten && reason == Reason.QUERY) {
            System.getLogger("io.queryspec")
                    .log(
                            System.Logger.Level.WARNING,
                            "A response filter replaces what " + endpoint.method()
                                    + " returns, so no query can be applied to it. Return QuerySpec.applyTo or JpaQuery's result, which a filter may wrap.");
            throw new QueryException(Fault.Code.UNSUPPORTED, "", "This endpoint takes no query.");
        } else if (!isFinished(entity)
                && (objects.hideAnything(entity, endpoint.target())
                        || (rewritten && reason == Reason.PROXIES && Reply.isJson(response)))) {
            writing(request, response).send(new ReturnedValue(query).inOwnShape(entity, endpoint.target()));
        } else if (rewritten && reason == Reason.HIDING) {
            throw new IllegalStateException("A response filter has copied what " + endpoint.method()
                    + " returns, and with it what the access rules hide. Have it change or wrap the objects instead.");
        }
    }

    /** No other format's writer knows the access rules or the query. */
    private Reply writing(ContainerRequestContext request, ContainerResponseContext response) {
        call.requireKnownMapper(query, response);
        boolean acceptsJson =
                request.getAcceptableMediaTypes().stream().anyMatch(MediaType.APPLICATION_JSON_TYPE::isCompatible);
        if (!Reply.isJson(response) && !(acceptsJson && reason == Reason.QUERY)) {
            if (reason != Reason.QUERY) {
                System.getLogger("io.queryspec")
                        .log(
                                System.Logger.Level.WARNING,
                                endpoint.method() + " cannot answer as " + response.getMediaType()
                                        + ": only in JSON can the library leave out what is hidden. Ask for JSON, or give that format a method of its own.");
            }
            throw new NotAcceptableException();
        }
        return new Reply(endpoint, query, response);
    }

    private OwnObjects objects(ContainerResponseContext response) {
        return new OwnObjects(call.asServer(query), call.refining(query, response));
    }

    private boolean isFinished(Object entity) {
        return entity instanceof String || entity instanceof BodyWriter.Body || endpoint.isRaw(entity.getClass());
    }
}
