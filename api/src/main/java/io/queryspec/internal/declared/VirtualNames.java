package io.queryspec.internal.declared;

import static java.util.Objects.requireNonNull;

import io.queryspec.Condition;
import io.queryspec.annotation.PathAlias;
import io.queryspec.annotation.SearchFunction;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the virtual names of a class, in annotations and declarations. */
public final class VirtualNames {
    private VirtualNames() {}

    public static Map<String, Declarations.VirtualName> of(Class<?> type, Declarations declarations) {
        Map<String, Declarations.VirtualName> names = new TreeMap<>();
        for (Declarations.VirtualName declared : declarations.virtualNames()) {
            if (declared.type().isAssignableFrom(type)) {
                names.put(declared.name(), declared);
            }
        }
        for (Class<?> holder : Hierarchy.supertypes(type)) {
            Stream<Declarations.VirtualName> aliases = Arrays.stream(
                            holder.getDeclaredAnnotationsByType(PathAlias.class))
                    .map(alias -> new Declarations.Alias(holder, alias.name(), alias.path()));
            Stream<Declarations.VirtualName> functions = Arrays.stream(holder.getDeclaredMethods())
                    .filter(method -> method.isAnnotationPresent(SearchFunction.class))
                    .map(method -> new Declarations.Computation(
                            holder, method.getAnnotation(SearchFunction.class).value(), call(method)));
            Set<String> own = new HashSet<>();
            Stream.concat(aliases, functions).forEach(virtual -> {
                if (!own.add(virtual.name())) {
                    throw new IllegalStateException(holder.getName() + " declares the virtual name '" + virtual.name()
                            + "' twice. Rename one.");
                }
                names.putIfAbsent(virtual.name(), virtual);
            });
        }
        return names;
    }

    private static Function<String, Condition> call(Method method) {
        if (!Modifier.isStatic(method.getModifiers())
                || method.getReturnType() != Condition.class
                || !List.of(method.getParameterTypes()).equals(List.of(String.class))) {
            throw new IllegalStateException("@SearchFunction on " + method + ": declare it as static Condition "
                    + method.getName() + "(String value).");
        }
        MethodHandle handle = Accessor.handle(method);
        return value -> (Condition) requireNonNull(Accessor.invoke(handle, value));
    }
}
