package io.queryspec.internal.jsonb;

import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.reflect.Hierarchy;
import jakarta.json.bind.annotation.JsonbSubtype;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads {@code @JsonbTypeInfo}. */
final class JsonbTypes {
    private JsonbTypes() {}

    static TypeInfo of(Class<?> type) {
        Map<String, String> discriminators = discriminators(type);
        List<Class<?>> named = aliases(type).<Class<?>>map(JsonbSubtype::type).toList();
        Optional<String> alias = discriminators.values().stream()
                .reduce((outer, inner) -> inner)
                .filter(innermost -> named.contains(type));
        return new TypeInfo(discriminators, TypeInfo.Placement.ALWAYS_INSIDE, alias, named, null);
    }

    /** The outermost comes first. */
    private static Map<String, String> discriminators(Class<?> type) {
        List<Class<?>> holders = new ArrayList<>(Hierarchy.supertypes(type));
        holders.sort(
                Comparator.comparingInt(holder -> Hierarchy.supertypes(holder).size()));
        Map<String, String> discriminators = new LinkedHashMap<>();
        for (Class<?> holder : holders) {
            JsonbTypeInfo info = holder.getDeclaredAnnotation(JsonbTypeInfo.class);
            if (info != null) {
                Arrays.stream(info.value())
                        .filter(subtype -> subtype.type().isAssignableFrom(type))
                        .max(Comparator.comparingInt(
                                subtype -> Hierarchy.supertypes(subtype.type()).size()))
                        .ifPresent(subtype ->
                                discriminators.put(info.key().isEmpty() ? "@type" : info.key(), subtype.alias()));
            }
        }
        return discriminators;
    }

    private static Stream<JsonbSubtype> aliases(Class<?> type) {
        return Hierarchy.supertypes(type).stream()
                .map(holder -> holder.getDeclaredAnnotation(JsonbTypeInfo.class))
                .filter(Objects::nonNull)
                .flatMap(info -> Arrays.stream(info.value()));
    }
}
