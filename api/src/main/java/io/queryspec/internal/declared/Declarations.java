package io.queryspec.internal.declared;

import io.queryspec.Condition;
import io.queryspec.annotation.ViewOf;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an application says in code about classes that it cannot annotate. */
public record Declarations(
        List<Restriction> restrictions,
        List<VirtualName> virtualNames,
        Map<Class<?>, List<Class<?>>> subtypes,
        Map<Class<?>, Viewing> views,
        List<Class<?>> ruledTypes) {

    public static final Declarations NONE = new Declarations(List.of(), List.of(), Map.of(), Map.of(), List.of());

    /** What a class is the view of, by its annotation or a declaration; empty for a class that is no view. */
    public Optional<Viewing> viewing(Class<?> type) {
        ViewOf annotation = type.getAnnotation(ViewOf.class);
        return annotation != null
                ? Optional.of(new Viewing(annotation.value(), Map.of()))
                : Hierarchy.supertypes(type).stream()
                        .filter(views::containsKey)
                        .findFirst()
                        .map(views::get);
    }

    /**
     * What a view shows.
     *
     * @param paths by the Java names of its fields
     */
    public record Viewing(Class<?> entity, Map<String, String> paths) {
        public static Viewing of(Class<?> view, Class<?> entity, Map<String, String> paths) {
            if (view.isAnnotationPresent(ViewOf.class)) {
                throw new IllegalArgumentException(view.getName() + " has @ViewOf already. Declare it in one place.");
            }
            paths.keySet().forEach(property -> requireProperty(view, property));
            return new Viewing(entity, Map.copyOf(paths));
        }
    }

    private static void requireProperty(Class<?> type, String property) {
        List<String> names = Accessor.all(type).stream().map(Accessor::name).toList();
        if (!names.contains(property)) {
            throw new IllegalArgumentException(
                    type.getName() + " has no property '" + property + "'. Its Java names are " + names);
        }
    }

    /**
     * A restriction of one property.
     *
     * @param roles who sees it; null if all do, and it is only kept out of search and sort
     */
    public record Restriction(
            Class<?> type, String property, @Nullable Set<String> roles) {
        /** Refuses a name that the class does not have: a misspelt one would leave the property open. */
        public static Restriction of(Class<?> type, String property, @Nullable Set<String> roles) {
            requireProperty(type, property);
            return new Restriction(type, property, roles);
        }
    }

    /** A name that search, and for an alias also sort, understands beside the properties. */
    public sealed interface VirtualName {
        Class<?> type();

        String name();
    }

    public record Alias(Class<?> type, String name, String path) implements VirtualName {}

    public record Computation(Class<?> type, String name, Function<String, Condition> function)
            implements VirtualName {}
}
