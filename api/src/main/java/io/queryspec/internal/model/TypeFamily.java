package io.queryspec.internal.model;

import io.queryspec.annotation.TypeName;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.reflect.Hierarchy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The name of a class in the language, and the classes below it. */
final class TypeFamily {
    private TypeFamily() {}

    static String name(Class<?> type, Mapper mapper) {
        TypeName declared = type.getAnnotation(TypeName.class);
        if (declared != null) {
            return declared.value();
        }
        return mapper.typeInfo(type)
                .alias()
                .orElseGet(() -> type.isAnonymousClass() ? "object" : Hierarchy.decapitalise(type.getSimpleName()));
    }

    static Set<Class<?>> subtypes(Class<?> type, OrmMapping.@Nullable MappedType mapped, Model model) {
        Set<Class<?>> found = new LinkedHashSet<>(mapped == null ? List.of() : mapped.subtypes());
        collect(type, model, found);
        found.removeIf(subtype -> subtype == type || !type.isAssignableFrom(subtype) || subtype.isEnum());
        return found;
    }

    private static void collect(Class<?> type, Model model, Set<Class<?>> found) {
        List<Class<?>> direct = new ArrayList<>(model.declarations().subtypes().getOrDefault(type, List.of()));
        direct.addAll(model.mapper().typeInfo(type).subtypes());
        if (type.isSealed()) {
            direct.addAll(List.of(type.getPermittedSubclasses()));
        }
        for (Class<?> subtype : direct) {
            if (found.add(subtype)) {
                collect(subtype, model, found);
            }
        }
    }
}
