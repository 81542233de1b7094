package io.queryspec.internal.reflect;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes objects of one class out of the values of their fields. */
public final class Assembly {
    private static final List<Object> STAND_INS = List.of(
            "",
            0,
            0L,
            0.0,
            false,
            BigDecimal.ZERO,
            List.of(),
            Set.of(),
            Map.of(),
            new UUID(0, 0),
            LocalDate.EPOCH,
            LocalDate.EPOCH.atStartOfDay(),
            Instant.EPOCH);

    private final Constructor<?> constructor;
    private final List<Field> fields;

    public Assembly(Class<?> type) {
        constructor = type.isRecord() ? canonical(type) : bare(type);
        constructor.trySetAccessible();
        fields = Accessor.all(type).stream()
                .flatMap(accessor -> Stream.ofNullable(accessor.field()))
                .toList();
        fields.forEach(Field::trySetAccessible);
    }

    static Constructor<?> canonical(Class<?> record) {
        try {
            return record.getDeclaredConstructor(Arrays.stream(record.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The constructor without parameters, or else the one by which the JDK's serialization runs none. */
    private static Constructor<?> bare(Class<?> type) {
        try {
            if (initializes(type)) {
                return type.getDeclaredConstructor();
            }
            Class<?> factory =
                    Class.forName("sun.reflect.ReflectionFactory", true, ClassLoader.getPlatformClassLoader());
            return (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                            factory.getMethod("getReflectionFactory").invoke(null),
                            type,
                            Object.class.getConstructor());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Cannot make a " + type.getName() + ". Give it a constructor without parameters.", e);
        }
    }

    /** Whether {@link #make} can put the elements of a list into a field of this type. */
    public static boolean takesList(Class<?> field) {
        return field.isArray()
                || field == Optional.class
                || Stream.of(ArrayList.class, LinkedHashSet.class, TreeSet.class)
                        .anyMatch(field::isAssignableFrom);
    }

    /** Whether making an object of this class runs the initializers of its fields. */
    public static boolean initializes(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors()).anyMatch(declared -> declared.getParameterCount() == 0);
    }

    /** A value that passes a check for null, for a component that nothing will read; null if the type has none. */
    public static @Nullable Object standIn(Class<?> type) {
        return type.isPrimitive() || type.isArray() || type == Optional.class
                ? fitted(type.isArray() ? List.of() : null, type)
                : Stream.concat(
                                STAND_INS.stream(),
                                type.isEnum() ? Arrays.stream(type.getEnumConstants()) : Stream.empty())
                        .filter(type::isInstance)
                        .findFirst()
                        .orElse(null);
    }

    /** A field that {@code values} does not name is left as it is, or in a record gets a stand-in. What the constructor throws passes. */
    public Object make(Map<String, @Nullable Object> values) {
        Class<?> type = constructor.getDeclaringClass();
        try {
            if (type.isRecord()) {
                return constructor.newInstance(Arrays.stream(type.getRecordComponents())
                        .map(component -> values.containsKey(component.getName())
                                ? fitted(values.get(component.getName()), component.getType())
                                : standIn(component.getType()))
                        .toArray());
            }
            Object made = constructor.newInstance();
            for (Field field : fields) {
                if (values.containsKey(field.getName())) {
                    field.set(made, fitted(values.get(field.getName()), field.getType()));
                }
            }
            return made;
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot make a " + type.getName(), e);
        }
    }

    private static @Nullable Object fitted(@Nullable Object value, Class<?> type) {
        if (type == Optional.class) {
            return Optional.ofNullable(value);
        }
        if (type == OptionalInt.class) {
            return value == null ? OptionalInt.empty() : OptionalInt.of((Integer) value);
        }
        if (type == OptionalLong.class) {
            return value == null ? OptionalLong.empty() : OptionalLong.of((Long) value);
        }
        if (type == OptionalDouble.class) {
            return value == null ? OptionalDouble.empty() : OptionalDouble.of((Double) value);
        }
        if (value == null) {
            return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
        }
        return type.isInstance(value) || !(value instanceof List<?> list) ? value : container(list, type);
    }

    private static Object container(List<?> elements, Class<?> type) {
        if (type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), elements.size());
            for (int i = 0; i < elements.size(); i++) {
                Array.set(array, i, fitted(elements.get(i), type.getComponentType()));
            }
            return array;
        }
        return SortedSet.class.isAssignableFrom(type) ? new TreeSet<>(elements) : new LinkedHashSet<>(elements);
    }
}
