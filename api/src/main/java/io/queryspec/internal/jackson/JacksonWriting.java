package io.queryspec.internal.jackson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.DefaultSerializerProvider;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Finish;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One {@code ObjectMapper} under one view, and the writing of values with it. */
record JacksonWriting(ObjectMapper mapper, @Nullable Class<?> view) {
    /** What is done with a generator. */
    interface Work {
        void run(JsonGenerator out, SerializerProvider provider) throws Exception;
    }

    /** What is asked of a provider. */
    interface Question<T> {
        T ask(SerializerProvider provider) throws JsonMappingException;
    }

    /** Whether Jackson or one of its own modules has this class, so that it spells values and masks none. */
    static boolean isJacksons(Object component) {
        return component.getClass().getName().startsWith("com.fasterxml.jackson.");
    }

    SerializationConfig config() {
        SerializationConfig config = mapper.getSerializationConfig();
        return view == null ? config : config.withView(view);
    }

    AnnotationIntrospector introspector() {
        return config().getAnnotationIntrospector();
    }

    JavaType type(Type type) {
        return mapper.constructType(type);
    }

    /** A provider is not shared between threads, and notes the objects that it has written. */
    private DefaultSerializerProvider provider() {
        return ((DefaultSerializerProvider) mapper.getSerializerProvider())
                .createInstance(config(), mapper.getSerializerFactory());
    }

    <T> T ask(Question<T> question) {
        try {
            return question.ask(provider());
        } catch (JsonMappingException e) {
            throw new IllegalStateException(
                    "The application's ObjectMapper cannot tell how it writes a class: " + e.getOriginalMessage(), e);
        }
    }

    /** That of a type wherever no property says otherwise. */
    JsonSerializer<Object> serializer(JavaType type) {
        return ask(provider -> provider.findValueSerializer(type, null));
    }

    Verbatim write(Work work) {
        return Verbatim.of(generate(work, UnaryOperator.identity()));
    }

    /** {@code check} sees each object whose properties Jackson has written. */
    Verbatim write(Work work, Consumer<Object> check) {
        return Verbatim.of(bytes(work, check));
    }

    void rehearse(Object body, Consumer<Object> check) {
        List<Object> written = new ArrayList<>();
        try (JsonGenerator out = mapper.getFactory().createGenerator(OutputStream.nullOutputStream())) {
            provider().serializeValue(new NotingGenerator(out, written), body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        written.forEach(check);
    }

    /** An object with all the keys that are written for another. */
    Verbatim writeKeys(Object owner, Work work, Consumer<Object> check) {
        return Verbatim.of(keys(owner, work, check));
    }

    private byte[] keys(Object owner, Work work, Consumer<Object> check) {
        return bytes(
                (out, provider) -> {
                    out.writeStartObject(owner);
                    work.run(out, provider);
                    out.writeEndObject();
                },
                written -> {
                    if (written != owner) {
                        check.accept(written);
                    }
                });
    }

    /** The value of one of those keys; absent if there is none. */
    Verbatim writeValueOf(String key, Object owner, Work work, Consumer<Object> check) {
        byte[] object = keys(owner, work, check);
        try (JsonParser in = mapper.getFactory().createParser(object)) {
            in.nextToken();
            for (JsonToken token = in.nextToken(); token == JsonToken.FIELD_NAME; ) {
                boolean wanted = in.currentName().equals(key);
                in.nextToken();
                int start = offset(in);
                in.skipChildren();
                token = in.nextToken();
                if (wanted) {
                    return Verbatim.of(Arrays.copyOfRange(
                            object, start, token == JsonToken.FIELD_NAME ? offset(in) - 1 : object.length - 1));
                }
            }
            return Verbatim.ABSENT;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("deprecation") // its successor came with Jackson 2.13
    private static int offset(JsonParser in) {
        return (int) in.getTokenLocation().getByteOffset();
    }

    private byte[] bytes(Work work, Consumer<Object> check) {
        List<Object> written = new ArrayList<>();
        byte[] json = generate(work, out -> new NotingGenerator(out, written));
        written.forEach(check);
        return json;
    }

    private byte[] generate(Work work, UnaryOperator<JsonGenerator> wrapping) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = mapper.getFactory().createGenerator(bytes)) {
            config().initialize(out);
            work.run(wrapping.apply(out.setPrettyPrinter(null)), provider());
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            // A refusal to load, or of the budget, must reach those who wait for it.
            throw e.getCause() instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException("Jackson cannot write a value", e);
        }
        return bytes.toByteArray();
    }

    /** Indents, escapes and wraps a whole answer; empty if the mapper does none of that. */
    Optional<Finish> finish(Class<?> root) {
        PropertyName named = config().getFullRootName();
        boolean wraps = named == null ? mapper.isEnabled(SerializationFeature.WRAP_ROOT_VALUE) : !named.isEmpty();
        if (!wraps
                && !mapper.isEnabled(SerializationFeature.INDENT_OUTPUT)
                && write((out, provider) -> out.writeString("é")).toString().equals("\"é\"")) {
            return Optional.empty();
        }
        return Optional.of((json, untouchable) -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (JsonParser in = mapper.getFactory().createParser(json);
                    JsonGenerator out = mapper.writer().createGenerator(bytes)) {
                if (wraps) {
                    out.writeStartObject();
                    out.writeFieldName(config().findRootName(root).getSimpleName());
                }
                while (in.nextToken() != null) {
                    String raw = untouchable.get((long) offset(in));
                    if (raw != null) {
                        out.writeRawValue(raw);
                        in.skipChildren();
                    } else if (in.currentToken().isNumeric()) {
                        out.writeNumber(in.getText());
                    } else {
                        out.copyCurrentEvent(in);
                    }
                }
                if (wraps) {
                    out.writeEndObject();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return bytes.toByteArray();
        });
    }
}
