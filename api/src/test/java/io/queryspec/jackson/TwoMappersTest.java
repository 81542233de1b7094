package io.queryspec.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.queryspec.Caller;
import io.queryspec.JacksonSetup;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** JSON-B writes the answer, and Jackson the values that it may mask: here, all text. */
class TwoMappersTest {
    private static final String SECRET = "hunter2";

    static class Trimming extends JsonSerializer<String> {
        @Override
        public void serialize(String text, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(text.trim());
        }
    }

    public static class Stars implements JsonbAdapter<Object, String> {
        @Override
        public String adaptToJson(Object value) {
            return "***";
        }

        @Override
        public Object adaptFromJson(String json) {
            return json;
        }
    }

    public record Envelope(Object data) {}

    public static class Transient {
        @JsonbTransient
        public String pin = SECRET;
    }

    public static class Unsaved {
        private final transient String pin = SECRET;

        public String getPin() {
            return pin;
        }
    }

    public static class Masked {
        @JsonbTypeAdapter(Stars.class)
        public String data = SECRET;
    }

    @JsonbTypeAdapter(Stars.class)
    public static class Adapted {
        public String pin = SECRET;
    }

    public static class ForBoth {
        @JsonbTransient
        @JsonIgnore
        public String pin = SECRET;

        @JsonbTypeAdapter(Stars.class)
        @JsonSerialize(using = Zoo.Dash.class)
        public String data = SECRET;
    }

    private static String answer(Object value) {
        ObjectMapper jackson =
                new ObjectMapper().registerModule(new SimpleModule().addSerializer(String.class, new Trimming()));
        try {
            return QuerySetup.builder()
                    .with(new JacksonSetup(jackson))
                    .set("envelope", "none")
                    .build()
                    .parse("fields=data", Caller.anonymous())
                    .applyTo(value)
                    .toJson()
                    .replace("\"", "");
        } catch (QueryException e) {
            return e.code().toString();
        }
    }

    static Stream<Object> keptBack() {
        return Stream.of(
                new Masked(),
                new Envelope(new Transient()),
                new Envelope(new Unsaved()),
                new Envelope(new Masked()),
                new Envelope(new Adapted()));
    }

    @ParameterizedTest
    @MethodSource("keptBack")
    void jacksonDoesNotWriteWhatJsonbKeepsBack(Object value) {
        assertThat(answer(value)).isEqualTo("unsupported");
    }

    @Test
    void whatBothAreToldIsWritten() {
        assertThat(answer(new ForBoth())).isEqualTo("{data:-}");
        assertThat(answer(new Envelope(new ForBoth()))).isEqualTo("{data:{data:-}}");
    }
}
