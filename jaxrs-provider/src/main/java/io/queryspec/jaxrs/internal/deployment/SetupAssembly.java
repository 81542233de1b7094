package io.queryspec.jaxrs.internal.deployment;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.QuerySetup;
import io.queryspec.internal.jsonb.JsonbMapper;
import io.queryspec.internal.query.Mappers;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.SetupBuilder;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.run.Container;
import io.queryspec.jaxrs.internal.host.HostConfiguration;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.platform.Injection;
import jakarta.json.bind.Jsonb;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds an application's setup out of what it offers. */
public final class SetupAssembly {
    /** Asks the application's context resolvers. */
    public interface Resolving {
        String OBJECT_MAPPER = "com.fasterxml.jackson.databind.ObjectMapper";

        /** What they give for a class, those of a format first. It can be asked on any thread. */
        <T> Function<Class<?>, Optional<T>> resolver(Class<T> type, MediaType format);

        /** The same for Jackson, whose classes may be absent. */
        default Function<Class<?>, Optional<?>> objectMappers(MediaType format) {
            return ByName.load(OBJECT_MAPPER)
                    .<Function<Class<?>, Optional<?>>>map(mapper -> resolver(mapper, format)::apply)
                    .orElse(type -> Optional.empty());
        }
    }

    private SetupAssembly() {}

    /** Starts from the one setup that is a bean or comes from a resolver, if there is one. */
    public static SetupBuilder builder(List<QuerySetup> beans, Resolving resolvers) {
        List<QuerySetup> offered = new ArrayList<>(beans);
        Function<Class<?>, Optional<QuerySetup>> resolver =
                resolvers.resolver(QuerySetup.class, MediaType.APPLICATION_JSON_TYPE);
        resolver.apply(Object.class).or(() -> resolver.apply(QuerySetup.class)).ifPresent(offered::add);
        if (offered.size() > 1) {
            throw new IllegalStateException("The application offers " + offered.size() + " QuerySetups. Keep one.");
        }
        return offered.isEmpty() ? new SetupBuilder() : (SetupBuilder) offered.get(0).toBuilder();
    }

    /** The beans that are parts of a setup. {@code @Typed} may leave one only its kind; such a one is not added to {@code given} again. */
    static List<QuerySetup.Extension> extensions(Injection injection, List<QuerySetup.Extension> given) {
        List<QuerySetup.Extension> all = new ArrayList<>(injection.beans(QuerySetup.Extension.class));
        Injection.kindsOfExtension()
                .flatMap(kind -> injection.beansLacking(QuerySetup.Extension.class, kind).stream())
                .map(QuerySetup.Extension.class::cast)
                .filter(bean -> !given.contains(bean))
                .forEach(all::add);
        return all;
    }

    /** With nothing but the deployment's settings. */
    public static Setup plain(Container container) {
        return new SetupBuilder().build(HostConfiguration.read(), container, format -> Mappers.Sources.NONE);
    }

    public static Setup build(SetupBuilder builder, Container container, Resolving given) {
        Resolving resolvers = Platform.isQuarkus() ? new QuarkusMappers(given) : given;
        return builder.build(HostConfiguration.read(), container, name -> {
            String[] parts = name.split("/", 2);
            MediaType format = new MediaType(parts[0], parts[1]);
            return new Mappers.Sources(
                    // The other servers' writers ask for the Jsonb of plain JSON, whichever kind they write.
                    Mappers.hasJsonb()
                            ? resolvers
                                    .resolver(
                                            Jsonb.class,
                                            Platform.isLiberty() ? format : MediaType.APPLICATION_JSON_TYPE)
                                    .andThen(jsonb -> jsonb.map(JsonbMapper::configurationOf))
                            : Mappers.Sources.NONE.jsonb(),
                    resolvers.objectMappers(format));
        });
    }

    /** What a class of context resolver resolves; null if it does not say. */
    public static @Nullable Type resolvedBy(Class<?> resolver) {
        return GenericTypeReflector.getTypeParameter(
                resolver, ContextResolver.class.getTypeParameters()[0]);
    }
}
