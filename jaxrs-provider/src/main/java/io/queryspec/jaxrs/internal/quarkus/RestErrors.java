package io.queryspec.jaxrs.internal.quarkus;

import io.queryspec.internal.query.Setup;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.error.Problem;
import io.queryspec.jaxrs.internal.error.Violations;
import io.queryspec.jaxrs.internal.host.ServerClasses;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.handlers.ExceptionHandler;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;
import org.jspecify.annotations.Nullable;

/**
 * Gives the error envelope to those exceptions of one request that the application does not map. A mapper would change
 * the errors of all other methods too.
 */
record RestErrors(Endpoint endpoint, Setup setup) implements ServerRestHandler {
    private static final Optional<Class<?>> VIOLATION = ByName.load(Violations.EXCEPTION);

    void watch(ResteasyReactiveRequestContext request) {
        request.setAbortHandlerChain(Arrays.stream(request.getAbortHandlerChain())
                .map(handler -> handler instanceof ExceptionHandler ? this : handler)
                .toArray(ServerRestHandler[]::new));
    }

    @Override
    public void handle(ResteasyReactiveRequestContext request) {
        Throwable e = request.getThrowable();
        if (e == null || e instanceof WebApplicationException) {
            request.mapExceptionIfPresent();
            return;
        }
        ExceptionMapper<?> mapper = mapper(e, request);
        if (mapper == null) {
            request.setResult(Problem.of(e).response());
        } else if (VIOLATION.filter(type -> type.isInstance(e)).isPresent()
                && !ServerClasses.isApplications(mapper.getClass())) {
            request.setResult(Violations.problem(e, endpoint, setup).response());
        } else {
            request.mapExceptionIfPresent();
        }
    }

    @SuppressWarnings("unchecked") // an exception is of its own class
    static <T extends Throwable> @Nullable ExceptionMapper<?> mapper(T e, ResteasyReactiveRequestContext request) {
        Map.Entry<Throwable, ExceptionMapper<? extends Throwable>> found =
                request.getDeployment().getExceptionMapper().getExceptionMapper((Class<T>) e.getClass(), request, e);
        return found == null ? null : found.getValue();
    }
}
