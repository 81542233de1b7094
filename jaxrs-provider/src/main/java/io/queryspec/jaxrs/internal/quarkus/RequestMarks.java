package io.queryspec.jaxrs.internal.quarkus;

import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jaxrs.internal.platform.CurrentQuery;
import org.jspecify.annotations.Nullable;

/**
 * On Quarkus a request moves between threads, and they all come from one pool. What a thread has served last says
 * nothing, but the request's scope moves along.
 */
record RequestMarks(CurrentQuery current) implements RequestThread.Marks {
    private static boolean inScope() {
        ArcContainer container = Arc.container();
        return container != null && container.requestContext().isActive();
    }

    @Override
    public void set(RequestThread request) {
        if (inScope()) {
            current.setThread(request);
        }
    }

    @Override
    public @Nullable RequestThread get() {
        return inScope() ? current.getThread() : null;
    }
}
