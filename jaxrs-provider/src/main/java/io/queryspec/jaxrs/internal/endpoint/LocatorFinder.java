package io.queryspec.jaxrs.internal.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.ws.rs.Path;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the locators that have led a request to a sub-resource. JAX-RS tells the objects on the way, but not their methods. */
final class LocatorFinder {

    private static final Pattern VARIABLE = Pattern.compile("\\{\\s*[\\w.-]+\\s*(?::((?:[^{}]|\\{[^{}]*})*))?}");

    private static final Pattern UNENCODED = Pattern.compile("[^\\w.~!$&'()*+,;=:@/%-]|%(?!\\p{XDigit}{2})");
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");
    private static final int MOST_WAYS = 64;

    /** A path template, ordered as JAX-RS tries them. */
    private record Template(Pattern pattern, int literals, int variables, int patterns) {

        static final Comparator<Template> BEST_LAST = Comparator.comparingInt(Template::literals)
                .thenComparingInt(Template::variables)
                .thenComparingInt(Template::patterns);

        static Template of(String path) {
            String text = path.replaceAll("^/|/$", "");
            StringBuilder regex = new StringBuilder(text.isEmpty() ? "" : "/");
            int literals = 0;
            int variables = 0;
            int patterns = 0;
            int at = 0;
            for (Matcher variable = VARIABLE.matcher(text); variable.find(); at = variable.end()) {
                String own = variable.group(1);
                String literal = encoded(text.substring(at, variable.start()));
                regex.append(Pattern.quote(literal))
                        .append("(?:")
                        .append(own == null ? "[^/]+?" : own.strip())
                        .append(')');
                literals += literal.length();
                variables++;
                patterns += own == null ? 0 : 1;
            }
            String end = encoded(text.substring(at));
            return new Template(
                    Pattern.compile(regex + Pattern.quote(end) + "(/.*)?"),
                    literals + end.length(),
                    variables,
                    patterns);
        }

        /** What it leaves of a path; empty if it does not match. */
        Optional<String> rest(String path) {
            Matcher matcher = pattern.matcher(path);
            return matcher.matches()
                    ? Optional.of(requireNonNullElse(matcher.group(matcher.groupCount()), ""))
                    : Optional.empty();
        }
    }

    /** Literals are matched in the form that they have in a URL. */
    private static String encoded(String literal) {
        return UNENCODED
                .matcher(literal)
                .replaceAll(c -> URLEncoder.encode(c.group(), UTF_8).replace("+", "%20"));
    }

    /** With capital digits in its escapes, and none for what needs none. */
    private static String normalised(String path) {
        return ESCAPE.matcher(path).replaceAll(escape -> {
            String c = Character.toString(Integer.parseInt(escape.group(1), 16));
            return c.matches("[\\w.~-]") ? c : escape.group().toUpperCase(Locale.ROOT);
        });
    }

    private record Locator(ResourceMethod method, Template template) {

        boolean mayLeadTo(Class<?> resource) {
            Class<?> returned = method.annotated().getReturnType();
            return returned == Class.class
                    || returned.getName().equals("org.glassfish.jersey.server.model.Resource")
                    || returned.isAssignableFrom(resource);
        }
    }

    private record Resource(Optional<Template> root, List<Locator> locators) {}

    private final Map<Class<?>, Boolean> declaring = new ConcurrentHashMap<>();
    private final Map<Class<?>, Resource> resources = new ConcurrentHashMap<>();

    /**
     * The ways that a request may have taken, each with its outermost locator first. There is more than one only where
     * its path does not tell.
     *
     * @param classes of the objects on the way, the outermost first and the sub-resource's last
     * @param path the request's, below the application's
     */
    List<List<ResourceMethod>> ways(List<Class<?>> classes, Supplier<Optional<String>> path) {
        if (classes.subList(0, classes.size() - 1).stream().noneMatch(this::declares)) {
            return List.of(List.of());
        }
        // Servers differ in whether they normalise a path before they match it.
        Optional<String> given = path.get().map(raw -> ("/" + raw.replaceAll(";[^/]*", "")).replaceFirst("^/+", "/"));
        return Stream.of(given, given.map(LocatorFinder::normalised))
                .distinct()
                .flatMap(each -> ways(classes, each).stream())
                .distinct()
                .toList();
    }

    private boolean declares(Class<?> type) {
        return declaring.computeIfAbsent(
                type,
                unused ->
                        ResourceMethod.all(type).stream().anyMatch(method -> method.isLocator() && method.declares()));
    }

    private List<List<ResourceMethod>> ways(List<Class<?>> classes, Optional<String> path) {
        List<Resource> parents = classes.subList(0, classes.size() - 1).stream()
                .map(this::resource)
                .toList();
        List<List<ResourceMethod>> ways = List.of(List.of());
        Optional<String> rest = path.flatMap(whole -> parents.get(0).root().flatMap(root -> root.rest(whole)));
        for (int i = 0; i < parents.size(); i++) {
            Class<?> child = classes.get(i + 1);
            List<Locator> fitting = parents.get(i).locators().stream()
                    .filter(locator -> locator.mayLeadTo(child))
                    .toList();
            List<Locator> taken = taken(fitting, rest);
            rest = taken.size() == 1 ? rest.flatMap(taken.get(0).template()::rest) : Optional.empty();
            List<List<ResourceMethod>> longer = new ArrayList<>();
            ways.forEach(way -> taken.forEach(locator -> longer.add(
                    Stream.concat(way.stream(), Stream.of(locator.method())).toList())));
            if (longer.size() > MOST_WAYS) {
                throw ambiguous(child);
            }
            ways = taken.isEmpty() ? ways : longer;
        }
        return ways;
    }

    static IllegalStateException ambiguous(Class<?> resource) {
        return new IllegalStateException("Locators with different @Queryable annotations lead to " + resource.getName()
                + ", and the path does not tell which this request took. Give them distinct paths or return types.");
    }

    private static List<Locator> taken(List<Locator> fitting, Optional<String> rest) {
        List<Locator> matching = fitting.stream()
                .filter(locator -> rest.flatMap(locator.template()::rest).isPresent())
                .toList();
        return matching.stream()
                .map(Locator::template)
                .max(Template.BEST_LAST)
                .map(best -> matching.stream()
                        .filter(locator -> Template.BEST_LAST.compare(locator.template(), best) == 0)
                        .toList())
                .orElse(fitting);
    }

    private Resource resource(Class<?> type) {
        return resources.computeIfAbsent(type, unused -> {
            List<ResourceMethod> locators = ResourceMethod.all(type).stream()
                    .filter(ResourceMethod::isLocator)
                    .toList();
            return new Resource(
                    locators.stream()
                            .findFirst()
                            .flatMap(any -> any.onClass(Path.class))
                            .map(root -> Template.of(root.value())),
                    locators.stream()
                            .map(method -> new Locator(
                                    method,
                                    Template.of(method.onMethod(Path.class)
                                            .orElseThrow()
                                            .value())))
                            .toList());
        });
    }
}
