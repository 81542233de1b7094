package io.queryspec.jaxrs.internal.filter;

import io.queryspec.internal.run.RequestThread;
import io.queryspec.jaxrs.internal.deployment.Deployment;
import jakarta.annotation.Priority;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import java.util.concurrent.atomic.AtomicBoolean;

/** Makes the thread this request's, before the application's filters and locators load anything on it. */
@PreMatching
@Priority(0)
public final class RequestStart implements ContainerRequestFilter {

    private final Deployment deployment;
    private final AtomicBoolean first = new AtomicBoolean(true);

    public RequestStart(Deployment deployment) {
        this.deployment = deployment;
    }

    @Override
    public void filter(ContainerRequestContext request) {
        RequestThread thread = thread(request, deployment);
        boolean reads = request.getMethod().equals(HttpMethod.GET)
                || request.getMethod().equals(HttpMethod.HEAD);
        thread.expect(reads ? RequestThread.Intent.READ : RequestThread.Intent.CHANGE);
        thread.start();
        prepare();
    }

    /** Once, has the persistence units watched, so that the first request's loads are noted too. */
    public void prepare() {
        if (first.get()
                && first.getAndSet(false)
                && deployment.endpoints().all().findAny().isPresent()) {
            try {
                deployment.setup().persistence().prepare();
            } catch (RuntimeException e) {
                System.getLogger("io.queryspec")
                        .log(System.Logger.Level.DEBUG, "The setup is left to the first request that needs it", e);
            }
        }
    }

    static RequestThread thread(ContainerRequestContext request, Deployment deployment) {
        if (request.getProperty(RequestThread.PROPERTY) instanceof RequestThread started) {
            return started;
        }
        RequestThread thread = new RequestThread(deployment::isServing);
        request.setProperty(RequestThread.PROPERTY, thread);
        return thread;
    }
}
