package io.queryspec.internal.reflect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toUnmodifiableSet;

import io.queryspec.annotation.VisibleTo;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Recognises the library's annotations that describe a model's classes, and Quarkus' {@code @SecureField}, which counts as one. */
public final class ModelAnnotations {
    private static final String PACKAGE = VisibleTo.class.getPackageName();
    private static final String SECURE_FIELD = "io.quarkus.resteasy.reactive.jackson.SecureField";

    private ModelAnnotations() {}

    public static boolean include(Class<? extends Annotation> kind) {
        return kind.getPackageName().equals(PACKAGE) || kind.getName().equals(SECURE_FIELD);
    }

    /** Whether the annotation of this name keeps a property for some roles. */
    public static boolean namesRoles(String kind) {
        return kind.equals(VisibleTo.class.getName()) || kind.equals(SECURE_FIELD);
    }

    /** The roles that each annotation on a member names. A caller needs one of each set. */
    public static Stream<Set<String>> roles(AnnotatedElement member) {
        return Arrays.stream(member.getAnnotations())
                .filter(annotation -> namesRoles(annotation.annotationType().getName()))
                .map(annotation ->
                        annotation instanceof VisibleTo own ? Set.copyOf(List.of(own.value())) : secured(annotation));
    }

    /** Quarkus takes {@code **} for anybody who has signed in, but not here. */
    private static Set<String> secured(Annotation field) {
        return Arrays.stream((String[]) requireNonNull(Accessor.element(field, "rolesAllowed")))
                .filter(role -> !role.equals("**"))
                .collect(toUnmodifiableSet());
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
