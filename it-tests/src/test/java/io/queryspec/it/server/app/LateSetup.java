package io.queryspec.it.server.app;

import io.queryspec.QuerySetup;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Provider;

/** It has its setup only once the container has made it. */
@Provider
@ApplicationScoped
public class LateSetup implements ContextResolver<QuerySetup> {
    private QuerySetup setup;

    @PostConstruct
    void build() {
        setup = QuerySetup.builder().visibleTo(Pet.class, "petName", "vet").build();
    }

    @Override
    public QuerySetup getContext(Class<?> type) {
        return setup;
    }
}
