package io.queryspec.internal.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts back what a field held, and what a collection or map of the JDK in it held. */
public final class FieldSnapshot {
    private FieldSnapshot() {}

    public static Runnable of(Field field, Object instance) {
        if (!field.trySetAccessible()) {
            return () -> {};
        }
        Object value = read(field, instance);
        Runnable contents = value != null && Hierarchy.isPlatform(value.getClass()) ? contents(value) : () -> {};
        return () -> {
            contents.run();
            if (!Modifier.isFinal(field.getModifiers())) {
                write(field, instance, value);
            }
        };
    }

    private static Runnable contents(Object value) {
        return value instanceof Collection<?> all
                ? elements(all)
                : value instanceof Map<?, ?> map ? entries(map) : () -> {};
    }

    private static <E> Runnable elements(Collection<E> all) {
        List<E> before = new ArrayList<>(all);
        return () -> {
            if (all.size() != before.size()) {
                all.clear();
                all.addAll(before);
            }
        };
    }

    private static <K, V> Runnable entries(Map<K, V> map) {
        Map<K, V> before = new LinkedHashMap<>(map);
        return () -> {
            if (map.size() != before.size()) {
                map.clear();
                map.putAll(before);
            }
        };
    }

    private static @Nullable Object read(Field field, Object instance) {
        try {
            return field.get(instance);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Cannot read " + field, e);
        }
    }

    private static void write(Field field, Object instance, @Nullable Object value) {
        try {
            field.set(instance, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Cannot restore " + field, e);
        }
    }
}
