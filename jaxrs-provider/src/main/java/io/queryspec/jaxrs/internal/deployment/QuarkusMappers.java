package io.queryspec.jaxrs.internal.deployment;

import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.quarkus.arc.ClientProxy;
import io.quarkus.arc.InstanceHandle;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.jaxrs.internal.host.ServerClasses;
import io.queryspec.jaxrs.internal.platform.Injection;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** On Quarkus the mappers are beans, which the application's customizers have configured. */
record QuarkusMappers(SetupAssembly.Resolving resolvers) implements SetupAssembly.Resolving {
    private static final String JSONB = "jakarta.json.bind.Jsonb";

    /** Whether the application has a part in its {@code Jsonb}. */
    static boolean isJsonbConfigured(Injection injection) {
        return Stream.of(JSONB, JSONB + "Config", "io.quarkus.jsonb.JsonbConfigCustomizer")
                .flatMap(name -> ByName.load(name).stream())
                .flatMap(type -> injection.classesOf(type).stream())
                .anyMatch(ServerClasses::isApplications);
    }

    @Override
    public <T> Function<Class<?>, Optional<T>> resolver(Class<T> type, MediaType format) {
        Function<Class<?>, Optional<T>> resolver = resolvers.resolver(type, format);
        if (!type.getName().equals(JSONB)) {
            return resolver;
        }
        // Quarkus REST asks no resolver for a Jsonb.
        return ByName.exists("org.jboss.resteasy.reactive.server.jsonb.JsonbMessageBodyWriter")
                ? subject -> bean(type)
                : subject -> resolver.apply(subject).map(ClientProxy::unwrap).or(() -> bean(type));
    }

    @Override
    public Function<Class<?>, Optional<?>> objectMappers(MediaType format) {
        Function<Class<?>, Optional<?>> resolver = resolvers.objectMappers(format);
        return subject -> {
            Optional<Object> bean = ByName.load(OBJECT_MAPPER).flatMap(QuarkusMappers::bean);
            return resolver.apply(subject).<Object>map(ClientProxy::unwrap).or(() -> bean);
        };
    }

    private static <T> Optional<T> bean(Class<T> type) {
        ArcContainer container = Arc.container();
        if (container == null) {
            throw new IllegalStateException("Quarkus has not started, so its mappers cannot be asked.");
        }
        InstanceHandle<T> handle = container.instance(type);
        if (handle.isAvailable() && handle.getBean().getScope() == RequestScoped.class) {
            throw new IllegalStateException(
                    "The bean of " + type.getSimpleName()
                            + " has the scope of a request, and the library keeps one for all callers. Use @VisibleTo and row rules instead.");
        }
        return Optional.ofNullable(handle.get()).map(ClientProxy::unwrap);
    }
}
