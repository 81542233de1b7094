package io.queryspec.jaxrs.internal.deployment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.queryspec.QuerySetup;
import io.queryspec.internal.query.Mappers;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.SetupBuilder;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.settings.MapperName;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jaxrs.internal.endpoint.Endpoint;
import io.queryspec.jaxrs.internal.endpoint.EndpointRegistry;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import io.queryspec.jaxrs.internal.error.OwnMappers;
import io.queryspec.jaxrs.internal.host.ServerClasses;
import io.queryspec.jaxrs.internal.platform.Injection;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the library keeps for one application: its endpoints and its setup. */
public final class Deployment {

    private final ResolverLookup resolvers;
    private final Supplier<Components> application;
    private final EndpointRegistry endpoints = new EndpointRegistry(
            views -> classes().implementing(views),
            endpoint -> endpoint.layered(setup()).isExisting());
    private final Set<Class<?>> checked = ConcurrentHashMap.newKeySet();
    private final JsonCheck json = new JsonCheck();
    private volatile @Nullable List<Class<?>> resources;
    private volatile @Nullable Start start;
    private volatile @Nullable ApplicationClasses classes;
    private volatile @Nullable Setup setup;
    private volatile @Nullable Setup provisional;
    private volatile @Nullable Injection injection;
    private volatile @Nullable Set<String> roles;

    public Deployment(ResolverLookup resolvers, Supplier<Components> application) {
        this.application = application;
        this.resolvers = resolvers;
    }

    /** Checks a resource method as the server shows it, and stops the deployment for a mistake. Empty for a locator. */
    public Optional<ResourceMethod> admit(ResourceInfo resource, Supplier<Components> ofMethod) {
        if (resource.getResourceMethod() == null
                || ResourceMethod.of(resource.getResourceClass(), resource.getResourceMethod())
                        .httpMethod()
                        .isEmpty()) {
            return Optional.empty();
        }
        Start started = start(resource.getResourceClass(), ofMethod);
        ResourceMethod method = endpoints.method(resource).orElseThrow();
        Optional<Endpoint> endpoint = endpoints.of(method);
        if (checked.add(method.resource())) {
            check(method.resource(), started);
        }
        endpoint.ifPresent(own -> checkProvisionally(own, started));
        return Optional.of(method);
    }

    private void check(Class<?> resource, Start started) {
        StartCheck.resource(resource);
        StartCheck.replacements(resource, started.beans());
        StartCheck.located(resource).forEach(endpoint -> checkProvisionally(endpoint, started));
    }

    /** Which mapper the server has, and under which names Jackson writes, only a request tells. */
    private void checkProvisionally(Endpoint endpoint, Start started) {
        Settings settings = endpoint.layered(provisional());
        json.check(settings.get(Setting.MAPPER), started.hasSetup());
        Target target = endpoint.target();
        if (target != null) {
            StartCheck.view(target.type(), () -> provisional().model(), started.hasSetup());
        }
        if (!started.standard()) {
            return;
        }
        if (!settings.get(Setting.MAPPER)
                .map(MapperName.JACKSON::equals)
                .orElse(settings.isExisting() && Mappers.hasJackson())) {
            endpoint.check(provisional());
        }
    }

    private synchronized Start start(Class<?> resource, Supplier<Components> ofMethod) {
        Start known = start;
        if (known != null) {
            return known;
        }
        Set<Class<?>> registered = Stream.of(application, ofMethod)
                .flatMap(each -> each.get().allClasses())
                .collect(toSet());
        List<Class<?>> own = ownResources(resource, registered);
        resources = own;
        Start started = Start.checked(
                application.get(),
                registered,
                own,
                this::classes,
                () -> provisional().model());
        Stream.concat(registered.stream(), started.exclusive() ? classes().annotated().stream() : Stream.empty())
                .filter(type -> type.isAnnotationPresent(Path.class)
                        && !Modifier.isAbstract(type.getModifiers())
                        && checked.add(type))
                .forEach(type -> check(type, started));
        start = started;
        return started;
    }

    /** They tell where the application's classes are. Jersey may first show its own for WADL, which does not. */
    private static List<Class<?>> ownResources(Class<?> shown, Set<Class<?>> registered) {
        List<Class<?>> own = Stream.concat(
                        Stream.<Class<?>>of(shown),
                        registered.stream()
                                .filter(type -> ResourceMethod.hierarchy(type).stream()
                                        .anyMatch(holder -> holder.isAnnotationPresent(Path.class))))
                .filter(ServerClasses::isApplications)
                .toList();
        return own.isEmpty() ? List.of(shown) : own;
    }

