package io.queryspec.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonReader;
import jakarta.json.JsonReaderFactory;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON that a mapper has written, and that goes into the answer as it is. */
public final class Verbatim {
    /** The mapper has written neither the key nor a value. */
    public static final Verbatim ABSENT = new Verbatim(new byte[0]);

    public static final Verbatim NULL = new Verbatim("null".getBytes(UTF_8));

    private final byte[] json;
    private final List<Object> sources;

    private Verbatim(byte[] json) {
        this(json, List.of());
    }

    private Verbatim(byte[] json, List<Object> sources) {
        this.json = json;
        this.sources = sources;
    }

    /** Takes the bytes over. */
    public static Verbatim of(byte[] json) {
        return json.length == 0 ? ABSENT : Arrays.equals(json, NULL.json) ? NULL : new Verbatim(json);
    }

    /** The same JSON, known to have been written from these objects. */
    public Verbatim from(List<Object> objects) {
        return objects.isEmpty() || isAbsent() || equals(NULL) ? this : new Verbatim(json, objects);
    }

    /** The objects whose properties are in it, the outermost first. */
    public List<Object> sources() {
        return sources;
    }

    public boolean isAbsent() {
        return json.length == 0;
    }

    /** Where a value must stand, an absent one is null. */
    public void writeTo(JsonOutput out) {
        out.raw(isAbsent() ? NULL.json : json);
    }

    /** Of an object, what stands between its braces. */
    public void writeKeysTo(JsonOutput out) {
        if (json.length > 2) {
            out.raw(Arrays.copyOfRange(json, 1, json.length - 1));
        }
    }

    /** For a query that looks inside. */
    public JsonValue parsed() {
        try (JsonReader reader =
                Parsers.READERS.createReader(new ByteArrayInputStream(isAbsent() ? NULL.json : json), UTF_8)) {
            return reader.readValue();
        }
    }

    private static final class Parsers {
        static final JsonReaderFactory READERS = JsonProvider.provider().createReaderFactory(Map.of());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Verbatim verbatim && Arrays.equals(json, verbatim.json);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(json);
    }

    @Override
    public String toString() {
        return new String(json, UTF_8);
    }
}
