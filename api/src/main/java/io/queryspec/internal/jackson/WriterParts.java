package io.queryspec.internal.jackson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import org.jspecify.annotations.Nullable;

/** What Jackson's writer of one property has been built with, read through a copy of it. Asked to write, it only notes that it was, which tells what a filter lets through. */
final class WriterParts extends BeanPropertyWriter {
    private static final long serialVersionUID = 1L;

    private boolean asked;

    WriterParts(BeanPropertyWriter writer) {
        super(writer);
    }

    /** {@link #MARKER_FOR_EMPTY}, or what equals the values that are left out. */
    @Nullable
    Object suppressed() {
        return _suppressableValue;
    }

    @Nullable
    JsonSerializer<Object> nullSerializer() {
        return _nullSerializer;
    }

    boolean wasAsked() {
        return asked;
    }

    @Override
    public void serializeAsField(Object bean, JsonGenerator out, SerializerProvider provider) {
        asked = true;
    }
}
