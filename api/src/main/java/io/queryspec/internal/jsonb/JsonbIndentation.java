package io.queryspec.internal.jsonb;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonGenerator;
import jakarta.json.stream.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.Map;

/** Indents JSON as JSON-B does when it is told to format, which is with JSON-P's generator. */
final class JsonbIndentation {
    private static final JsonProvider JSON = JsonProvider.provider();

    private JsonbIndentation() {}

    /** A generator writes a number by its {@code toString}, and would respell 1.0E10. */
    private static final class AsSpelt extends BigDecimal {
        private static final long serialVersionUID = 1L;

        private final String text;

        AsSpelt(String text) {
            super(text);
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    static byte[] indent(byte[] json) {
        ByteArrayOutputStream indented = new ByteArrayOutputStream();
        try (JsonParser in = JSON.createParserFactory(Map.of()).createParser(new ByteArrayInputStream(json), UTF_8);
                JsonGenerator out = JSON.createGeneratorFactory(Map.of(JsonGenerator.PRETTY_PRINTING, true))
                        .createGenerator(indented, UTF_8)) {
            while (in.hasNext()) {
                switch (in.next()) {
                    case START_OBJECT -> out.writeStartObject();
                    case START_ARRAY -> out.writeStartArray();
                    case END_OBJECT, END_ARRAY -> out.writeEnd();
                    case KEY_NAME -> out.writeKey(in.getString());
                    case VALUE_NUMBER -> out.write(new AsSpelt(in.getString()));
                    default -> out.write(in.getValue());
                }
            }
        }
        return indented.toByteArray();
    }
}
