package io.queryspec.jaxrs.internal.endpoint;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Caller;
import io.queryspec.QuerySpec;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.jaxrs.internal.host.Platform;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.NameBinding;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.sse.SseEventSink;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A resource method with all that it overrides, since JAX-RS lets any of them have the annotations.
 *
 * @param declarations the most specific first
 */
public record ResourceMethod(Class<?> resource, List<Method> declarations) {
    public static ResourceMethod of(Class<?> resource, Method given) {
        Method method = given.isBridge() ? bridged(given, resource) : given;
        List<Method> declarations = new ArrayList<>();
        for (Class<?> type : hierarchy(resource)) {
            Arrays.stream(type.getDeclaredMethods())
                    .filter(other -> !other.isBridge()
                            && other.getName().equals(method.getName())
                            && parameters(other, resource).equals(parameters(method, resource)))
                    .forEach(declarations::add);
        }
        return new ResourceMethod(resource, declarations.isEmpty() ? List.of(method) : declarations);
    }

    /** The declaration that a bridge method stands for. Its parameters have the type variables that the bridge has lost. */
    private static Method bridged(Method bridge, Class<?> resource) {
        return hierarchy(resource).stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(other -> !other.isBridge()
                        && other.getName().equals(bridge.getName())
                        && Arrays.equals(other.getParameterTypes(), bridge.getParameterTypes()))
                .findFirst()
                .orElse(bridge);
    }

    private static List<Class<?>> parameters(Method method, Class<?> resource) {
        boolean generic = method.getDeclaringClass().getTypeParameters().length > 0
                && method.getDeclaringClass().isAssignableFrom(resource);
        return generic
                ? Arrays.stream(GenericTypeReflector.getParameterTypes(method, resource))
                        .<Class<?>>map(GenericTypeReflector::erase)
                        .toList()
                : List.of(method.getParameterTypes());
    }

    public static List<Class<?>> hierarchy(Class<?> type) {
        List<Class<?>> all = new ArrayList<>(
                Stream.<Class<?>>iterate(type, each -> each != null && each != Object.class, Class::getSuperclass)
                        .toList());
        for (int i = 0; i < all.size(); i++) {
            Arrays.stream(all.get(i).getInterfaces())
                    .filter(each -> !all.contains(each))
                    .forEach(all::add);
        }
        return all;
    }

    public <A extends Annotation> Optional<A> onMethod(Class<A> kind) {
        return declarations.stream()
                .map(method -> method.getAnnotation(kind))
                .filter(Objects::nonNull)
                .findFirst();
    }

    <A extends Annotation> Optional<A> onClass(Class<A> kind) {
        return hierarchy(resource).stream()
                .map(type -> type.getAnnotation(kind))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** By the class that declares each, the most general first. */
    <A extends Annotation> Map<Class<?>, A> allOnMethod(Class<A> kind) {
        return all(
                declarations.stream()
                        .collect(toMap(Method::getDeclaringClass, method -> method, (first, second) -> first)),
                kind);
    }

    /** By the class that has each, the most general first. */
    <A extends Annotation> Map<Class<?>, A> allOnClass(Class<A> kind) {
        return all(hierarchy(resource).stream().collect(toMap(type -> type, type -> type)), kind);
    }

    private <A extends Annotation> Map<Class<?>, A> all(
            Map<Class<?>, ? extends AnnotatedElement> places, Class<A> kind) {
        List<Class<?>> types = hierarchy(resource);
        Map<Class<?>, A> found = new LinkedHashMap<>();
        for (int i = types.size() - 1; i >= 0; i--) {
            Class<?> type = types.get(i);
            Optional.ofNullable(places.get(type))
                    .map(place -> place.getDeclaredAnnotation(kind))
                    .ifPresent(annotation -> found.put(type, annotation));
        }
        return found;
    }

    /** The resource methods and locators of a class. */
    public static List<ResourceMethod> all(Class<?> resource) {
        Set<String> annotated = hierarchy(resource).stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(Path.class)
                        || httpMethod(method).isPresent())
                .map(Method::getName)
                .collect(toSet());
        return Arrays.stream(resource.getMethods())
                .filter(method -> annotated.contains(method.getName()))
                .map(method -> of(resource, method))
                .filter(method -> method.httpMethod().isPresent() || method.isLocator())
                .distinct()
                .toList();
    }

    /** Whether it or its class has a {@code @Queryable}. */
    public boolean declares() {
        return onMethod(Queryable.class).or(() -> onClass(Queryable.class)).isPresent();
    }

