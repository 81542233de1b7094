package io.queryspec.internal.mapper;

import jakarta.json.JsonValue;
import java.lang.reflect.Type;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The application's own code that turns a value into another before it is written. */
public sealed interface Conversion {
    /** Makes an object of a known type, which the library goes on with. */
    record Adapter(Function<Object, @Nullable Object> function, Type target) implements Conversion {}

    /** Makes finished JSON. */
    non-sealed interface Serializer extends Conversion {
        /** {@code check} sees each object that it hands back to the mapper, which knows no access rule. */
        JsonValue write(Object value, Consumer<Object> check);
    }
}
