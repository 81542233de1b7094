package io.queryspec.jaxrs.internal.endpoint;

import static java.util.stream.Collectors.toSet;

import io.queryspec.jaxrs.Queryable;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The endpoints of one application. What a method's annotations say can depend on the way that a request took to it. */
public final class EndpointRegistry {

    /** A client can lengthen a way through a recursive locator at will. */
    private static final int MOST_WAYS_KEPT = 1_000;

    private record Key(Class<?> resource, Method method) {}

    private final Function<List<Class<?>>, List<Class<?>>> implementing;
    private final Predicate<Endpoint> existing;
    private final LocatorFinder locators = new LocatorFinder();
    private final Map<Class<?>, Class<?>> implementations = new ConcurrentHashMap<>();
    private final Map<Class<?>, Set<String>> readByLocators = new ConcurrentHashMap<>();
    private final Map<Key, ResourceMethod> methods = new ConcurrentHashMap<>();
    private final Map<ResourceMethod, Optional<Endpoint>> direct = new ConcurrentHashMap<>();
    private final Map<List<ResourceMethod>, Optional<Endpoint>> located = new ConcurrentHashMap<>();

    /** {@code implementing} finds the application's classes that are of all of some interfaces or abstract classes. */
    public EndpointRegistry(Function<List<Class<?>>, List<Class<?>>> implementing, Predicate<Endpoint> existing) {
        this.implementing = implementing;
        this.existing = existing;
    }

    /** As the method is when no locator leads to it. */
    public Optional<Endpoint> of(ResourceMethod method) {
        return direct.computeIfAbsent(method, unused -> Endpoint.of(List.of(), method));
    }

    /** The one that the current request is for, if its errors take the library's envelope. */
    public Optional<Endpoint> enveloped(ResourceInfo resource, UriInfo uri) {
        return of(resource, uri).filter(existing.negate());
    }

    public boolean isExisting(ResourceInfo resource, UriInfo uri) {
        return of(resource, uri).filter(existing).isPresent();
    }

    /** The one that the current request is for, if it has opted in. */
    private Optional<Endpoint> of(ResourceInfo resource, UriInfo uri) {
        return method(resource)
                .flatMap(method -> of(method, of(method), uri))
                .filter(endpoint -> !endpoint.isOnlyGuarded());
    }

    /** A method as the current request has reached it. {@code direct} is what it is without a locator. */
    public Optional<Endpoint> of(ResourceMethod method, Optional<Endpoint> direct, UriInfo uri) {
        List<Object> matched = uri.getMatchedResources();
        if (matched.size() < 2) {
            return direct;
        }
        if (uri instanceof KnownWay known) {
            return located(
                    known.locators().stream()
                            .map(locator -> method(locator).orElseThrow())
                            .toList(),
                    method);
        }
        List<Class<?>> way = new ArrayList<>();
        matched.forEach(object -> way.add(0, implementation(object.getClass())));
        List<Optional<Endpoint>> possible = locators.ways(way, () -> path(uri)).stream()
                .map(taken -> taken.isEmpty() ? direct : located(taken, method))
                .toList();
        if (possible.stream()
                        .map(endpoint -> endpoint.map(Endpoint::declaration))
                        .distinct()
                        .count()
                > 1) {
            throw LocatorFinder.ambiguous(method.resource());
        }
        return possible.get(0);
    }

    /** The parameters that the resources before the current request's own may read. */
    public Set<String> readOnTheWay(UriInfo uri) {
        List<Object> matched = uri.getMatchedResources();
        return matched.size() < 2
                ? Set.of()
                : matched.stream()
                        .skip(1)
                        .flatMap(
                                object -> readByLocators
                                        .computeIfAbsent(implementation(object.getClass()), ReadParameters::byLocators)
                                        .stream())
                        .collect(toSet());
    }

    private Optional<Endpoint> located(List<ResourceMethod> way, ResourceMethod method) {
        List<ResourceMethod> key =
                Stream.concat(way.stream(), Stream.of(method)).toList();
        return located.size() < MOST_WAYS_KEPT || located.containsKey(key)
                ? located.computeIfAbsent(key, unused -> Endpoint.of(way, method))
                : Endpoint.of(way, method);
    }

    /** Open Liberty has no URI for a request with unescaped characters. */
    private static Optional<String> path(UriInfo uri) {
        try {
            return Optional.of(uri.getPath(false));
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }

    public Optional<ResourceMethod> method(ResourceInfo resource) {
        Method method = resource.getResourceMethod();
        return method == null
                ? Optional.empty()
                : Optional.of(methods.computeIfAbsent(
                        new Key(resource.getResourceClass(), method),
                        key -> ResourceMethod.of(implementation(key.resource()), method)));
    }

    /** A server may name only the interface or the abstract class of a bean, or hand out a proxy that has nothing but its interfaces. */
    private Class<?> implementation(Class<?> given) {
        return implementations.computeIfAbsent(given, unused -> {
            if (!Modifier.isAbstract(given.getModifiers()) && !isViewOnly(given)) {
                return given;
            }
            List<Class<?>> views = ResourceMethod.hierarchy(given).stream()
                    .filter(type -> Modifier.isAbstract(type.getModifiers())
                            && !ResourceMethod.all(type).isEmpty())
                    .toList();
            List<Class<?>> beans = views.isEmpty() ? List.of() : implementing.apply(views);
            if (beans.size() > 1 && beans.stream().anyMatch(bean -> declares(bean, given))) {
                throw new IllegalStateException(
                        given.getName() + " has the implementations "
                                + beans.stream().map(Class::getName).toList()
                                + ", and the server does not tell which one serves it. Move their @Queryable annotations there.");
            }
            return beans.size() == 1 ? beans.get(0) : given;
        });
    }

    private static boolean isViewOnly(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        return Proxy.isProxyClass(type)
                || (parent != null && parent.getName().startsWith("com.ibm.ejs.container."))
                || (parent == Object.class
                        && (type.isSynthetic() || type.getName().matches(".*(\\$\\$|EJSLocal|\\$Proxy).*")));
    }

    /** A subclass with a path of its own has its declarations for that. */
    private static boolean declares(Class<?> bean, Class<?> given) {
        return (given.isInterface() || !bean.isAnnotationPresent(Path.class))
                && ResourceMethod.hierarchy(bean).stream()
                        .filter(type -> !type.isInterface() && !type.isAssignableFrom(given))
                        .flatMap(type -> Stream.<AnnotatedElement>concat(
                                Stream.of(type), Arrays.stream(type.getDeclaredMethods())))
                        .anyMatch(place -> place.isAnnotationPresent(Queryable.class));
    }

    public Stream<Endpoint> all() {
        return direct.values().stream().flatMap(Optional::stream);
    }
}
