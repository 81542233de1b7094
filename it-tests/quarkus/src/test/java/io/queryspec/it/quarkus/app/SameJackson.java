package io.queryspec.it.quarkus.app;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.queryspec.it.server.legacy.Product;
import jakarta.inject.Singleton;

/** Behind a writer interceptor, Quarkus REST asks no resolver for its {@code ObjectMapper}. */
@Singleton
public class SameJackson implements ObjectMapperCustomizer {
    @JsonIgnoreProperties("buying_price")
    interface WithoutCost {}

    @Override
    public void customize(ObjectMapper mapper) {
        mapper.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .addMixIn(Product.class, WithoutCost.class);
    }
}
