package io.queryspec.jaxrs.internal.filter;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.query.Query;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;

/** Stands after one resource method. If that has opted in, it names what the response is, and then acts on it. */
public final class AnswerFilter implements ContainerResponseFilter {
    private final Visit.Door door;

    AnswerFilter(Visit.Door door) {
        this.door = door;
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        try {
            if (response.getEntity() instanceof Problem problem) {
                problem.into(response, request);
                return;
            }
            Visit visit = door.resume(request);
            if (visit != null) {
                answer(visit, request, response);
            }
        } catch (RuntimeException e) {
            Problem.of(e).into(response, request);
        }
    }

    private static void answer(Visit visit, ContainerRequestContext request, ContainerResponseContext response) {
        Query query = (Query) request.getProperty(CurrentQuery.PROPERTY);
        ResponseKind kind = ResponseKind.of(response, visit.endpoint(), query);
        // The caller must be settled before the thread stops counting as this request's.
        Query rights = query == null && kind instanceof ResponseKind.OwnBody ? visit.emptyQuery(request) : query;
        visit.thread().answered();
        if (kind instanceof ResponseKind.Failure failure) {
            failure.problem().into(response, request);
        } else if (kind instanceof ResponseKind.Returned returned) {
            new Reply(visit.endpoint(), returned.query(), response).answer(returned.value(), request);
        } else if (kind instanceof ResponseKind.OwnBody own) {
            new Reply(visit.endpoint(), requireNonNull(rights), response).guard(own.value());
        }
    }
}
