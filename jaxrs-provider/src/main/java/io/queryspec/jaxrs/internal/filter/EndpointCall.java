package io.queryspec.jaxrs.internal.filter;

import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.engine.Trace;
import io.queryspec.internal.model.Restrictions;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.run.Reads;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jaxrs.internal.deployment.Deployment;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.ProducedFormats;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.endpoint.Returned;
import io.queryspec.jaxrs.internal.http.RequestCaller;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request to a method that has opted in or inherits an allow-list. It is kept as a property of the request. */
record EndpointCall(Endpoint endpoint, RequestThread thread, Deployment deployment) {
    static final String PROPERTY = EndpointCall.class.getName();
    private static final String EMPTY_QUERY = PROPERTY + ".guard";

    /**
     * Begins the calls of one resource method.
     *
     * @param direct what the method is when no locator leads to it
     */
    record Factory(ResourceMethod method, Optional<Endpoint> direct, Deployment deployment) {
        Optional<Endpoint> endpoint(ContainerRequestContext request) {
            return deployment.endpoints().of(method, direct, request.getUriInfo());
        }

        /** Null if the method has not opted in. */
        @Nullable
        EndpointCall begin(ContainerRequestContext request) {
            RequestThread thread = RequestStart.thread(request, deployment);
            Optional<Endpoint> endpoint = endpoint(request);
            if (endpoint.isEmpty()) {
                thread.ignore();
                return null;
            }
            endpoint.get().begin(thread);
            EndpointCall call = new EndpointCall(endpoint.get(), thread, deployment);
            request.setProperty(PROPERTY, call);
            return call;
        }

        /** It has not begun if an earlier filter has answered in the method's place. */
        @Nullable
        EndpointCall resume(ContainerRequestContext request) {
            return request.getProperty(PROPERTY) instanceof EndpointCall begun ? begun : begin(request);
        }
    }

    /** Asks for all that depends on the caller or the thread, once and for the whole answer. */
    RequestPolicy settle(ContainerRequestContext request) {
        Setup setup = deployment.setup(endpoint);

        RequestCaller caller =
                new RequestCaller(request.getSecurityContext(), thread::standing, deployment.roles(endpoint));
        Settings settings = deployment.settings(endpoint, request.getUriInfo());
        endpoint.roles().forEach(caller::isSureToHave);
        return new RequestPolicy(
                settings,
                setup.rights(caller, caller::isSureToHave),
                endpoint.allowed(setup),
                request.getHeaderString(HttpHeaders.ACCEPT_LANGUAGE));
    }

    Exchange exchange(RequestPolicy policy, @Nullable Trace trace) {
        Setup setup = deployment.setup(endpoint);
        Reads reads = setup.persistence().reads(policy.caller(), thread);

        return new Exchange(setup, policy, reads, System.nanoTime(), trace);
    }

    boolean isExisting() {
        return deployment.writing(endpoint).existing() && !endpoint.isOnlyGuarded();
    }

    /** A request that asks for nothing gets the server's own mapper. Any other needs one that is known. */
    Query forExisting(Query query) {
        Endpoint.Writing writing = deployment.writing(endpoint);
        if (!query.isUnasked()) {
            requireMapper(query, writing.servers().isPresent());
            return query;
        }
        return writing.asServer(writing.own().view()).map(query::writing).orElse(query);
    }

    /** For a body that the library is about to write in the place of the server. */
    void requireKnownMapper(Query query, ContainerResponseContext response) {
        requireMapper(query, hasKnownWriter(response));
    }

    private boolean hasKnownWriter(ContainerResponseContext response) {
        return deployment.writing(endpoint).servers().isPresent() && !deployment.hasOwnWriter(endpoint, response);
    }

    private void requireMapper(Query query, boolean known) {
        if (!known && query.exchange().policy().settings().get(Setting.MAPPER).isEmpty()) {
            throw new IllegalStateException(
                    "The JSON of " + endpoint.method()
                            + " is written by neither the server's JSON-B nor Jackson's provider, so it is unknown what that hides."
                            + " Set queryspec.mapper to the one that writes the same, and give its configuration to a QuerySetup.");
        }
    }

    /** The query with the mapper that the server would write a body with, where that is known. */
    Query asServer(Query query) {
        return deployment.writing(endpoint).widest().map(query::writing).orElse(query);
    }

    /** What is known here of a body's writer, and of whether the application restricts anything. */
    UnaryOperator<Restrictions> refining(Query query, ContainerResponseContext response) {
        RequestPolicy policy = query.exchange().policy();
        boolean known = Reply.isJson(response) && hasKnownWriter(response) && hasOwnMapper(response);
        boolean suspected = deployment.mayRestrictProperties()
                || !policy.rules().isEmpty()
                || !policy.allowed().fromRoot().isEmpty();
        return all -> {
            Restrictions reached = known ? all : all.forAnyWriter();
            return suspected ? reached : reached.unsuspected();
        };
    }

    /** Another format's mapper may write what the endpoint's leaves out, and restricted objects in it. */
    private boolean hasOwnMapper(ContainerResponseContext response) {
        ProducedFormats produced = ProducedFormats.of(endpoint.method());
        MediaType mapped = produced.mapped();
        return Stream.concat(
                        produced.json(),
                        Stream.ofNullable(response.getMediaType()).filter(Reply::isJson))
                .allMatch(format -> format.isCompatible(mapped) || deployment.writesAlike(format, mapped));
    }

    /** A server sends the items of some bodies one by one, past the response filters. */
    void refuseStream(Object body) {
        if (Returned.isStream(body)
                || (Returned.hasChunksOfObjects(body)
                        && (!endpoint.declaration().allowed().isEmpty()
                                || !deployment.setup().rules().isEmpty()
                                || deployment.mayRestrictProperties()))) {
            throw new IllegalStateException(
                    endpoint.method() + " answers with a " + body.getClass().getName()
                            + ", whose items the server sends past the access rules. Return a list, or move the method to a class that has not opted in.");
        }
    }

    /** The query that has the caller's rights, if they have been asked for. */
    static Optional<Query> settled(ContainerRequestContext request) {
        return Optional.ofNullable((Query) request.getProperty(CurrentQuery.PROPERTY))
                .or(() -> Optional.ofNullable((Query) request.getProperty(EMPTY_QUERY)));
    }

    /** Carries the caller's rights to a body that no client's query is for. */
    Query emptyQuery(ContainerRequestContext request) {
        if (request.getProperty(EMPTY_QUERY) instanceof Query settled) {
            return settled;
        }
        Query empty = QueryReader.read("", null, exchange(settle(request), null), null);
        empty = isExisting() ? forExisting(empty) : empty;
        request.setProperty(EMPTY_QUERY, empty);
        return empty;
    }
}
