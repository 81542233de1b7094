package io.queryspec.internal.reflect;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.Optional;

/** Classes and annotations of APIs that may be absent. */
public final class ByName {
    private ByName() {}

    public static boolean exists(String className) {
        return load(className).isPresent();
    }

    public static Optional<Class<?>> load(String className) {
        try {
            return Optional.of(Class.forName(className, false, ByName.class.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }

    public static boolean isAnnotated(AnnotatedElement place, String annotation) {
        return annotation(place, annotation).isPresent();
    }

    public static Optional<Annotation> annotation(AnnotatedElement place, String name) {
        return Arrays.stream(place.getAnnotations())
                .filter(annotation -> annotation.annotationType().getName().equals(name))
                .findFirst();
    }
}
