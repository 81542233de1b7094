package io.queryspec.jpa.internal.reads;

import io.queryspec.jpa.internal.unit.Unit;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what may link an entity to its session, its lazy attributes among it, without loading any. */
final class SessionLinkFinder {

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                    .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                    .filter(field -> !Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive()
                            && field.trySetAccessible())
                    .toList();
        }
    };

    private SessionLinkFinder() {}

    /** The values of an entity's fields and of those of its embedded objects. */
    static Stream<Object> in(Object managed, Unit unit) {
        return FIELDS.get(managed.getClass()).stream()
                .flatMap(field -> Stream.ofNullable(read(field, managed)))
                .flatMap(value -> unit.embeds(value.getClass()) ? in(value, unit) : Stream.of(value));
    }

    private static @Nullable Object read(Field field, Object holder) {
        try {
            return field.get(holder);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
