package io.queryspec.jaxrs.internal.endpoint;

import static java.util.Objects.requireNonNull;

import io.queryspec.Fields;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.QueryParser;
import io.queryspec.jaxrs.Queryable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that {@code @Queryable} says of one resource method: on it, on its class, on what they inherit from, and on the
 * locators that lead to it.
 *
 * @param layers the settings, each refining those before it
 * @param allowed the allow-lists that all hold
 * @param named what it answers with, where its return type does not say
 * @param optsIn whether this alone opts the method in
 */
public record Declaration(
        List<Map<String, String>> layers, List<Fields> allowed, Optional<Target> named, boolean optsIn) {

    /** {@code locators} are those that lead to the method, the outermost first. */
    static Declaration of(List<ResourceMethod> locators, ResourceMethod method) {
        List<Map<String, String>> layers = new ArrayList<>();
        List<Fields> ofClasses = List.of();
        List<Fields> ofLocators = new ArrayList<>();
        boolean optsIn = false;
        for (ResourceMethod locator : locators) {
            List<Queryable> own =
                    locator.allOnMethod(Queryable.class).values().stream().toList();
            annotations(locator).forEach(annotation -> layers.add(layer(annotation.settings())));
            List<Fields> onLocator = allowed(locator.allOnMethod(Queryable.class));
            ofLocators.addAll(onLocator);
            ofClasses =
                    onLocator.isEmpty() ? either(allowed(locator.allOnClass(Queryable.class)), ofClasses) : List.of();
            optsIn |= !own.isEmpty();
        }
        List<Queryable> own = annotations(method);
        own.forEach(annotation -> layers.add(layer(annotation.settings())));
        List<Fields> inherited = Stream.concat(
                        ofLocators.stream(), either(allowed(method.allOnClass(Queryable.class)), ofClasses).stream())
                .distinct()
                .toList();
        List<Fields> allowed = either(allowed(method.allOnMethod(Queryable.class)), inherited);
        Optional<Target> named = Stream.concat(
                        locators.stream().flatMap(locator -> locator.allOnMethod(Queryable.class).values().stream()),
                        own.stream())
                .flatMap(annotation -> named(annotation).stream())
                .reduce((outer, inner) -> inner);
        return new Declaration(
                layers, allowed, named, optsIn || !own.isEmpty() || (!allowed.isEmpty() && mayReturnObjects(method)));
    }

    /** An allow-list that only a parent's class has was not written for a sub-resource's map, text or number. */
    private static boolean mayReturnObjects(ResourceMethod method) {
        Class<?> type = method.annotated().getReturnType();
        return method.isAsynchronous()
                || !(type.isPrimitive()
                        || type == String.class
                        || Number.class.isAssignableFrom(type)
                        || Map.class.isAssignableFrom(type));
    }

    /** The most general first. */
    private static List<Queryable> annotations(ResourceMethod method) {
        return Stream.of(method.allOnClass(Queryable.class), method.allOnMethod(Queryable.class))
                .flatMap(all -> all.values().stream())
                .toList();
    }

    /** A subtype's list replaces its supertype's. Of types that are unrelated, neither can claim that, so both hold. */
    private static List<Fields> allowed(Map<Class<?>, Queryable> annotations) {
        List<Class<?>> listing = annotations.keySet().stream()
                .filter(type -> !requireNonNull(annotations.get(type)).allow().isEmpty())
                .toList();
        return listing.stream()
                .filter(type -> listing.stream().noneMatch(other -> other != type && type.isAssignableFrom(other)))
                .map(type ->
                        QueryParser.fields(requireNonNull(annotations.get(type)).allow(), Settings.DEFAULTS))
                .distinct()
                .toList();
    }

    private static List<Fields> either(List<Fields> nearer, List<Fields> farther) {
        return nearer.isEmpty() ? farther : nearer;
    }

    private static Optional<Target> named(Queryable annotation) {
        if (annotation.type() != void.class && annotation.listOf() != void.class) {
            throw new IllegalArgumentException("Give either type or listOf.");
        }
        if (annotation.listOf() != void.class) {
            return Optional.of(new Target(Target.Form.LIST, annotation.listOf()));
        }
        return annotation.type() == void.class
                ? Optional.empty()
                : Optional.of(new Target(Target.Form.ONE, annotation.type()));
    }

    private static Map<String, String> layer(String[] settings) {
        Map<String, String> layer = new HashMap<>();
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException("A setting is written name=value, not '" + setting + "'.");
            }
            Settings.validate(parts[0].strip(), parts[1]);
            layer.put(parts[0].strip(), parts[1]);
        }
        return layer;
    }
}
