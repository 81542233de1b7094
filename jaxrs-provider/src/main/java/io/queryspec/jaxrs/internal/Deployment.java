package io.queryspec.jaxrs.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.queryspec.QuerySetup;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.SetupBuilder;
import jakarta.json.bind.Jsonb;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the library keeps for one application: its endpoints and its setup. It gives each resource method its filter. */
public final class Deployment implements DynamicFeature {

    /** After the application's own filters, which may say who the caller is. */
    private static final int PRIORITY = Priorities.USER + 4_000;

    /** What is known once the server has shown the first resource. */
    private record Start(Rules rules, List<Class<?>> resolving, boolean standard) {}

    private final Resolvers resolvers;
    private final Configuration application;
    private final Endpoints endpoints = new Endpoints(this::classes);
    private final Set<Class<?>> checked = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Class<?> firstResource;
    private volatile @Nullable Start start;
    private volatile @Nullable ApplicationClasses classes;
    private volatile @Nullable Setup setup;
    private volatile @Nullable Setup provisional;
    private volatile @Nullable Injection injection;
    private volatile @Nullable Set<String> roles;

    Deployment(Resolvers resolvers, Configuration application) {
        this.application = application;
        this.resolvers = resolvers;
    }

    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        if (resource.getResourceMethod() == null
                || ResourceMethod.of(resource.getResourceClass(), resource.getResourceMethod())
                        .httpMethod()
                        .isEmpty()) {
            return;
        }
        boolean standard =
                start(resource.getResourceClass(), context.getConfiguration()).standard();
        ResourceMethod method = endpoints.method(resource).orElseThrow();
        Optional<Endpoint> endpoint = endpoints.of(method);
        if (checked.add(method.resource())) {
            check(method.resource(), standard);
        }
        if (standard) {
            endpoint.ifPresent(present -> present.check(provisional()));
        }
        // A locator may opt in any method, and only a request shows which locator leads to it.
        context.register(new EndpointFilter(method, endpoint, this), PRIORITY);
    }

    private void check(Class<?> resource, boolean standard) {
        StartChecks.resource(resource);
        if (standard) {
            StartChecks.located(resource).forEach(endpoint -> endpoint.check(provisional()));
        }
    }

    private synchronized Start start(Class<?> resource, Configuration configuration) {
        Start known = start;
        if (known != null) {
            return known;
        }
        firstResource = resource;
        Injection beans = Injection.find();
        Set<Class<?>> registered = Stream.of(application, configuration)
                .flatMap(each -> Stream.concat(
                        each.getClasses().stream(), each.getInstances().stream().map(Object::getClass)))
                .collect(toSet());
        List<Class<?>> resolving = registered.stream()
                .filter(ContextResolver.class::isAssignableFrom)
                .toList();
        Predicate<Class<?>> resolves =
                kind -> resolving.stream().map(Setups::resolvedBy).anyMatch(type -> type == null || type.equals(kind));
        StartChecks.resolvers(resolving);
        boolean hasSetup = resolves.test(QuerySetup.class)
                || !registeredSetups().isEmpty()
                || !beans.classesOf(QuerySetup.class).isEmpty();
        // A setup or a Jsonb of its own can change the names and settings that annotations are checked with. Then the
        // first request checks.
        boolean standard = !hasSetup && !resolves.test(Jsonb.class);
        boolean exclusive = ApplicationClasses.isDeployed()
                || (beans != Injection.NONE && ApplicationClasses.isInBeanArchive(resource));
        if (exclusive) {
            StartChecks.application(classes(), beans, registered, hasSetup);
        }
        Stream.concat(registered.stream(), exclusive ? classes().annotated().stream() : Stream.empty())
                .filter(type -> type.isAnnotationPresent(Path.class)
                        && !Modifier.isAbstract(type.getModifiers())
                        && checked.add(type))
                .forEach(type -> check(type, standard));
        Rules rules = new Rules(exclusive ? classes().rules() : List.of(), application, beans);
        rules.announce(hasSetup);
        known = new Start(rules, resolving, standard);
        start = known;
        return known;
    }

    private List<QuerySetup> registeredSetups() {
        return application.getInstances().stream()
                .filter(QuerySetup.class::isInstance)
                .map(QuerySetup.class::cast)
                .toList();
    }

    private synchronized ApplicationClasses classes() {
        ApplicationClasses known = classes;
        if (known == null) {
            known = ApplicationClasses.around(requireNonNull(firstResource));
            classes = known;
        }
        return known;
    }

    Endpoints endpoints() {
        return endpoints;
    }

    boolean isServing() {
        return resolvers.isServing();
    }

    /** The roles that properties ask for. A plain class path is scanned for them only once an answer may be completed on another thread. */
    Set<String> roles(Endpoint endpoint) {
        Set<String> known = roles;
        if (known == null && (classes != null || endpoint.method().isAsynchronous())) {
            known = Stream.concat(classes().roles().stream(), setup().roles()).collect(toSet());
            roles = known;
        }
        return requireNonNullElse(known, Set.of());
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
            Start started = start;
            Setups.Resolving resolving = resolvers.among(started == null ? List.of() : started.resolving());
            SetupBuilder builder = Setups.builder(
                    Stream.concat(injection().beans(QuerySetup.class).stream(), registeredSetups().stream())
                            .toList(),
                    resolving);
            injection().beans(QuerySetup.Extension.class).forEach(builder::with);
            if (started != null) {
                started.rules().missingFrom(builder.extensions(), injection()).forEach(builder::with);
            }
            known = Setups.build(builder, injection(), resolving);
            Rules.logActive(known.rules());
            // Before any resource has been shown, not all rules are known.
            setup = started == null ? null : known;
        }
        return known;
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
