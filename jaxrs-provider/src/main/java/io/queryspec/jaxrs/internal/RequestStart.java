package io.queryspec.jaxrs.internal;

import io.queryspec.internal.run.RequestThread;
import jakarta.annotation.Priority;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;

/** Ends what an earlier request has left on the thread: a suspended one is never told that its method has returned. */
@PreMatching
@Priority(0)
public final class RequestStart implements ContainerRequestFilter {

    @Override
    public void filter(ContainerRequestContext request) {
        RequestThread.forget();
    }
}
