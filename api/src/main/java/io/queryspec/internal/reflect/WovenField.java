package io.queryspec.internal.reflect;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A lazy field of a woven entity is empty until the method that its provider has added for it is called. */
public final class WovenField {

    private static final ClassValue<Map<String, MethodHandle>> READERS = new ClassValue<>() {
        @Override
        protected Map<String, MethodHandle> computeValue(Class<?> type) {
            return Arrays.stream(type.getDeclaredMethods())
                    .filter(method ->
                            GetterAnalysis.WOVEN_READ.matcher(method.getName()).matches())
                    .collect(Collectors.toMap(WovenField::field, Accessor::handle));
        }
    };

    private WovenField() {}

    private static String field(Method reader) {
        return GetterAnalysis.WOVEN_READ.matcher(reader.getName()).replaceFirst("$1");
    }

    /** Loads and reads a property. That may overwrite its field, so the instance must be the library's own. */
    public static @Nullable Object load(Accessor accessor, Object instance) {
        Field field = accessor.usesGetter() ? null : accessor.field();
        MethodHandle reader =
                field == null ? null : READERS.get(field.getDeclaringClass()).get(field.getName());
        return reader == null ? accessor.read(instance) : Accessor.invoke(reader, instance);
    }
}
