package io.queryspec.jaxrs.internal;

import io.queryspec.QuerySetup;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.SetupBuilder;
import io.queryspec.internal.run.Container;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Builds an application's setup out of what it offers. */
final class Setups {
    /** Asks the application's context resolvers. */
    interface Resolving {
        <T> Optional<T> resolve(Class<T> type);
    }

    private Setups() {}

    /** Starts from the one setup that is a bean or comes from a resolver, if there is one. */
    static SetupBuilder builder(List<QuerySetup> beans, Resolving resolvers) {
        List<QuerySetup> offered = new ArrayList<>(beans);
        resolvers.resolve(QuerySetup.class).ifPresent(offered::add);
        if (offered.size() > 1) {
            throw new IllegalStateException("The application offers " + offered.size() + " QuerySetups. Keep one.");
        }
        return offered.isEmpty() ? new SetupBuilder() : (SetupBuilder) offered.get(0).toBuilder();
    }

    /** With nothing but the deployment's settings. */
    static Setup plain(Container container) {
        return new SetupBuilder().build(Platform.configuration(), container, JsonbConfig::new);
    }

    static Setup build(SetupBuilder builder, Container container, Resolving resolvers) {
        return builder.build(
                Platform.configuration(),
                container,
                () -> resolvers
                        .resolve(Jsonb.class)
                        .map(Platform::configurationOf)
                        .orElseGet(JsonbConfig::new));
    }
}
