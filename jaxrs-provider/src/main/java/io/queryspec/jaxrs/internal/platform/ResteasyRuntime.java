package io.queryspec.jaxrs.internal.platform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.queryspec.QuerySpec;
import io.queryspec.jaxrs.internal.host.Platform;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What RESTEasy needs beyond JAX-RS. Open Liberty hides its classes, so they are reached through the request's. */
public final class ResteasyRuntime implements JaxRsRuntime {
    private static final String DEFAULT_MAPPER = "org.jboss.resteasy.core.providerfactory.DefaultExceptionMapper";
    private static final String WATCH = ResteasyRuntime.class.getName();
    private static final Map<Class<?>, Optional<Contexts>> CONTEXTS = new ConcurrentHashMap<>();

    /**
     * The objects that RESTEasy injects.
     *
     * @param logsResource whether its default exception mapper is one that names the resource in the log
     */
    private record Contexts(Method push, Method get, Class<?> registry, boolean logsResource) {
        <T> void push(Class<T> type, T value) {
            call(push, type, value);
        }

        <T> @Nullable T get(Class<T> type) {
            return type.cast(call(get, type));
        }

        private static @Nullable Object call(Method method, Object... arguments) {
            try {
                return method.invoke(null, arguments);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("RESTEasy did not take the query", e);
            }
        }
    }

    /**
     * A filter cannot see where a response comes from, and a mapper for {@code Throwable} would change how RESTEasy unwraps
     * every other method's exceptions. The default mapper asks for the resource to log it, which is how it is noticed.
     */
    private static final class Watch implements ResourceInfo {
        private final ResourceInfo resource;
        private volatile boolean askedByDefaultMapper;

        Watch(ResourceInfo resource) {
            this.resource = resource;
        }

        @Override
        public Method getResourceMethod() {
            return resource.getResourceMethod();
        }

        @Override
        public Class<?> getResourceClass() {
            askedByDefaultMapper |= StackWalker.getInstance()
                    .walk(frames -> frames.limit(4)
                            .anyMatch(frame -> frame.getClassName().equals(DEFAULT_MAPPER)));
            return resource.getResourceClass();
        }
    }

    @Override
    public void publish(ContainerRequestContext request, QuerySpec query) {
        contexts(request).ifPresent(contexts -> {
            contexts.push(QuerySpec.class, query);
            ResourceInfo resource = contexts.get(ResourceInfo.class);
            if (resource != null && contexts.logsResource()) {
                Watch watch = new Watch(resource);
                contexts.push(ResourceInfo.class, watch);
                request.setProperty(WATCH, watch);
            }
        });
    }

    /** Its filter asks the registry for the path's GET, calls that, and writes the result past all filters. */
    @Override
    public void watchPatch(ContainerRequestContext request, Consumer<ResourceInfo> check) {
        contexts(request).ifPresent(contexts -> watch(contexts.registry(), contexts, check));
    }

    private static <T> void watch(Class<T> registry, Contexts contexts, Consumer<ResourceInfo> check) {
        T real = contexts.get(registry);
        InvocationHandler watching = (proxy, method, arguments) -> {
            try {
                Object found = method.invoke(real, arguments);
                if (found != null && found.getClass().getSimpleName().endsWith("MethodInvoker")) {
                    check.accept(new Invoked(
                            (Class<?>) found.getClass()
                                    .getMethod("getResourceClass")
                                    .invoke(found),
                            (Method) found.getClass().getMethod("getMethod").invoke(found)));
                }
                return found;
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        };
        if (real != null) {
            contexts.push(
                    registry,
                    registry.cast(
                            Proxy.newProxyInstance(registry.getClassLoader(), new Class<?>[] {registry}, watching)));
        }
    }

    private record Invoked(Class<?> getResourceClass, Method getResourceMethod) implements ResourceInfo {}

    @Override
    public boolean isOwnErrorText(ContainerRequestContext request) {
        // Quarkus has no default mapper.
        if (Platform.isQuarkus()) {
            return true;
        }
        return request.getProperty(WATCH) instanceof Watch watch
                && !watch.askedByDefaultMapper
                && contexts(request)
                                .map(contexts -> contexts.get(ResourceInfo.class))
                                .orElse(null)
                        == watch
                && Logger.getLogger(DEFAULT_MAPPER).isLoggable(Level.SEVERE);
    }

    private static Optional<Contexts> contexts(ContainerRequestContext request) {
        return CONTEXTS.computeIfAbsent(request.getClass(), ResteasyRuntime::find);
    }

    private static Optional<Contexts> find(Class<?> requestType) {
        // Quarkus REST, in resteasy.reactive, shares only the name.
        if (!requestType.getName().matches(".*resteasy(?!\\.reactive).*")) {
            return Optional.empty();
        }
        try {
            Class<?> context =
                    Class.forName("org.jboss.resteasy.core.ResteasyContext", true, requestType.getClassLoader());
            return Optional.of(new Contexts(
                    context.getMethod("pushContext", Class.class, Object.class),
                    context.getMethod("getContextData", Class.class),
                    Class.forName("org.jboss.resteasy.spi.Registry", false, context.getClassLoader()),
                    logsResource(context.getClassLoader())));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This version of RESTEasy is not supported.", e);
        }
    }

    private static boolean logsResource(ClassLoader loader) {
        try (InputStream code = loader.getResourceAsStream(DEFAULT_MAPPER.replace('.', '/') + ".class")) {
            return code != null && new String(code.readAllBytes(), ISO_8859_1).contains("getResourceClass");
        } catch (IOException e) {
            return false;
        }
    }
}
