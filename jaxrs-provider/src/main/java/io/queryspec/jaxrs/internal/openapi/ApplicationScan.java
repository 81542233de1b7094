package io.queryspec.jaxrs.internal.openapi;

import static java.lang.reflect.Modifier.isAbstract;
import static java.util.Objects.requireNonNull;

import io.github.classgraph.ScanResult;
import io.queryspec.JacksonSetup;
import io.queryspec.QuerySetup;
import io.queryspec.internal.query.Mappers;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.SetupBuilder;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.reflect.Bytecode;
import io.queryspec.internal.run.Container;
import io.queryspec.internal.settings.MapperName;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jaxrs.internal.deployment.ApplicationClasses;
import io.queryspec.jaxrs.internal.deployment.SetupAssembly;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.ProducedFormats;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.host.Platform;
import io.queryspec.jaxrs.internal.platform.Injection;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The application as its class files show it. An OpenAPI filter is not told which method an operation is, and some
 * servers call it before JAX-RS or CDI has started.
 *
 * @param path what {@code @ApplicationPath} says, or empty
 * @param endpoints by HTTP method and path, as in {@code GET /albums/{id}}; empty for a method that has not opted in
 * @param complete false if the application's own setup could not be had, so that it is unknown what that hides
 * @param servers the mapper that the server seems to write with, since it cannot be asked yet
 */
