package io.queryspec.internal.reflect;

import java.lang.reflect.Constructor;

/** Makes instances of the application's classes where no container does. */
public final class Instantiation {
    private Instantiation() {}

    public static Object of(Class<?> type) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.trySetAccessible();
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Cannot make a " + type.getName() + ". Give it a constructor without parameters.", e);
        }
    }
}
