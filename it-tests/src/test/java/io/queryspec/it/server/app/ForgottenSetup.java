package io.queryspec.it.server.app;

import io.queryspec.QuerySetup;
import jakarta.ws.rs.ext.ContextResolver;

/** It lacks its {@code @Provider}. */
public class ForgottenSetup implements ContextResolver<QuerySetup> {
    @Override
    public QuerySetup getContext(Class<?> type) {
        return QuerySetup.builder().visibleTo(Pet.class, "petName", "vet").build();
    }
}
