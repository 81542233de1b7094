package io.queryspec.internal.model;

import io.queryspec.annotation.TypeName;
import jakarta.json.bind.annotation.JsonbSubtype;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names, supertypes and subtypes of a class. */
final class Hierarchy {
    private Hierarchy() {}

    /** The class and all its supertypes outside the JDK: classes from the bottom up, then interfaces. */
    static List<Class<?>> supertypes(Class<?> type) {
        List<Class<?>> all = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            all.add(each);
        }
        for (int i = 0; i < all.size(); i++) {
            Arrays.stream(all.get(i).getInterfaces())
                    .filter(each -> !all.contains(each))
                    .forEach(all::add);
        }
        all.removeIf(Hierarchy::isPlatform);
        return all;
    }

    static boolean isPlatform(Class<?> type) {
        return type.getName().startsWith("java.")
                || type.getName().startsWith("javax.")
                || type.getName().startsWith("sun.")
                || type.getName().startsWith("com.sun.");
    }

    static String name(Class<?> type, Map<String, String> discriminators) {
        TypeName declared = type.getAnnotation(TypeName.class);
        if (declared != null) {
            return declared.value();
        }
        if (!discriminators.isEmpty() && aliases(type).anyMatch(subtype -> subtype.type() == type)) {
            return List.copyOf(discriminators.values()).get(discriminators.size() - 1);
        }
        return type.isAnonymousClass() ? "object" : decapitalise(type.getSimpleName());
    }

    static String decapitalise(String name) {
        boolean acronym = name.length() > 1 && Character.isUpperCase(name.charAt(1));
        return acronym ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    /** The outermost comes first. */
    static Map<String, String> discriminators(Class<?> type) {
        List<Class<?>> holders = new ArrayList<>(supertypes(type));
        holders.sort(Comparator.comparingInt(holder -> supertypes(holder).size()));
        Map<String, String> discriminators = new LinkedHashMap<>();
        for (Class<?> holder : holders) {
            JsonbTypeInfo info = holder.getDeclaredAnnotation(JsonbTypeInfo.class);
            if (info != null) {
                Arrays.stream(info.value())
                        .filter(subtype -> subtype.type().isAssignableFrom(type))
                        .max(Comparator.comparingInt(
                                subtype -> supertypes(subtype.type()).size()))
                        .ifPresent(subtype ->
                                discriminators.put(info.key().isEmpty() ? "@type" : info.key(), subtype.alias()));
            }
        }
        return discriminators;
    }

    static Set<Class<?>> subtypes(Class<?> type, Mapping.@Nullable MappedType mapped, Declarations declarations) {
        Set<Class<?>> found = new LinkedHashSet<>(mapped == null ? List.of() : mapped.subtypes());
        collect(type, declarations, found);
        found.removeIf(subtype -> subtype == type || !type.isAssignableFrom(subtype) || subtype.isEnum());
        return found;
    }

    private static void collect(Class<?> type, Declarations declarations, Set<Class<?>> found) {
        List<Class<?>> direct = new ArrayList<>(declarations.subtypes().getOrDefault(type, List.of()));
        aliases(type).forEach(subtype -> direct.add(subtype.type()));
        if (type.isSealed()) {
            direct.addAll(List.of(type.getPermittedSubclasses()));
        }
        for (Class<?> subtype : direct) {
            if (found.add(subtype)) {
                collect(subtype, declarations, found);
            }
        }
    }

    private static Stream<JsonbSubtype> aliases(Class<?> type) {
        return supertypes(type).stream()
                .map(holder -> holder.getDeclaredAnnotation(JsonbTypeInfo.class))
                .filter(Objects::nonNull)
                .flatMap(info -> Arrays.stream(info.value()));
    }
}
