package io.queryspec.internal.settings;

import java.util.HashMap;
import java.util.Map;

/** A preset of the settings that shape an answer. */
public enum Style {
    STANDARD,
    DOCUMENT,
    GRID,
    RECORD,
    /** An API that was there before the library, and whose clients must notice nothing. */
    EXISTING;

    /** A value for every setting that any style governs, so that one style replaces another whole. */
    Map<String, String> preset() {
        Map<String, String> preset = new HashMap<>(Map.of(
                "envelope",
                "result",
                "key.id",
                "",
                "key.type",
                "type",
                "type-by-default",
                "false",
                "always-count",
                "false",
                "nested.limit",
                "",
                "nested.max-limit",
                "",
                "nested.from",
                "first"));
        preset.putAll(
                switch (this) {
                    case STANDARD -> Map.of();
                    case DOCUMENT ->
                        Map.of("envelope", "items", "key.id", "_id", "key.type", "_type", "type-by-default", "true");
                    case EXISTING -> Map.of("envelope", "none");
                    case GRID -> Map.of("envelope", "grid", "always-count", "true");
                    case RECORD ->
                        Map.of(
                                "envelope",
                                "items",
                                "key.id",
                                "__id",
                                "key.type",
                                "none",
                                "nested.limit",
                                "10",
                                "nested.max-limit",
                                "100",
                                "nested.from",
                                "last");
                });
        return preset;
    }
}
