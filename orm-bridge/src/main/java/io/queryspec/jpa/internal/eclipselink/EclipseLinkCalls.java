package io.queryspec.jpa.internal.eclipselink;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Open Liberty hides EclipseLink's classes from applications, so they are reached by reflection, through one of its objects. */
final class EclipseLinkCalls {

    static final String PACKAGE = "org.eclipse.persistence.";

    private record Signature(Class<?> holder, String name, List<Class<?>> types) {}

    /** Only of EclipseLink's own classes, which outlive an application's. */
    private static final Map<Signature, Optional<Method>> METHODS = new ConcurrentHashMap<>();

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
        Signature signature = new Signature(target.getClass(), method, types);
        Method found = (signature.holder().getName().startsWith(PACKAGE)
                        ? METHODS.computeIfAbsent(signature, EclipseLinkCalls::find)
                        : find(signature))
                .orElse(null);
        try {
            return found == null ? null : found.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException("EclipseLink failed in " + method, requireNonNullElse(e.getCause(), e));
        }
    }

    private static Optional<Method> find(Signature signature) {
        try {
            return Optional.of(signature
                    .holder()
                    .getMethod(signature.name(), signature.types().toArray(new Class<?>[0])));
        } catch (NoSuchMethodException e) {
            return Optional.empty();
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
