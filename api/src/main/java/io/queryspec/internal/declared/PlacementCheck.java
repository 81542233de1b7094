package io.queryspec.internal.declared;

import io.queryspec.annotation.SearchFunction;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Bytecode;
import io.queryspec.internal.reflect.Hierarchy;
import io.queryspec.internal.reflect.ModelAnnotations;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the library's annotations where they compile but would do nothing. */
public final class PlacementCheck {
    public static final String ONE_COPY = "Put the library into the EAR's lib folder, and into none of its WARs.";

    private PlacementCheck() {}

    /**
     * Checks a class and its supertypes.
     *
     * @throws IllegalStateException with the member and the remedy
     */
    public static void check(Class<?> type) {
        Hierarchy.supertypes(type).forEach(PlacementCheck::checkLoader);
        if (type.isEnum() || type.isAnnotation()) {
            Stream.concat(Stream.of(type), members(type))
                    .forEach(element -> ModelAnnotations.first(element).ifPresent(name -> {
                        throw mistake(
                                name,
                                element,
                                type.isEnum()
                                        ? "An enum is written whole. Put it on the property that holds the enum."
                                        : "It does not pass through another annotation. Put it on the class itself.");
                    }));
            return;
        }
        checkContainer(type);
        Set<AnnotatedElement> used = new HashSet<>();
        Accessor.all(type).forEach(accessor -> used.addAll(accessor.declarations()));
        for (Class<?> holder : Hierarchy.supertypes(type)) {
            members(holder)
                    .filter(member -> !used.contains(member)
                            && !member.isAnnotationPresent(SearchFunction.class)
                            && !mayBecomeAccessor(member, type)
                            && !isJacksonsGetter(member))
                    .forEach(member -> ModelAnnotations.first(member).ifPresent(name -> {
                        throw mistake(name, member, "That is no field, getter or setter of a property. Put it on one.");
                    }));
        }
        VirtualNames.of(type, Declarations.NONE);
    }

    /** Jackson may write the properties of a collection or a map, of which the library knows only the elements. */
    public static void checkContainer(Class<?> type) {
        if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            Hierarchy.supertypes(type).stream()
                    .filter(holder -> !Hierarchy.isPlatform(holder))
                    .flatMap(PlacementCheck::members)
                    .filter(member -> ModelAnnotations.roles(member).findAny().isPresent())
                    .forEach(member -> ModelAnnotations.first(member).ifPresent(name -> {
                        throw mistake(
                                name,
                                member,
                                type.getName()
                                        + " is taken for its elements. Have a class hold the list or map instead of extending it.");
                    }));
        }
    }

    /** The JVM drops an annotation whose class the loader lacks, and another copy's is not ours. */
    private static void checkLoader(Class<?> type) {
        if (!Hierarchy.isPlatform(type)
                && !seesAnnotations(type.getClassLoader())
                && Bytecode.mentions(type, VisibleTo.class.getPackageName())) {
            throw new IllegalStateException(type.getName()
                    + " has the library's annotations, but its class loader does not have this copy of them. "
                    + ONE_COPY);
        }
    }

    private static boolean seesAnnotations(@Nullable ClassLoader loader) {
        try {
            return Class.forName(VisibleTo.class.getName(), false, loader) == VisibleTo.class;
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }

    /** Only a class that implements an interface tells: it may be a record, or have the getter to a setter. */
    private static boolean mayBecomeAccessor(AnnotatedElement member, Class<?> type) {
        return type.isInterface()
                && member instanceof Method method
                && Modifier.isAbstract(method.getModifiers())
                && method.getParameterCount() <= 1;
    }

    /** An annotation makes one of any method without parameters. */
    private static boolean isJacksonsGetter(AnnotatedElement member) {
        return member instanceof Method method
                && method.getParameterCount() == 0
                && Arrays.stream(method.getAnnotations())
                        .anyMatch(annotation -> annotation
                                .annotationType()
                                .getName()
                                .matches("com\\.fasterxml\\.jackson\\.annotation\\.Json(Property|Getter|AnyGetter)"));
    }

    private static Stream<AnnotatedElement> members(Class<?> holder) {
        return Stream.concat(
                Arrays.stream(holder.getDeclaredFields()),
                Arrays.stream(holder.getDeclaredMethods()).filter(method -> !method.isSynthetic()));
    }

    public static IllegalStateException mistake(String annotation, AnnotatedElement place, String remedy) {
        String where = place instanceof java.lang.reflect.Member member
                ? member.getDeclaringClass().getName() + "." + member.getName()
                : ((Class<?>) place).getName();
        return new IllegalStateException(annotation + " on " + where + " would do nothing. " + remedy);
    }
}
