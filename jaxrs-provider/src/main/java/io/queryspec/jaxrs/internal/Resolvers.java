package io.queryspec.jaxrs.internal;

import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Providers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks the server for the application's context resolvers, and whether it is serving. It is one itself, and resolves nothing, only because every server injects
 * into those, while RESTEasy injects into no dynamic feature.
 */
public final class Resolvers implements ContextResolver<Resolvers> {
    @Context
    private Providers providers;

    @Context
    private ResourceInfo resource;

    /** The first answer of the resolvers for these formats. */
    <T> Function<Class<?>, Optional<T>> resolver(Class<T> type, List<MediaType> formats) {
        List<ContextResolver<T>> found = formats.stream()
                .flatMap(format -> Stream.ofNullable(providers.getContextResolver(type, format)))
                .toList();
        return subject -> found.stream()
                .flatMap(resolver -> Stream.ofNullable(resolver.getContext(subject)))
                .findFirst();
    }

    /** Whether the current thread is serving a request. */
    boolean isServing() {
        try {
            return resource.getResourceMethod() != null;
        } catch (RuntimeException outsideRequest) {
            return false;
        }
    }

    @Override
    public @Nullable Resolvers getContext(Class<?> type) {
        return null;
    }
}