record ApplicationScan(
        String path, Map<String, Optional<Endpoint>> endpoints, Setup setup, boolean complete, MapperName servers) {
    private static final System.Logger LOG = System.getLogger("io.queryspec");
    private static final String ENTITY = "jakarta.persistence.Entity";
    private static final String PRODUCES = ApplicationClasses.PRODUCES;
    private static final String JACKSON = "com.fasterxml.jackson.";
    private static final int DEEPEST_LOCATOR = 4;

    /** Settings are found through the thread's class loader. */
    static ApplicationScan of(ClassLoader loader) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return scan(loader);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static ApplicationScan scan(ClassLoader loader) {
        List<Class<?>> classes = classes(loader);
        Map<String, Optional<Endpoint>> endpoints = new HashMap<>();
        for (Class<?> resource : classes) {
            Optional.ofNullable(resource.getAnnotation(Path.class))
                    .ifPresent(path -> collect(bean(resource, classes), path.value(), List.of(), endpoints));
        }
        String root = classes.stream()
                .flatMap(type -> Stream.ofNullable(type.getAnnotation(ApplicationPath.class)))
                .map(ApplicationPath::value)
                .findFirst()
                .orElse("");
        try {
            return new ApplicationScan(root, endpoints, setup(classes), true, servers(classes));
        } catch (RuntimeException e) {
            LOG.log(
                    // Quarkus calls the filter while it builds, and again when it starts.
                    Platform.isQuarkus() && Injection.find() == Injection.NONE
                            ? System.Logger.Level.DEBUG
                            : System.Logger.Level.INFO,
                    "OpenAPI shows no properties: the application's QuerySetup or mapper cannot be made without injection",
                    e);
            return new ApplicationScan(root, endpoints, SetupAssembly.plain(Container.NONE), false, MapperName.JSONB);
        }
    }

    /**
     * Servers differ in what they put before a resource's path, so its longest known end decides.
     *
     * @return empty for an unknown operation, and holding nothing for one that has not opted in
     */
    Optional<Optional<Endpoint>> endpoint(String method, String given) {
        String template = ResourceMethod.template(given);
        for (int at = 0; at >= 0; at = template.indexOf('/', at + 1)) {
            if (endpoints.containsKey(method + template.substring(at))) {
                return Optional.ofNullable(endpoints.get(method + template.substring(at)));
            }
        }
        return Optional.ofNullable(endpoints.get(method + "/"));
    }

    /** As it is for the answers of one endpoint. */
    Setup setup(Endpoint endpoint) {
        return setup.writing(endpoint.choice(
                endpoint.layered(setup), servers, endpoint.view().orElse(null)));
    }

    /** WildFly turns to Jackson when it sees one of its annotations. Elsewhere, an application that configures Jackson is taken to use it. */
    private static MapperName servers(List<Class<?>> classes) {
        if (Platform.isQuarkus()) {
            return ByName.exists("io.quarkus.resteasy.reactive.jackson.SecureField")
                            || ByName.exists("org.jboss.resteasy.plugins.providers.jackson.ResteasyJackson2Provider")
                    ? MapperName.JACKSON
                    : MapperName.JSONB;
        }
        boolean jackson = ByName.exists("org.jboss.resteasy.plugins.providers.jackson.ResteasyJackson2Provider")
                ? classes.stream()
                        .anyMatch(type -> Stream.concat(Stream.of(type), ApplicationClasses.members(type))
                                .flatMap(place -> Arrays.stream(place.getDeclaredAnnotations()))
                                .anyMatch(annotation ->
                                        annotation.annotationType().getName().startsWith(JACKSON)))
                : classes.stream()
                        .filter(ContextResolver.class::isAssignableFrom)
                        .map(SetupAssembly::resolvedBy)
                        .anyMatch(type -> type != null && type.getTypeName().startsWith(JACKSON));
        return jackson && Mappers.hasJackson() ? MapperName.JACKSON : MapperName.JSONB;
    }

    /** The application, its resources, resolvers, producers and entities, and what has Jackson's annotations. */
    private static List<Class<?>> classes(ClassLoader loader) {
        try (ScanResult scan = ApplicationClasses.graph(loader).scan(1)) {
            return Stream.of(
                            scan.getClassesWithAnnotation(ApplicationPath.class),
                            scan.getClassesWithAnnotation(Path.class),
                            scan.getClassesWithAnnotation(Queryable.class),
                            scan.getClassesWithMethodAnnotation(Queryable.class),
                            scan.getClassesImplementing(ContextResolver.class),
                            scan.getClassesWithAnnotation(ENTITY),
                            scan.getAllClasses()
                                    .filter(type -> ApplicationClasses.annotations(type)
                                            .anyMatch(name -> name.startsWith(JACKSON))),
                            scan.getClassesWithMethodAnnotation(PRODUCES),
                            scan.getClassesWithFieldAnnotation(PRODUCES))
                    .flatMap(found -> found.getNames().stream())
                    .distinct()
                    .flatMap(name -> ApplicationClasses.own(name, loader))
                    .toList();
        }
    }

    /** The class behind an interface or an abstract class, where it has annotations of its own. */
    private static Class<?> bean(Class<?> resource, List<Class<?>> classes) {
        return classes.stream()
                .filter(type -> isAbstract(resource.getModifiers())
                        && !isAbstract(type.getModifiers())
                        && resource.isAssignableFrom(type))
                .findFirst()
                .orElse(resource);
    }

    private static void collect(
            Class<?> resource,
            String prefix,
            List<ResourceMethod> locators,
            Map<String, Optional<Endpoint>> endpoints) {
        for (ResourceMethod method : ResourceMethod.all(resource)) {
            String path =
                    prefix + "/" + method.onMethod(Path.class).map(Path::value).orElse("");
            if (!method.isLocator()) {
                endpoints.merge(
                        method.httpMethod().orElseThrow() + " " + ResourceMethod.template(path),
                        Endpoint.of(locators, method),
                        (one, other) -> one.or(() -> other));
            } else if (locators.size() < DEEPEST_LOCATOR) {
                collect(
                        method.annotated().getReturnType(),
                        path,
                        Stream.concat(locators.stream(), Stream.of(method)).toList(),
                        endpoints);
            }
        }
    }

    private static Setup setup(List<Class<?>> classes) {
        List<Class<?>> resolvers =
                classes.stream().filter(ContextResolver.class::isAssignableFrom).toList();
        if (classes.stream().anyMatch(ApplicationScan::mayGiveSetup)) {
            throw new IllegalStateException("The Application may register a QuerySetup.");
        }
        SetupAssembly.Resolving resolving = new SetupAssembly.Resolving() {
            @Override
            public <T> Function<Class<?>, Optional<T>> resolver(Class<T> type, MediaType format) {
                List<ContextResolver<?>> all = resolvers.stream()
                        .filter(resolver -> type.equals(SetupAssembly.resolvedBy(resolver)))
                        .sorted(Comparator.comparing(
                                resolver -> ProducedFormats.of(resolver).json().noneMatch(format::equals)))
                        .<ContextResolver<?>>map(ApplicationScan::made)
                        .toList();
                return subject -> all.stream()
                        .flatMap(resolver -> Stream.ofNullable(type.cast(resolver.getContext(subject))))
                        .findFirst();
            }
        };
        SetupBuilder builder = SetupAssembly.builder(beans(QuerySetup.class, classes), resolving);
        if (Mappers.hasJackson()) {
            beans(JacksonSetup.class, classes).forEach(builder::with);
        }
        // No persistence unit is at hand to tell of the subtypes.
        List<Class<?>> entities = classes.stream()
                .filter(type -> ByName.isAnnotated(type, ENTITY))
                .toList();
        for (Class<?> entity : entities) {
            builder.subtypes(
                    entity, entities.stream().filter(entity::isAssignableFrom).toArray(Class<?>[]::new));
        }
        return SetupAssembly.build(builder, Container.NONE, resolving);
    }

    private static boolean mayGiveSetup(Class<?> type) {
        return Application.class.isAssignableFrom(type)
                && Bytecode.constants(type).classes().contains(QuerySetup.class.getName());
    }

    private static ContextResolver<?> made(Class<?> resolver) {
        if (ResourceMethod.hierarchy(resolver).stream()
                .flatMap(ApplicationClasses::members)
                .anyMatch(member -> ByName.isAnnotated(member, "jakarta.annotation.PostConstruct"))) {
            throw new IllegalStateException(resolver.getName() + " is not ready before its @PostConstruct has run.");
        }
        return (ContextResolver<?>) Container.NONE.component(resolver);
    }

    /** Only on Quarkus is CDI sure to have started. */
    private static <T> List<T> beans(Class<T> kind, List<Class<?>> classes) {
        return Platform.isQuarkus()
                ? Injection.find().beans(kind)
                : classes.stream().flatMap(type -> produced(kind, type)).toList();
    }

    private static <T> Stream<T> produced(Class<T> kind, Class<?> type) {
        return Stream.<AccessibleObject>concat(
                        Arrays.stream(type.getDeclaredMethods()).filter(method -> method.getReturnType() == kind),
                        Arrays.stream(type.getDeclaredFields()).filter(field -> field.getType() == kind))
                .filter(member -> ByName.isAnnotated(member, PRODUCES))
                .map(producer -> {
                    try {
                        producer.setAccessible(true);
                        Object holder = Container.NONE.component(type);
                        return kind.cast(requireNonNull(
                                producer instanceof Method method
                                        ? method.invoke(holder)
                                        : ((Field) producer).get(holder)));
                    } catch (ReflectiveOperationException e) {
                        throw new IllegalStateException(e);
                    }
                });
    }
}
