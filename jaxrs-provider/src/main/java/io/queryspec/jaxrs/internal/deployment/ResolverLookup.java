package io.queryspec.jaxrs.internal.deployment;

import io.queryspec.QuerySetup;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jaxrs.internal.endpoint.ProducedFormats;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.host.ServerClasses;
import jakarta.enterprise.inject.Vetoed;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Providers;
import java.lang.reflect.Field;
import java.security.Principal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks the server for the application's context resolvers, and whether it is serving. It is one itself, and resolves nothing, only because every server injects
 * into those, while RESTEasy injects into no dynamic feature.
 */
@Vetoed // or Quarkus makes it a bean, for its @Context
public final class ResolverLookup implements ContextResolver<ResolverLookup> {
    @Context
    private Providers providers;

    @Context
    private Request request;

    private @Nullable ServerWriters writers;

    /** For a server that injects into it. */
    public ResolverLookup() {}

    @SuppressWarnings("NullAway.Init") // Quarkus is not asked for the request
    public ResolverLookup(Providers providers) {
        this.providers = providers;
    }

    /** {@code registered} are the classes of the application's resolvers. */
    SetupAssembly.Resolving among(List<Class<?>> registered) {
        return new SetupAssembly.Resolving() {
            @Override
            public Function<Class<?>, Optional<?>> objectMappers(MediaType format) {
                // A server may have a resolver of its own, though it writes with JSON-B.
                boolean offered = registered.stream()
                        .filter(ServerClasses::isApplications)
                        .map(SetupAssembly::resolvedBy)
                        .anyMatch(type -> type == null || type.getTypeName().endsWith(".ObjectMapper"));
                return writers()
                        .objectMappers(
                                offered
                                        ? SetupAssembly.Resolving.super.objectMappers(format)
                                        : type -> Optional.empty(),
                                format,
                                ResolverLookup.this::isServing);
            }

            @Override
            public <T> Function<Class<?>, Optional<T>> resolver(Class<T> type, MediaType first) {
                List<Class<?>> own = registered.stream()
                        .filter(resolver -> type.equals(SetupAssembly.resolvedBy(resolver)))
                        .toList();
                List<ContextResolver<T>> found = formats(first, own)
                        .flatMap(format -> Stream.ofNullable(providers.getContextResolver(type, format)))
                        .toList();
                return subject -> {
                    own.forEach(ResolverLookup::refuseIfPerCaller);
                    Optional<T> answer = found.stream()
                            .flatMap(resolver -> Stream.ofNullable(resolver.getContext(subject)))
                            .findFirst();
                    if (answer.isEmpty() && subject == QuerySetup.class && type == subject && !own.isEmpty()) {
                        throw new IllegalStateException(own.get(0).getName()
                                + " gives no QuerySetup, so its rules would not hold. Have it answer for every class.");
                    }
                    return answer;
                };
            }
        };
    }

    synchronized ServerWriters writers() {
        writers = writers != null ? writers : new ServerWriters(providers);
        return writers;
    }

    Providers providers() {
        return providers;
    }

    /** Whether one of the application's serves a kind of JSON other than the plain one. */
    static boolean goByFormat(List<Class<?>> resolvers) {
        return resolvers.stream()
                .filter(ServerClasses::isApplications)
                .flatMap(resolver -> ProducedFormats.of(resolver).json())
                .anyMatch(format -> !format.isCompatible(MediaType.APPLICATION_JSON_TYPE));
    }

    /** One format, then JSON, and the kinds of JSON that have resolvers of their own. */
    private static Stream<MediaType> formats(MediaType first, List<Class<?>> resolvers) {
        Stream<MediaType> own = resolvers.stream().map(ProducedFormats::of).flatMap(ProducedFormats::json);
        return Stream.concat(Stream.of(first, MediaType.APPLICATION_JSON_TYPE), own)
                .distinct();
    }

    /** An answer is kept for all callers, so the first one's would be everybody's. */
    private static void refuseIfPerCaller(Class<?> resolver) {
        if (ResourceMethod.hierarchy(resolver).stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .map(Field::getType)
                .anyMatch(type -> Principal.class.isAssignableFrom(type)
                        || type.getSimpleName().equals("SecurityContext"))) {
            throw new IllegalStateException(
                    resolver.getName() + " seems to answer by the caller, and the library keeps one answer for all."
                            + " Use @VisibleTo and row rules instead, and give the one configuration to QuerySetup.Builder.jsonb, or as a JacksonSetup.");
        }
    }

    /** Whether the current thread is serving a request. */
    boolean isServing() {
        if (Platform.isQuarkus()) {
            return RequestThread.begun() != null;
        }
        try {
            return request.getMethod() != null;
        } catch (RuntimeException outsideRequest) {
            return false;
        }
    }

    @Override
    public @Nullable ResolverLookup getContext(Class<?> type) {
        return null;
    }
}
