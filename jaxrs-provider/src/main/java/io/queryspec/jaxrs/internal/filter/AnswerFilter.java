package io.queryspec.jaxrs.internal.filter;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.query.Query;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Response;

/** Stands after one resource method. If that has opted in, it names what the response is, and then acts on it. */
public final class AnswerFilter implements ContainerResponseFilter {
    private final EndpointCall.Factory calls;

    AnswerFilter(EndpointCall.Factory calls) {
        this.calls = calls;
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        CallersBody.refuseAnothers(request, response);
        try {
            if (PatchGuard.hasRefused(request)) {
                Problem.ofStatus(Response.Status.UNSUPPORTED_MEDIA_TYPE).into(response, request);
                return;
            }
            if (response.getEntity() instanceof Problem problem) {
                refuse(problem, request, response);
                return;
            }
            EndpointCall call = calls.resume(request);
            if (call != null && response.hasEntity()) {
                call.refuseStream(response.getEntity());
            }
            if (call != null && call.isExisting()) {
                ExistingReply.begin(call, request, response);
            } else if (call != null) {
                answer(call, request, response);
            }
        } catch (CallersBody.Shared e) {
            throw e;
        } catch (RuntimeException e) {
            fail(problem(e, response), request, response);
        }
    }

    /** The application's error keeps its status where its body cannot be written. No query of the client's is at fault. */
    private static Problem problem(RuntimeException e, ContainerResponseContext response) {
        if (response.getStatus() < 400
                || !(e instanceof QueryException refusal && refusal.code() == Fault.Code.UNSUPPORTED)) {
            return Problem.of(e);
        }
        System.getLogger("io.queryspec")
                .log(
                        System.Logger.Level.WARNING,
                        "The body of a " + response.getStatus()
                                + " is left out, since the access rules cannot be kept in it."
                                + " Hold its objects in properties, in lists or as the values of maps.",
                        e);
        return Problem.ofStatus(response.getStatusInfo());
    }

    /** The headers that a method has given its success, or its own error's body, may tell of an object that a rule denies. */
    private static void fail(Problem problem, ContainerRequestContext request, ContainerResponseContext response) {
        boolean ofObject =
                response.getStatus() < 300 || (response.hasEntity() && !(response.getEntity() instanceof String));
        if (ofObject
                && EndpointCall.settled(request)
                        .filter(query ->
                                !query.exchange().policy().rights().ruledTypes().isEmpty())
                        .isPresent()) {
            response.getHeaders().clear();
        }
        problem.into(response, request);
    }

    private static void answer(EndpointCall call, ContainerRequestContext request, ContainerResponseContext response) {
        Query query = (Query) request.getProperty(CurrentQuery.PROPERTY);
        ResponseKind kind = ResponseKind.of(request, response, call.endpoint(), query);
        try {
            act(kind, call, request, response);
        } catch (QueryException e) {
            if (e.code() != Fault.Code.NOT_FOUND || query == null) {
                throw e;
            }
            OwnNotFound own = new OwnNotFound(call, request);
            // An error's body may be of any type.
            if (kind instanceof ResponseKind.OwnBody ? own.isPossible() : own.isNeeded(query)) {
                notFound(own, response);
            } else {
                fail(Problem.of(e), request, response);
            }
        }
    }

    /** Each way in which an object is absent ends as a fault with the code {@code NOT_FOUND}, so that all look alike. */
    private static void act(
            ResponseKind kind, EndpointCall call, ContainerRequestContext request, ContainerResponseContext response) {
        Query query = (Query) request.getProperty(CurrentQuery.PROPERTY);
        if (kind instanceof ResponseKind.Missing) {
            throw Faults.notFound();
        } else if (kind instanceof ResponseKind.Failure failure) {
            fail(failure.problem(), request, response);
        } else if (kind instanceof ResponseKind.Returned returned) {
            reply(call, returned.query(), response).answer(returned.value(), request);
        } else if (kind instanceof ResponseKind.OwnBody own) {
            reply(call, query != null ? query : call.emptyQuery(request), response)
                    .guard(own.value(), call);
        } else if (query != null) {
            // A stream may yet apply the query as it is written.
            call.thread().answered();
        }
    }

    /** From here on it goes the way of the exception that the method throws. */
    private static void notFound(OwnNotFound own, ContainerResponseContext response) {
        own.send(response);
        if (response.hasEntity() || response.getStatus() >= 400) {
            answer(own.call(), own.request(), response);
        }
    }

    /** For an error that the library has raised before or inside the method. */
    private static void refuse(Problem problem, ContainerRequestContext request, ContainerResponseContext response) {
        if (problem.equals(Problem.of(Faults.notFound()))
                && request.getProperty(EndpointCall.PROPERTY) instanceof EndpointCall call
                && request.getProperty(CurrentQuery.PROPERTY) instanceof Query query
                && !call.isExisting()
                && new OwnNotFound(call, request).isNeeded(query)) {
            notFound(new OwnNotFound(call, request), response);
        } else {
            problem.into(response, request);
        }
    }

    /** The query has its caller settled. From here on, the thread may be another request's. */
    private static Reply reply(EndpointCall call, Query query, ContainerResponseContext response) {
        call.thread().answered();
        return Reply.of(call.endpoint(), query, response);
    }

    /** Stands after the application's own response filters, which an existing API's objects pass first. */
    public static final class Last implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            try {
                if (request.getProperty(ExistingReply.PROPERTY) instanceof ExistingReply begun) {
                    request.removeProperty(ExistingReply.PROPERTY);
                    begun.end(request, response);
                }
            } catch (CallersBody.Shared e) {
                throw e;
            } catch (RuntimeException e) {
                problem(e, response).into(response, request);
            }
            CallersBody.refuseAnothers(request, response);
        }
    }
}
