package io.queryspec.jaxrs.internal.endpoint;

import static java.util.stream.Collectors.toSet;

import io.queryspec.internal.reflect.Bytecode;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseFilter;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the URL parameters that an application may read without declaring them. If the library took its {@code page} too, the list
 * would be paged twice.
 */
public final class ReadParameters {
    /** What gives code the parameters of a request. */
    private static final Set<String> REQUESTS = Set.of(
            "jakarta.ws.rs.core.UriInfo", "jakarta.servlet.ServletRequest", "jakarta.servlet.http.HttpServletRequest");

    private static final List<String> NOT_APPLICATIONS =
            List.of("java.", "jakarta.", "[", "io.queryspec.internal.", "io.queryspec.jaxrs.internal.");

    private ReadParameters() {}

    /** Those of the filters among an application's components. */
    public static Set<String> byFilters(Collection<Class<?>> components) {
        return components.stream()
                .filter(type -> ContainerRequestFilter.class.isAssignableFrom(type)
                        || ContainerResponseFilter.class.isAssignableFrom(type))
                .filter(type -> isApplications(type.getName()))
                .flatMap(type -> by(type).stream())
                .collect(toSet());
    }

    /** Those of a resource that leads to another, with those that its locators declare. */
    static Set<String> byLocators(Class<?> resource) {
        return Stream.concat(
                        by(resource).stream(),
                        ResourceMethod.all(resource).stream()
                                .filter(ResourceMethod::isLocator)
                                .flatMap(locator -> locator.claimedNames().stream()))
                .collect(toSet());
    }

    private static boolean isApplications(String name) {
        return NOT_APPLICATIONS.stream().noneMatch(name::startsWith);
    }

    /** The texts in a class, if it or a class that it calls looks at the request, and the texts in such a called class. */
    static Set<String> by(Class<?> type) {
        List<Bytecode.Constants> own =
                ResourceMethod.hierarchy(type).stream().map(Bytecode::constants).toList();
        List<Bytecode.Constants> called = own.stream()
                .flatMap(constants -> constants.classes().stream())
                .distinct()
                .filter(ReadParameters::isApplications)
                .flatMap(name -> load(name, type))
                .flatMap(other -> ResourceMethod.hierarchy(other).stream())
                .distinct()
                .map(Bytecode::constants)
                .filter(ReadParameters::readsRequest)
                .toList();
        return called.isEmpty() && own.stream().noneMatch(ReadParameters::readsRequest)
                ? Set.of()
                : Set.copyOf(Stream.concat(own.stream(), called.stream())
                        .flatMap(constants -> constants.texts().stream())
                        .toList());
    }

    private static boolean readsRequest(Bytecode.Constants constants) {
        return !Collections.disjoint(constants.classes(), REQUESTS);
    }

    private static Stream<Class<?>> load(String name, Class<?> from) {
        try {
            return Stream.of(Class.forName(name, false, from.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError absent) {
            return Stream.empty();
        }
    }
}
