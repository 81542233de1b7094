package io.queryspec.jackson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.ContextAttributes;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.queryspec.Caller;
import io.queryspec.JacksonSetup;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** With passthrough, the library writes the bytes that the application's {@code ObjectMapper} does. */
class JacksonFidelityTest {
    private static final class Euros extends JsonSerializer<BigDecimal> {
        @Override
        public void serialize(BigDecimal value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(value.toPlainString() + " EUR");
        }
    }

    private static final Map<String, UnaryOperator<JsonMapper.Builder>> CONFIGURATIONS = new TreeMap<>(Map.ofEntries(
            configuration("plain", builder -> builder),
            configuration(
                    "iso dates",
                    builder -> builder.disable(
                            SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
                            SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)),
            configuration("snake case", builder -> builder.propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)),
            configuration(
                    "alphabetical",
                    builder -> builder.enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                            .addMixIn(Zoo.Maps.class, WithoutValueKeys.class)),
            configuration("no nulls", including(JsonInclude.Include.NON_NULL)),
            configuration("none absent", including(JsonInclude.Include.NON_ABSENT)),
            configuration("none empty", including(JsonInclude.Include.NON_EMPTY)),
            configuration("indented", builder -> builder.enable(SerializationFeature.INDENT_OUTPUT)),
            configuration("ascii", builder -> builder.enable(JsonWriteFeature.ESCAPE_NON_ASCII)),
            configuration(
                    "numbers as text",
                    builder -> builder.enable(JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS)
                            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)),
            configuration(
                    "enums by toString", builder -> builder.enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)),
            configuration(
                    "single elements",
                    builder -> builder.enable(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)),
            configuration(
                    "fields only",
                    builder -> builder.visibility(PropertyAccessor.GETTER, JsonAutoDetect.Visibility.NONE)
                            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)),
            configuration(
                    "module",
                    builder -> builder.addModule(new SimpleModule().addSerializer(BigDecimal.class, new Euros()))
                            .defaultAttributes(ContextAttributes.getEmpty().withSharedAttribute("version", 2)))));

    @JsonIgnoreProperties("byValue")
    private interface WithoutValueKeys {}

    private static Map.Entry<String, UnaryOperator<JsonMapper.Builder>> configuration(
            String name, UnaryOperator<JsonMapper.Builder> change) {
        return Map.entry(name, change);
    }

    private static UnaryOperator<JsonMapper.Builder> including(JsonInclude.Include include) {
        return builder -> builder.defaultPropertyInclusion(JsonInclude.Value.construct(include, include));
    }

    static Set<String> configurations() {
        return CONFIGURATIONS.keySet();
    }

    private static List<Object> samples() {
        return List.of(
                new Zoo.Plains(),
                new Zoo.Times(),
                new Zoo.Names(),
                new Zoo.Pair("a", null),
                new Zoo.Defaults().with(5),
                new Zoo.Maps(),
                new Zoo.Flat(),
                new Zoo.Open(),
                new Zoo.Dog(),
                new Zoo.Keyed(1),
                new Zoo.Typed(),
                new Zoo.Team(),
                new Zoo.Parent(),
                new Zoo.Custom(),
                List.of(new Zoo.Address()),
                new Zoo.Bag(),
                new Zoo.Owner(),
                new Zoo.Resource<>(new Zoo.Address()),
                new Zoo.Email("a"),
                new Zoo.Custom().tree,
                Map.of("a", new Zoo.Flat()),
                List.of(new Zoo.Names(), new Zoo.Names()));
    }

    private static void agrees(ObjectMapper mapper, List<Object> samples) {
        QuerySpec query = QuerySetup.builder()
                .with(new JacksonSetup(mapper))
                .set("mapper", "jackson")
                .set("envelope", "none")
                .set("passthrough", "true")
                .build()
                .parse("", Caller.anonymous());
        assertThat(samples)
                .allSatisfy(sample -> assertThat(query.applyTo(sample).toJson())
                        .as(sample.getClass().getSimpleName())
                        .isEqualTo(new String(mapper.writeValueAsBytes(sample), UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void theBytesAreJacksons(String configuration) {
        agrees(
                CONFIGURATIONS
                        .get(configuration)
                        .apply(JsonMapper.builder().findAndAddModules())
                        .build(),
                samples());
    }

    @Test
    void aRootIsWrapped() {
        agrees(JsonMapper.builder().enable(SerializationFeature.WRAP_ROOT_VALUE).build(), List.of(new Zoo.Names()));
    }
}
