package io.queryspec.jaxrs.internal.endpoint;

import static java.util.stream.Collectors.toSet;

import io.queryspec.internal.reflect.Bytecode;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.DynamicFeature;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the URL parameters that an application may read without declaring them. If the library took its {@code page} too, the list
 * would be paged twice.
 */
public final class ReadParameters {
    /** What gives code the parameters of a request. */
    private static final Set<String> REQUESTS = Set.of(
            "jakarta.ws.rs.core.UriInfo",
            "jakarta.ws.rs.core.MultivaluedMap",
            "jakarta.servlet.ServletRequest",
            "jakarta.servlet.http.HttpServletRequest",
            "io.vertx.core.http.HttpServerRequest",
            "io.vertx.ext.web.RoutingContext");

    private static final List<String> NOT_APPLICATIONS =
            List.of("java.", "jakarta.", "[", "io.queryspec.internal.", "io.queryspec.jaxrs.internal.");

    /** What follows the name in {@code page[size]}, {@code page.size} and {@code page=}. */
    private static final Pattern AFTER_NAME = Pattern.compile("[\\[.=]\\S*+$");

    private ReadParameters() {}

    /** Those of the filters among an application's components, and of those that its features bind to methods. */
    public static Set<String> byFilters(Collection<Class<?>> components) {
        return components.stream()
                .filter(type -> ContainerRequestFilter.class.isAssignableFrom(type)
                        || ContainerResponseFilter.class.isAssignableFrom(type)
                        || DynamicFeature.class.isAssignableFrom(type))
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
                                .flatMap(locator -> ClaimedParameters.of(locator).stream())
                                .map(ReadParameters::name))
                .collect(toSet());
    }

    private static boolean isApplications(String name) {
        return NOT_APPLICATIONS.stream().noneMatch(name::startsWith);
    }

    /** The texts in a class and in those that it calls, if any of them looks at the request: one may hand it to another. */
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
                .toList();
        List<Bytecode.Constants> all =
                Stream.concat(own.stream(), called.stream()).toList();
        return all.stream().noneMatch(ReadParameters::readsRequest)
                ? Set.of()
                : all.stream()
                        .flatMap(constants -> constants.texts().stream())
                        .map(ReadParameters::name)
                        .collect(toSet());
    }

    private static String name(String text) {
        return AFTER_NAME.matcher(text).replaceFirst("");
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
