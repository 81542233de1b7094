package io.queryspec.internal.run;

import io.queryspec.internal.reflect.Instantiation;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What the application's dependency injection can tell. The defaults are those of having none. */
public interface Container {
    Container NONE = new Container() {};

    /** All beans of a type. */
    default <T> List<T> beans(Class<T> type) {
        return List.of();
    }

    /** Those beans of a type that are the same for every request. */
    default <T> List<T> sharedBeans(Class<T> type) {
        return List.of();
    }

    /** A bean of which each request may have another. */
    interface Varying<T> {

        /** Whether it lives in a scope, so that all who ask during a request get the same. Any other is made anew each time. */
        boolean isScoped();

        /** The current request's, if the application has had it made. */
        default Optional<T> present() {
            return Optional.empty();
        }

        /**
         * Uses the current request's if it is present, and else one that is thrown away. Making the request's own would fix
         * it before the application has chosen its tenant.
         */
        default <R> R peek(Function<T, R> work) {
            return use(work);
        }

        /** Uses the current request's. */
        <R> R use(Function<T, R> work);
    }

    /** The other beans of a type. */
    default <T> List<Varying<T>> varyingBeans(Class<T> type) {
        return List.of();
    }

    /** Uses one of {@link #beans}. One without a scope is made anew, or it would keep what the first request injected into it. */
    default <T, R> R afresh(T bean, Function<T, R> work) {
        return work.apply(bean);
    }

    /** What the server injects into the members that have one of these annotations, in any of the application's classes. */
    default List<Object> injectedWith(Set<Class<? extends Annotation>> annotations) {
        return List.of();
    }

    /** An adapter, serializer or strategy that an annotation names. */
    default Object component(Class<?> type) {
        return Instantiation.of(type);
    }
}
