package io.queryspec.jaxrs.internal;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.QuerySetup;
import io.queryspec.internal.query.Setup;
import jakarta.json.bind.Jsonb;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the library keeps for one application: its endpoints and its setup. It gives each endpoint its filter. */
public final class Deployment implements DynamicFeature {
    /** After the application's own filters, which may say who the caller is. */
    private static final int PRIORITY = Priorities.USER + 4_000;

    private record Key(Class<?> resource, Method method) {}

    private final Map<Key, Optional<Endpoint>> endpoints = new ConcurrentHashMap<>();
    private volatile @Nullable Setup setup;
    private volatile @Nullable Setup provisional;
    private volatile @Nullable Injection injection;

    private final Resolvers resolvers;

    Deployment(Resolvers resolvers) {
        this.resolvers = resolvers;
    }

    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        endpoint(resource).ifPresent(endpoint -> {
            if (isStandard(context.getConfiguration())) {
                endpoint.check(provisional());
            }
            context.register(new EndpointFilter(endpoint, this), PRIORITY);
        });
    }

    Optional<Endpoint> endpoint(ResourceInfo resource) {
        Method method = resource.getResourceMethod();
        return method == null
                ? Optional.empty()
                : endpoints.computeIfAbsent(
                        new Key(resource.getResourceClass(), method), key -> Endpoint.of(key.resource(), method));
    }

    Stream<Endpoint> endpoints() {
        return endpoints.values().stream().flatMap(Optional::stream);
    }

    /** Built at the first request, when the application's providers and beans can be asked. */
    Setup setup() {
        Setup known = setup;
        return known != null ? known : build();
    }

    Injection injection() {
        Injection known = injection;
        if (known == null) {
            known = Injection.find();
            injection = known;
        }
        return known;
    }

    private synchronized Setup build() {
        Setup known = setup;
        if (known == null) {
            known = Setups.build(
                    Setups.builder(injection().beans(QuerySetup.class), resolvers::resolve),
                    injection(),
                    resolvers::resolve);
            setup = known;
        }
        return known;
    }

    /** Whether nothing can change the names and settings that annotations are checked with. Else the first request checks. */
    private static boolean isStandard(Configuration configuration) {
        boolean resolves = Stream.concat(
                        configuration.getClasses().stream(),
                        configuration.getInstances().stream().map(Object::getClass))
                .filter(ContextResolver.class::isAssignableFrom)
                .map(resolver -> GenericTypeReflector.getTypeParameter(
                        resolver, ContextResolver.class.getTypeParameters()[0]))
                .anyMatch(type -> type == null || type.equals(Jsonb.class) || type.equals(QuerySetup.class));
        return !resolves && !Injection.find().offers(QuerySetup.class);
    }

    private Setup provisional() {
        Setup known = provisional;
        if (known == null) {
            known = Setups.plain(Injection.find().componentsOnly());
            provisional = known;
        }
        return known;
    }
}
