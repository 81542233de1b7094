package io.queryspec.internal.run;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Set;

/** What the application's dependency injection can tell. The defaults are those of having none. */
public interface Container {
    Container NONE = new Container() {};

    /** All beans of a type. */
    default <T> List<T> beans(Class<T> type) {
        return List.of();
    }

    /** What the server injects into the members that have one of these annotations, in any of the application's classes. */
    default List<Object> injectedWith(Set<Class<? extends Annotation>> annotations) {
        return List.of();
    }

    /** An adapter, serializer or strategy that an annotation names. */
    default Object component(Class<?> type) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.trySetAccessible();
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Cannot make a " + type.getName() + ". Give it a constructor without parameters.", e);
        }
    }
}
