package io.queryspec.internal.json;

import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import org.jspecify.annotations.Nullable;

/** The formats that JSON-B's annotations give a property's dates and numbers. */
public record Formats(
        @Nullable JsonbDateFormat date, @Nullable JsonbNumberFormat number) {
    public static final Formats NONE = new Formats(null, null);
}
