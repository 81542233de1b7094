package io.queryspec.store.api;

import jakarta.json.JsonValue;
import jakarta.json.bind.JsonbException;
import jakarta.json.bind.serializer.DeserializationContext;
import jakarta.json.bind.serializer.JsonbDeserializer;
import jakarta.json.stream.JsonParser;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** JSON-B would read 2.7 as 2, and "yes" as false. These refuse them. */
public final class Exact {
    private Exact() {}

    public static final class Whole implements JsonbDeserializer<Integer> {
        @Override
        public @Nullable Integer deserialize(JsonParser parser, DeserializationContext context, Type type) {
            JsonValue value = parser.getValue();
            return value.equals(JsonValue.NULL) ? null : Integer.valueOf(value.toString());
        }
    }

    public static final class Truth implements JsonbDeserializer<Boolean> {
        @Override
        public Boolean deserialize(JsonParser parser, DeserializationContext context, Type type) {
            JsonValue value = parser.getValue();
            if (!value.equals(JsonValue.TRUE) && !value.equals(JsonValue.FALSE)) {
                throw new JsonbException("Expected true or false");
            }
            return value.equals(JsonValue.TRUE);
        }
    }
}
