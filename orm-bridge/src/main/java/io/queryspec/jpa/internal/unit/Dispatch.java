package io.queryspec.jpa.internal.unit;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Which code a call runs. {@code managed} are a unit's classes, whose subclasses are all among them. */
record Dispatch(Set<Class<?>> managed) {

    /** Empty for a constructor. */
    static Optional<Method> method(Class<?> from, String name, String descriptor) {
        return Stream.concat(
                        Stream.<Class<?>>iterate(from, Objects::nonNull, Class::getSuperclass)
                                .flatMap(type -> Arrays.stream(type.getDeclaredMethods())),
                        Arrays.stream(from.getMethods()))
                .filter(each -> each.getName().equals(name)
                        && Type.getMethodDescriptor(each).equals(descriptor))
                .findFirst();
    }

    /** The class or interface that has declared a field, if that is final. */
    static Optional<Class<?>> holderOfFinal(Class<?> from, String name) {
        return Stream.concat(
                        Stream.<Class<?>>iterate(from, Objects::nonNull, Class::getSuperclass)
                                .flatMap(type -> Arrays.stream(type.getDeclaredFields())),
                        Arrays.stream(from.getFields()))
                .filter(field -> field.getName().equals(name))
                .findFirst()
                .filter(field -> Modifier.isFinal(field.getModifiers()))
                .map(Field::getDeclaringClass);
    }

    /** The classes whose method may run for an object of a declared type; none if any unknown class may override it. */
    List<Class<?>> receivers(Class<?> declared, String name, String descriptor) {
        int modifiers =
                method(declared, name, descriptor).map(Method::getModifiers).orElse(0);
        if (Modifier.isFinal(modifiers | declared.getModifiers()) || Modifier.isPrivate(modifiers)) {
            return List.of(declared);
        }
        return !managed.contains(declared)
                ? List.of()
                : managed.stream()
                        .filter(type -> declared.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers()))
                        .toList();
    }
}
