package io.queryspec.internal.jackson;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonSerializer;
import io.queryspec.internal.mapper.Formats;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one property spells its plain values.
 *
 * @param serializer that of the declared class; null where only the values tell their classes
 */
record JacksonFormats(
        BeanProperty property,
        JsonFormat.@Nullable Value format,
        @Nullable JsonSerializer<?> serializer) implements Formats {
    private List<@Nullable Object> effect() {
        return Arrays.asList(format, serializer == null ? null : serializer.getClass());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JacksonFormats formats && effect().equals(formats.effect());
    }

    @Override
    public int hashCode() {
        return effect().hashCode();
    }
}
