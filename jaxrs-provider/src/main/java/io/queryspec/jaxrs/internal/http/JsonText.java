package io.queryspec.jaxrs.internal.http;

import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParserFactory;
import java.io.StringReader;
import java.util.Map;

/** Recognises JSON that a method has written by itself. */
public final class JsonText {
    private static final JsonParserFactory PARSERS = JsonProvider.provider().createParserFactory(Map.of());

    private JsonText() {}

    /** Whether it is one object, list or quoted text. Digits and words alone stay text, as a method may mean them. */
    public static boolean isJson(String text) {
        if (text.isBlank() || "{[\"".indexOf(text.stripLeading().charAt(0)) < 0) {
            return false;
        }
        try (JsonParser parser = PARSERS.createParser(new StringReader(text))) {
            while (parser.hasNext()) {
                parser.next();
            }
            return true;
        } catch (RuntimeException notJson) {
            return false;
        }
    }
}
