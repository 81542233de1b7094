package io.queryspec.internal.declared;

import io.queryspec.internal.reflect.Accessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What can be told of an entity or embeddable that no known persistence unit manages, from its annotations alone. */
public final class AnnotatedMapping {
    private static final String JPA = "jakarta.persistence.";

    private AnnotatedMapping() {}

    public static OrmMapping.@Nullable MappedType describe(Class<?> type) {
        Set<String> annotations = new HashSet<>();
        Arrays.stream(type.getAnnotations())
                .forEach(annotation ->
                        annotations.add(annotation.annotationType().getName()));
        if (!annotations.contains(JPA + "Entity") && !annotations.contains(JPA + "Embeddable")) {
            return null;
        }
        List<String> ids = new ArrayList<>();
        Map<String, OrmMapping.Attribute> attributes = new HashMap<>();
        for (Accessor accessor : Accessor.all(type)) {
            if (accessor.foreign(JPA + "Id") != null || accessor.foreign(JPA + "EmbeddedId") != null) {
                ids.add(accessor.name());
            }
            if (accessor.field() != null && accessor.foreign(JPA + "Transient") == null) {
                attributes.put(
                        accessor.name(),
                        new OrmMapping.Attribute(
                                accessor.name(),
                                accessor.name(),
                                Object.class,
                                OrmMapping.Storage.COLUMN,
                                OrmMapping.Encoding.PLAIN,
                                UnaryOperator.identity(),
                                true,
                                DeclaredOrder.Implied.NONE,
                                null));
            }
        }
        return new OrmMapping.MappedType(
                ids, List.of(), attributes, new OrmMapping.OnLoad(Set.of(), false), false, false);
    }
}
