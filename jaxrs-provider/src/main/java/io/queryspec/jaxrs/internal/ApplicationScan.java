package io.queryspec.jaxrs.internal;

import static java.util.Objects.requireNonNull;

import io.github.classgraph.ClassGraph;
import io.github.classgraph.ClassInfo;
import io.github.classgraph.ScanResult;
import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.QuerySetup;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.SetupBuilder;
import io.queryspec.internal.run.Container;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The application as its class files show it. An OpenAPI filter is not told which method an operation is, and some
 * servers call it before JAX-RS or CDI has started.
 *
 * @param endpoints by HTTP method and path, as in {@code GET /albums/{id}}; empty for a method that has not opted in
 * @param complete false if the application's own setup could not be had, so that it is unknown what that hides
 */
record ApplicationScan(Map<String, Optional<Endpoint>> endpoints, Setup setup, boolean complete) {
    private static final System.Logger LOG = System.getLogger("io.queryspec");
    private static final int DEEPEST_LOCATOR = 4;

    static ApplicationScan of(ClassLoader loader) {
        try (ScanResult classes = new ClassGraph()
                .overrideClassLoaders(loader)
                .ignoreParentClassLoaders()
                .disableModuleScanning()
                .enableAnnotationInfo()
                .enableMethodInfo()
                .enableFieldInfo()
                .ignoreClassVisibility()
                .ignoreMethodVisibility()
                .ignoreFieldVisibility()
                .rejectPackages("io.queryspec.internal", "io.queryspec.jaxrs", "io.queryspec.jpa")
                .scan(1)) {
            Map<String, Optional<Endpoint>> endpoints = new HashMap<>();
            for (Class<?> resource :
                    classes.getClassesWithAnnotation(Path.class).loadClasses(true)) {
                Optional.ofNullable(resource.getAnnotation(Path.class))
                        .ifPresent(path -> collect(resource, path.value(), 0, endpoints));
            }
            try {
                return new ApplicationScan(endpoints, setup(classes), true);
            } catch (RuntimeException e) {
                LOG.log(
                        System.Logger.Level.INFO,
                        "OpenAPI shows no properties: the application's QuerySetup or Jsonb cannot be made without injection",
                        e);
                return new ApplicationScan(endpoints, Setups.plain(Container.NONE), false);
            }
        }
    }

    private static void collect(
            Class<?> resource, String prefix, int depth, Map<String, Optional<Endpoint>> endpoints) {
        for (Method declared : resource.getMethods()) {
            ResourceMethod method = ResourceMethod.of(resource, declared);
            Optional<String> own = method.onMethod(Path.class).map(Path::value);
            String path = prefix + "/" + own.orElse("");
            if (method.httpMethod().isPresent()) {
                endpoints.merge(
                        method.httpMethod().orElseThrow() + " " + ResourceMethod.template(path),
                        Endpoint.of(resource, declared),
                        (one, other) -> one.or(() -> other));
            } else if (own.isPresent() && depth < DEEPEST_LOCATOR) {
                collect(declared.getReturnType(), path, depth + 1, endpoints);
            }
        }
    }

    private static Setup setup(ScanResult classes) {
        List<Class<?>> resolvers =
                classes.getClassesImplementing(ContextResolver.class).loadClasses(true);
        Setups.Resolving resolving = new Setups.Resolving() {
            @Override
            public <T> Optional<T> resolve(Class<T> type) {
                return resolvers.stream()
                        .filter(resolver -> type.equals(GenericTypeReflector.getTypeParameter(
                                resolver, ContextResolver.class.getTypeParameters()[0])))
                        .map(resolver -> type.cast(
                                ((ContextResolver<?>) Container.NONE.component(resolver)).getContext(Object.class)))
                        .findFirst();
            }
        };
        List<QuerySetup> produced = classes.getAllStandardClasses().stream()
                .flatMap(ApplicationScan::produced)
                .toList();
        SetupBuilder builder = Setups.builder(produced, resolving);
        // No persistence unit is at hand to tell of the subtypes.
        for (ClassInfo entity : classes.getClassesWithAnnotation("jakarta.persistence.Entity")) {
            builder.subtypes(
                    entity.loadClass(), entity.getSubclasses().loadClasses().toArray(new Class<?>[0]));
        }
        return Setups.build(builder, Container.NONE, resolving);
    }

    private static Stream<QuerySetup> produced(ClassInfo type) {
        String produces = "jakarta.enterprise.inject.Produces";
        Stream<AccessibleObject> methods = type.getDeclaredMethodInfo().stream()
                .filter(method -> method.hasAnnotation(produces)
                        && method.getTypeDescriptor().getResultType().toString().equals(QuerySetup.class.getName()))
                .map(method -> method.loadClassAndGetMethod());
        Stream<AccessibleObject> fields = type.getDeclaredFieldInfo().stream()
                .filter(field -> field.hasAnnotation(produces)
                        && field.getTypeDescriptor().toString().equals(QuerySetup.class.getName()))
                .map(field -> field.loadClassAndGetField());
        return Stream.concat(methods, fields).map(producer -> {
            try {
                producer.setAccessible(true);
                Object holder = Container.NONE.component(type.loadClass());
                return (QuerySetup) requireNonNull(
                        producer instanceof Method method ? method.invoke(holder) : ((Field) producer).get(holder));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        });
    }
}
