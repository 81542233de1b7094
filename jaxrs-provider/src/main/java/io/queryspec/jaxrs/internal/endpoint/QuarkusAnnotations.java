package io.queryspec.jaxrs.internal.endpoint;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.ByName;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.Optional;
import java.util.stream.Stream;

/** What Quarkus' own annotations say of a resource method. They are known by name. */
public final class QuarkusAnnotations {
    private static final String REST = "org.jboss.resteasy.reactive.";

    private QuarkusAnnotations() {}

    /** The URL parameter that {@code @RestQuery} takes. */
    static Optional<String> queryName(AnnotatedElement place) {
        return name(place, "RestQuery");
    }

    /** The name of a parameter as the client sends it. */
    public static Optional<String> clientName(Parameter parameter) {
        return Stream.of("RestQuery", "RestPath", "RestHeader", "RestForm")
                .flatMap(kind -> name(parameter, kind).stream())
                .findFirst();
    }

    private static Optional<String> name(AnnotatedElement place, String kind) {
        return ByName.annotation(place, REST + kind).map(annotation -> {
            String given = (String) requireNonNull(Accessor.element(annotation, "value"));
            if (!given.isEmpty()) {
                return given;
            }
            if (place instanceof Field field) {
                return field.getName();
            }
            if (place instanceof Parameter parameter && parameter.isNamePresent()) {
                return parameter.getName();
            }
            throw new IllegalStateException("The name of @" + kind + " on "
                    + (place instanceof Parameter parameter ? parameter.getDeclaringExecutable() : place)
                    + " is unknown. Give it in the annotation, or compile with -parameters.");
        });
    }

    /** Whether it has an {@code ObjectWriter} of its own. */
    static boolean choosesWriter(AnnotatedElement place) {
        return ByName.isAnnotated(place, "io.quarkus.resteasy.reactive.jackson.CustomSerialization");
    }
}
