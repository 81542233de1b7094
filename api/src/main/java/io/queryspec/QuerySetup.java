package io.queryspec;

import jakarta.json.bind.JsonbConfig;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Function;

/**
 * What an application declares in code: settings, row rules, and what annotations would say on classes that it cannot
 * edit. Most applications need none. One that does offers it as a CDI bean or through a JAX-RS
 * {@code ContextResolver<QuerySetup>}. Build it once and keep it; it is safe to share between threads.
 */
public interface QuerySetup {
    /** The setup with nothing declared. */
    static QuerySetup standard() {
        return StandardSetup.INSTANCE;
    }

    /** Starts a setup. */
    static Builder builder() {
        return ServiceLoader.load(Builder.class, QuerySetup.class.getClassLoader())
                .findFirst()
                .orElseThrow();
    }

    /**
     * Reads an encoded query string for a caller, outside JAX-RS.
     *
     * @throws QueryException if it is malformed
     */
    QuerySpec parse(String queryString, Caller caller);

    /** A builder that holds all that this setup declares. */
    Builder toBuilder();

    /** Something that plugs in: a {@link RowRule}, or one of the Jakarta Persistence module's extensions. */
    interface Extension {}

    /** Collects declarations. Properties are named as in Java here, since the JSON name may depend on the setup. */
    interface Builder {
        /**
         * Sets one setting, named without the prefix {@code queryspec.}.
         *
         * @throws IllegalArgumentException if there is no such setting, or the value does not fit
         */
        Builder set(String name, String value);

        /** Plugs something in. */
        Builder with(Extension extension);

        /** The application's JSON-B configuration. In JAX-RS it is found in the {@code ContextResolver<Jsonb>}. */
        Builder jsonb(JsonbConfig config);

        /** Shows a property only to callers with one of these roles; with no role, to nobody. */
        Builder visibleTo(Class<?> type, String property, String... roles);

        /** Keeps a property out of search, sort and aggregates. */
        Builder selectOnly(Class<?> type, String property);

        /** Declares a virtual name for a dotted path of JSON names. */
        Builder alias(Class<?> type, String name, String path);

        /** Declares a virtual name whose value becomes a condition. */
        Builder searchFunction(Class<?> type, String name, Function<String, Condition> function);

        /** Declares subtypes that neither {@code sealed}, {@code @JsonbTypeInfo} nor a persistence unit tells of. */
        Builder subtypes(Class<?> type, Class<?>... subtypes);

        /**
         * Makes a class the view of an entity or embeddable, as {@code @ViewOf} does. {@link #build} throws an {@link
         * IllegalStateException} if it does not fit.
         *
         * @param paths what {@code @From} would say, for each property that needs it
         */
        default Builder view(Class<?> view, Class<?> entity, Map<String, String> paths) {
            throw new UnsupportedOperationException("Take the builder from QuerySetup.builder().");
        }

        /** The setup. */
        QuerySetup build();
    }
}
