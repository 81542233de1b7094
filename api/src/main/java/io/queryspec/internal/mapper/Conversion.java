package io.queryspec.internal.mapper;

import io.queryspec.internal.json.Verbatim;
import java.lang.reflect.Type;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The application's own code that turns a value into another before it is written. */
public sealed interface Conversion {
    /**
     * Makes an object of a known type, which the library goes on with.
     *
     * @param getter the Java name of the value's own property that it returns, if that is all it does
     */
    record Adapter(
            Function<Object, @Nullable Object> function,
            Type target,
            @Nullable String getter) implements Conversion {}

    /** Makes finished JSON. */
    non-sealed interface Serializer extends Conversion {
        Verbatim write(Object value, Check check);

        /** The Java name of the value's own property that it writes, if it writes nothing else. */
        default @Nullable String getter() {
            return null;
        }
    }

    /** Is told what the mapper writes for a serializer, since the mapper knows no access rule. It throws at what has one. */
    interface Check {
        /** An object, and all that it leads to. */
        void whole(Object value);

        /** The properties of one object. Those that they lead to are told of apart. */
        void own(Object value);

        /** A value, or a list or map of them, of which one property may be written in place of the object. */
        void standIn(Object value);
    }
}
