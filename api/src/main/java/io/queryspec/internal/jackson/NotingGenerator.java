package io.queryspec.internal.jackson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Notes the objects whose properties are written. Jackson's serializers tell a generator of each. */
final class NotingGenerator extends JsonGeneratorDelegate {
    private final List<Object> written;

    NotingGenerator(JsonGenerator out, List<Object> written) {
        // Objects that a serializer hands to the generator then come back here.
        super(out, false);
        this.written = written;
    }

    private void note(@Nullable Object value) {
        if (value != null
                && !(value instanceof Map
                        || value instanceof Collection
                        || value instanceof JsonNode
                        || value.getClass().isArray())) {
            written.add(value);
        }
    }

    @Override
    public void assignCurrentValue(Object value) {
        note(value);
        super.assignCurrentValue(value);
    }

    @Override
    @SuppressWarnings("deprecation") // what Jackson called before 2.17
    public void setCurrentValue(Object value) {
        assignCurrentValue(value);
    }

    @Override
    public void writeStartObject(Object value) throws IOException {
        note(value);
        super.writeStartObject(value);
    }

    @Override
    public void writeStartObject(Object value, int size) throws IOException {
        note(value);
        super.writeStartObject(value, size);
    }

    @Override
    public void writeStartArray(Object value) throws IOException {
        note(value);
        super.writeStartArray(value);
    }

    @Override
    public void writeStartArray(Object value, int size) throws IOException {
        note(value);
        super.writeStartArray(value, size);
    }
}
