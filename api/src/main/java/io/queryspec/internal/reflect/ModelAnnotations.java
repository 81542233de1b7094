package io.queryspec.internal.reflect;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.annotation.VisibleTo;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.Optional;

/** Recognises the library's annotations that describe a model's classes. */
public final class ModelAnnotations {
    private static final String PACKAGE = VisibleTo.class.getPackageName();

    private ModelAnnotations() {}

    public static boolean include(Class<? extends Annotation> kind) {
        return kind.getPackageName().equals(PACKAGE);
    }

    /** The first of them on an element, as it is written. */
    public static Optional<String> first(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations())
                .map(Annotation::annotationType)
                .filter(ModelAnnotations::include)
                .map(kind ->
                        "@" + requireNonNullElse(kind.getEnclosingClass(), kind).getSimpleName())
                .findFirst();
    }
}
