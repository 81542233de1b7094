package io.queryspec.internal.jackson;

import static io.queryspec.internal.reflect.Accessor.element;
import static java.util.Objects.requireNonNull;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.mapper.Veto;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the commonest of Jackson's annotations hide. They are read by name, so they hold where Jackson itself is absent. */
public enum JacksonHints implements Veto {
    INSTANCE;

    private static final String JACKSON = "com.fasterxml.jackson.annotation.";

    private record Ignoring(Set<String> names) implements Concealment {
        @Override
        public boolean hides(Class<?> owner, String javaName, String name) {
            return names.contains(javaName) || names.contains(name);
        }

        @Override
        public boolean hidesEntry(String key) {
            return names.contains(key);
        }
    }

    @Override
    public boolean hides(Type owner, Accessor property) {
        return Boolean.TRUE.equals(element(property.foreign(JACKSON + "JsonIgnore"), "value"))
                || property.foreign(JACKSON + "JsonBackReference") != null
                || String.valueOf(element(property.foreign(JACKSON + "JsonProperty"), "access"))
                        .equals("WRITE_ONLY")
                || Hierarchy.supertypes(GenericTypeReflector.erase(owner)).stream()
                        .flatMap(holder -> Arrays.stream(holder.getAnnotations()))
                        .anyMatch(annotation -> ignored(annotation).contains(property.name()));
    }

    @Override
    public Concealment hiddenInside(Type owner, Accessor property) {
        Set<String> names = ignored(property.foreign(JACKSON + "JsonIgnoreProperties"));
        return names.isEmpty() ? Concealment.NONE : new Ignoring(names);
    }

    /** The view that the annotations of a resource method or a response choose, also through an annotation that bundles others. */
    public static Optional<Class<?>> view(List<Annotation> annotations) {
        return annotations.stream()
                .flatMap(annotation -> Stream.concat(
                        Stream.of(annotation),
                        Arrays.stream(annotation.annotationType().getAnnotations())))
                .filter(annotation -> annotation.annotationType().getName().equals(JACKSON + "JsonView"))
                .flatMap(annotation -> Arrays.stream((Class<?>[]) requireNonNull(element(annotation, "value"))))
                .findFirst();
    }

    private static Set<String> ignored(@Nullable Annotation annotation) {
        boolean hides = annotation != null
                && annotation.annotationType().getName().equals(JACKSON + "JsonIgnoreProperties")
                && !Boolean.TRUE.equals(element(annotation, "allowGetters"));
        return hides && element(annotation, "value") instanceof String[] names ? Set.copyOf(List.of(names)) : Set.of();
    }
}
