package io.queryspec.jaxrs.internal;

import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Providers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Asks the application's context resolvers. It is one itself, and resolves nothing, only because every server injects
 * into those, while RESTEasy injects into no dynamic feature.
 */
public final class Resolvers implements ContextResolver<Resolvers> {
    @Context
    private Providers providers;

    <T> Optional<T> resolve(Class<T> type) {
        return Optional.ofNullable(providers.getContextResolver(type, MediaType.APPLICATION_JSON_TYPE))
                .map(resolver -> resolver.getContext(Object.class));
    }

    @Override
    public @Nullable Resolvers getContext(Class<?> type) {
        return null;
    }
}