    private List<QuerySetup> registeredSetups() {
        return application.get().instancesOf(QuerySetup.class).toList();
    }

    private synchronized ApplicationClasses classes() {
        ApplicationClasses known = classes;
        if (known == null) {
            known = ApplicationClasses.around(requireNonNull(resources));
            classes = known;
        }
        return known;
    }

    public EndpointRegistry endpoints() {
        return endpoints;
    }

    public boolean isServing() {
        return resolvers.isServing();
    }

    /** The roles that properties ask for. A plain class path is scanned for them only once an answer may be completed on another thread. */
    public Set<String> roles(Endpoint endpoint) {
        Set<String> known = roles;
        if (known == null && (classes != null || endpoint.method().isAsynchronous())) {
            known = Stream.concat(classes().roles().stream(), setup().roles()).collect(toSet());
            roles = known;
        }
        return requireNonNullElse(known, Set.of());
    }

    /** Built at the first request, when the application's providers and beans can be asked. */
    public Setup setup() {
        Setup known = setup;
        return known != null ? known : build();
    }

    /** The setup as it is for the answers of one endpoint. */
    public Setup setup(Endpoint endpoint) {
        return setup().writing(writing(endpoint).own());
    }

    /** An endpoint's settings for one request, which leave to its filters and locators the parameters that those read. */
    public Settings settings(Endpoint endpoint, UriInfo uri) {
        Start started = start;
        return endpoint.settings(setup(endpoint))
                .suspecting(started == null ? Set.of() : started.readByFilters())
                .suspecting(endpoints.readOnTheWay(uri));
    }

    public Endpoint.Writing writing(Endpoint endpoint) {
        return endpoint.writing(unused -> resolvers.writers().of(endpoint, endpoint.layered(setup())));
    }

    /** False only where the application's classes have been scanned, and neither they nor its setup keep a property from anybody. */
    public boolean mayRestrictProperties() {
        ApplicationClasses scanned = classes;
        return scanned == null || !scanned.restricting().isEmpty() || setup().restrictsProperties();
    }

    /** Those directly below a class or an interface, whether or not a mapper or a setup names them. */
    public Stream<Class<?>> subclasses(Class<?> type) {
        return classes().subclasses().of(type);
    }

    /** Whether a writer of the application's would write this response as JSON. */
    public boolean hasOwnWriter(Endpoint endpoint, ContainerResponseContext response) {
        return resolvers.writers().isOwn(endpoint, response);
    }

    /** Whether two kinds of JSON are sure to have one mapper. */
    public boolean writesAlike(MediaType one, MediaType other) {
        Start started = start;
        return started != null && !started.byFormat() && resolvers.writers().isSameFor(one, other);
    }

    public boolean canWrite(Class<?> type, Type generic, MediaType format) {
        return resolvers.providers().getMessageBodyWriter(type, generic, new Annotation[0], format) != null;
    }

    public Response notFound(ContainerRequestContext request) {
        return OwnMappers.notFound(request, resolvers.providers());
    }

    public Injection injection() {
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
            SetupAssembly.Resolving resolving = resolvers.among(started == null ? List.of() : started.resolving());
            SetupBuilder builder = SetupAssembly.builder(
                    Stream.concat(injection().beans(QuerySetup.class).stream(), registeredSetups().stream())
                            .toList(),
                    resolving);
            SetupAssembly.extensions(injection(), builder.extensions()).forEach(builder::with);
            if (started != null) {
                BeanCheck.sources(started.sources(), injection(), builder.extensions());
                started.rules().missingFrom(builder.extensions(), injection()).forEach(builder::with);
            }
            known = SetupAssembly.build(builder, injection(), resolving);
            RuleDiscovery.logActive(known.rules());
            // Before any resource has been shown, not all rules are known.
            setup = started == null ? null : known;
        }
        return known;
    }

    private Setup provisional() {
        Setup known = provisional;
        if (known == null) {
            known = SetupAssembly.plain(Injection.find().componentsOnly());
            provisional = known;
        }
        return known;
    }
}
