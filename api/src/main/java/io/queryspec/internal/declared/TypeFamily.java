package io.queryspec.internal.declared;

import io.queryspec.annotation.TypeName;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.reflect.Hierarchy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The name of a class in the language, and the classes below it. */
public final class TypeFamily {
    private TypeFamily() {}

    public static String name(Class<?> type, Mapper mapper) {
        TypeName declared = type.getAnnotation(TypeName.class);
        if (declared != null) {
            return declared.value();
        }
        return mapper.typeInfo(type)
                .alias()
                .orElseGet(() -> type.isAnonymousClass() ? "object" : Hierarchy.decapitalise(type.getSimpleName()));
    }

    public static Set<Class<?>> subtypes(
            Class<?> type, OrmMapping.@Nullable MappedType mapped, Declarations declarations, Mapper mapper) {
        Set<Class<?>> found = new LinkedHashSet<>(mapped == null ? List.of() : mapped.subtypes());
        collect(type, declarations, mapper, found);
        found.removeIf(subtype -> subtype == type || !type.isAssignableFrom(subtype) || subtype.isEnum());
        return found;
    }

    private static void collect(Class<?> type, Declarations declarations, Mapper mapper, Set<Class<?>> found) {
        List<Class<?>> direct = new ArrayList<>(declarations.subtypes().getOrDefault(type, List.of()));
        direct.addAll(mapper.typeInfo(type).subtypes());
        if (type.isSealed()) {
            direct.addAll(List.of(type.getPermittedSubclasses()));
        }
        for (Class<?> subtype : direct) {
            if (found.add(subtype)) {
                collect(subtype, declarations, mapper, found);
            }
        }
    }
}
