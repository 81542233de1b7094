package io.queryspec.internal.model;

import static io.queryspec.internal.model.Accessor.element;

import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;

/** What Jackson's annotations hide. An application that has them relies on them, so they hide here too. */
final class JacksonHints {
    private static final String JACKSON = "com.fasterxml.jackson.annotation.";

    private JacksonHints() {}

    static boolean hides(Accessor accessor, Class<?> type) {
        return Boolean.TRUE.equals(element(accessor.foreign(JACKSON + "JsonIgnore"), "value"))
                || accessor.foreign(JACKSON + "JsonBackReference") != null
                || String.valueOf(element(accessor.foreign(JACKSON + "JsonProperty"), "access"))
                        .equals("WRITE_ONLY")
                || Hierarchy.supertypes(type).stream()
                        .flatMap(holder -> Arrays.stream(holder.getAnnotations()))
                        .anyMatch(annotation -> ignores(annotation, accessor.name()));
    }

    private static boolean ignores(Annotation annotation, String name) {
        return annotation.annotationType().getName().equals(JACKSON + "JsonIgnoreProperties")
                && !Boolean.TRUE.equals(element(annotation, "allowGetters"))
                && element(annotation, "value") instanceof String[] names
                && List.of(names).contains(name);
    }
}
