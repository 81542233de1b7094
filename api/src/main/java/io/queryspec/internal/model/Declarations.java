package io.queryspec.internal.model;

import io.queryspec.Condition;
import io.queryspec.internal.reflect.Accessor;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an application says in code about classes that it cannot annotate. */
public record Declarations(
        List<Restriction> restrictions,
        List<VirtualName> virtualNames,
        Map<Class<?>, List<Class<?>>> subtypes,
        List<Class<?>> ruledTypes) {

    public static final Declarations NONE = new Declarations(List.of(), List.of(), Map.of(), List.of());

    /** Whether values of a class are objects to the language, which a row rule can deny. */
    public static boolean canBeRuled(Class<?> type) {
        boolean container =
                Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type) || type.isArray();
        return !container && !type.isEnum() && PlainType.kindOf(type) == PlainType.Kind.OTHER;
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
            List<String> names = Accessor.all(type).stream().map(Accessor::name).toList();
            if (!names.contains(property)) {
                throw new IllegalArgumentException(
                        type.getName() + " has no property '" + property + "'. Its Java names are " + names);
            }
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
