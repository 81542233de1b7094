package io.queryspec.jpa.internal.eclipselink;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Open Liberty hides EclipseLink's classes from applications, so they are reached by reflection, through one of its objects. */
final class EclipseLinkCalls {

    static final String PACKAGE = "org.eclipse.persistence.";

    private EclipseLinkCalls() {}

    static Class<?> load(Object own, String name) {
        try {
            return Class.forName(PACKAGE + name, false, own.getClass().getClassLoader());
        } catch (ClassNotFoundException e) {
            throw unsupported(e);
        }
    }

    /** Null where the object has no such method. */
    static @Nullable Object call(Object target, String method) {
        return invoke(target, method, List.of());
    }

    static Object get(Object target, String method) {
        return requireNonNull(call(target, method), method);
    }

    static boolean is(Object target, String method) {
        return (Boolean) get(target, method);
    }

    static @Nullable Object invoke(Object target, String method, List<Class<?>> types, @Nullable Object... arguments) {
        try {
            return target.getClass()
                    .getMethod(method, types.toArray(new Class<?>[0]))
                    .invoke(target, arguments);
        } catch (NoSuchMethodException e) {
            return null;
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException("EclipseLink failed in " + method, requireNonNullElse(e.getCause(), e));
        }
    }

    static @Nullable Object read(Object target, String className, String name) {
        try {
            return field(target, className, name).get(target);
        } catch (ReflectiveOperationException e) {
            throw unsupported(e);
        }
    }

    static void write(Object target, String className, String name, @Nullable Object value) {
        try {
            field(target, className, name).set(target, value);
        } catch (ReflectiveOperationException e) {
            throw unsupported(e);
        }
    }

    private static Field field(Object own, String className, String name) throws NoSuchFieldException {
        Field field = load(own, className).getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    static IllegalStateException unsupported(ReflectiveOperationException e) {
        return new IllegalStateException("This version of EclipseLink is not supported.", e);
    }
}
