package io.queryspec.jaxrs.internal.platform;

import io.queryspec.QuerySpec;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Makes {@code @Context QuerySpec} work on RESTEasy. Open Liberty hides its classes, so they are reached through the request's. */
public final class ResteasyRuntime implements JaxRsRuntime {
    private static final Map<Class<?>, Optional<Method>> PUSH = new ConcurrentHashMap<>();

    @Override
    public void publish(ContainerRequestContext request, QuerySpec query) {
        PUSH.computeIfAbsent(request.getClass(), ResteasyRuntime::find).ifPresent(push -> {
            try {
                push.invoke(null, QuerySpec.class, query);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("RESTEasy did not take the query", e);
            }
        });
    }

    private static Optional<Method> find(Class<?> requestType) {
        // Quarkus REST, in resteasy.reactive, shares only the name.
        if (!requestType.getName().matches(".*resteasy(?!\\.reactive).*")) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    Class.forName("org.jboss.resteasy.core.ResteasyContext", true, requestType.getClassLoader())
                            .getMethod("pushContext", Class.class, Object.class));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This version of RESTEasy is not supported.", e);
        }
    }
}
