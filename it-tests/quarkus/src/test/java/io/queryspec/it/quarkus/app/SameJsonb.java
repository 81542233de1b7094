package io.queryspec.it.quarkus.app;

import io.quarkus.jsonb.JsonbConfigCustomizer;
import jakarta.inject.Singleton;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.config.PropertyNamingStrategy;

/** Quarkus REST asks no resolver for its {@code Jsonb}. */
@Singleton
public class SameJsonb implements JsonbConfigCustomizer {
    @Override
    public void customize(JsonbConfig config) {
        config.withFormatting(true).withPropertyNamingStrategy(PropertyNamingStrategy.LOWER_CASE_WITH_UNDERSCORES);
    }
}
