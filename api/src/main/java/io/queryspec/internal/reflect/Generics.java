package io.queryspec.internal.reflect;

import static java.util.Objects.requireNonNullElse;

import io.leangen.geantyref.CaptureType;
import io.leangen.geantyref.GenericTypeReflector;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;

/** Reads generic types as far as their values go. */
public final class Generics {
    private Generics() {}

    public static Type argument(Type type, Class<?> generic, int index) {
        return requireNonNullElse(
                GenericTypeReflector.getTypeParameter(type, generic.getTypeParameters()[index]), Object.class);
    }

    /** A wildcard or variable stands for its upper bound, a primitive for its box. */
    public static Type bound(Type type) {
        if (type instanceof CaptureType capture) {
            return GenericTypeReflector.erase(capture.getUpperBounds()[0]);
        }
        if (type instanceof WildcardType wildcard) {
            return bound(wildcard.getUpperBounds()[0]);
        }
        return type instanceof TypeVariable ? GenericTypeReflector.erase(type) : GenericTypeReflector.box(type);
    }
}
