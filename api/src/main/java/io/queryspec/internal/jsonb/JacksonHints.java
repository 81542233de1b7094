package io.queryspec.internal.jsonb;

import static io.queryspec.internal.reflect.Accessor.element;

import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
                        .anyMatch(annotation -> ignored(annotation).contains(accessor.name()));
    }

    /** What a relation hides of the objects that it leads to. */
    static Set<String> hiddenInside(Accessor accessor) {
        return ignored(accessor.foreign(JACKSON + "JsonIgnoreProperties"));
    }

    private static Set<String> ignored(@Nullable Annotation annotation) {
        boolean hides = annotation != null
                && annotation.annotationType().getName().equals(JACKSON + "JsonIgnoreProperties")
                && !Boolean.TRUE.equals(element(annotation, "allowGetters"));
        return hides && element(annotation, "value") instanceof String[] names ? Set.copyOf(List.of(names)) : Set.of();
    }
}
