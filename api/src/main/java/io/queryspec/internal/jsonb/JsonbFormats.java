package io.queryspec.internal.jsonb;

import io.queryspec.internal.mapper.Formats;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The formats that JSON-B's annotations give a property's dates and numbers. */
record JsonbFormats(
        @Nullable JsonbDateFormat date, @Nullable JsonbNumberFormat number) implements Formats {
    static Formats of(Optional<JsonbDateFormat> date, Optional<JsonbNumberFormat> number) {
        return date.isEmpty() && number.isEmpty()
                ? Formats.NONE
                : new JsonbFormats(date.orElse(null), number.orElse(null));
    }

    static JsonbFormats in(Formats formats) {
        return formats instanceof JsonbFormats own ? own : new JsonbFormats(null, null);
    }
}