    public boolean isLocator() {
        return httpMethod().isEmpty() && onMethod(Path.class).isPresent();
    }

    /** Whether its answer may be completed after it has returned, and so on any thread. */
    public boolean isAsynchronous() {
        return Returned.comesLater(annotated().getReturnType())
                || Arrays.stream(annotated().getParameters())
                        .anyMatch(parameter -> parameter.isAnnotationPresent(Suspended.class)
                                || parameter.getType() == SseEventSink.class
                                || parameter.getType().getName().equals("kotlin.coroutines.Continuation"));
    }

    boolean sendsEvents() {
        return Arrays.asList(annotated().getParameterTypes()).contains(SseEventSink.class);
    }

    /** The declaration that has JAX-RS's annotations. */
    public Method annotated() {
        return declarations.stream()
                .filter(method -> httpMethod(method).isPresent())
                .findFirst()
                .orElse(declarations.get(0));
    }

    public Optional<String> httpMethod() {
        return httpMethod(annotated());
    }

    private static Optional<String> httpMethod(Method method) {
        return Arrays.stream(method.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .map(HttpMethod::value)
                .findFirst();
    }

    /** Its path below the application's; empty for a sub-resource's method. */
    public Optional<String> path() {
        return onClass(Path.class)
                .map(root -> template(root.value() + "/"
                        + onMethod(Path.class).map(Path::value).orElse("")));
    }

    /** A path with one slash before each segment, and without the patterns of its templates. */
    public static String template(String path) {
        return ("/" + path)
                .replaceAll("\\{\\s*([\\w.-]+)\\s*(?::(?:[^{}]|\\{[^{}]*})*)?}", "{$1}")
                .replaceAll("/+", "/")
                .replaceFirst("(?<=.)/$", "");
    }

    /** Whether its security annotations let a caller in. */
    public boolean admits(Caller caller) {
        return admitsByRoles(caller) && (!Platform.isQuarkus() || QuarkusGuards.admit(this, caller));
    }

    /** A method's annotations replace those of its class, but not of one that overrides it. */
    private boolean admitsByRoles(Caller caller) {
        Optional<Method> guarded = declarations.stream()
                .filter(method -> Stream.of(PermitAll.class, RolesAllowed.class, DenyAll.class)
                        .anyMatch(method::isAnnotationPresent))
                .findFirst();
        if (guarded.isEmpty()) {
            return onClass(DenyAll.class).isEmpty()
                    && onClass(RolesAllowed.class)
                            .map(roles -> hasOneOf(roles, caller))
                            .orElse(true);
        }
        return admits(guarded.get(), caller)
                && declarations.subList(0, declarations.indexOf(guarded.get())).stream()
                        .allMatch(overriding -> admits(overriding.getDeclaringClass(), caller));
    }

    private static boolean admits(AnnotatedElement place, Caller caller) {
        RolesAllowed roles = place.getDeclaredAnnotation(RolesAllowed.class);
        return !place.isAnnotationPresent(DenyAll.class) && (roles == null || hasOneOf(roles, caller));
    }

    private static boolean hasOneOf(RolesAllowed roles, Caller caller) {
        return Arrays.stream(roles.value()).anyMatch(caller::hasRole);
    }

    /** Whether a request to this method passes all the filters that an annotation binds to another. */
    public boolean hasFiltersOf(ResourceMethod other) {
        return nameBindings().containsAll(other.nameBindings());
    }

    /** Its classes and its declarations. */
    Stream<AnnotatedElement> places() {
        return Stream.concat(hierarchy(resource).stream(), declarations.stream());
    }

    private Set<Annotation> nameBindings() {
        return places().flatMap(place -> Arrays.stream(place.getAnnotations()))
                .filter(annotation -> annotation.annotationType().isAnnotationPresent(NameBinding.class))
                .collect(toSet());
    }

    Type returnType() {
        Method method = annotated();
        return method.getDeclaringClass().isAssignableFrom(resource)
                ? GenericTypeReflector.getExactReturnType(method, resource)
                : method.getGenericReturnType();
    }

    Stream<java.lang.reflect.Parameter> queryParameters() {
        return Arrays.stream(annotated().getParameters()).filter(parameter -> parameter.getType() == QuerySpec.class);
    }

    @Override
    public String toString() {
        return resource.getName() + "." + declarations.get(0).getName();
    }
}
