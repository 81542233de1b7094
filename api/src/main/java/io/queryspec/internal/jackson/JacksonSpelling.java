package io.queryspec.internal.jackson;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.DefaultDeserializationContext;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonBooleanFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonIntegerFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonNumberFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonStringFormatVisitor;
import com.fasterxml.jackson.databind.ser.std.RawSerializer;
import io.queryspec.internal.json.Encoder;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.Spelling;
import io.queryspec.internal.reflect.Lazy;
import jakarta.json.JsonString;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes plain values of one class with Jackson's serializer. The commonest are written directly, where a trial shows the same bytes. */
final class JacksonSpelling implements Spelling {
    private static final String ASCII =
            IntStream.rangeClosed(' ', '~').mapToObj(Character::toString).collect(joining());

    private static final Encoder TEXT = (value, out) -> out.text((String) value);
    private static final Encoder WHOLE = (value, out) -> out.number(((Number) value).longValue());

    /** Fewer digits are a year. An exponent is left out, since Jackson takes its time over 1e999999999. */
    private static final Pattern TIMESTAMP = Pattern.compile("-?\\d{5,19}|-?\\d{1,19}\\.\\d{1,9}");

    private final JacksonWriting writing;
    private final Class<?> type;
    private final @Nullable BeanProperty property;
    private final JsonSerializer<Object> serializer;
    private final Encoder encoder;
    private final Lazy<Optional<String>> kind = new Lazy<>(this::findKind);

    @SuppressWarnings("unchecked") // the serializer was chosen for this class
    JacksonSpelling(JacksonWriting writing, Class<?> type, Formats formats) {
        JacksonFormats own = formats instanceof JacksonFormats given ? given : null;
        this.writing = writing;
        this.type = type;
        this.property = own == null ? null : own.property();
        this.serializer = own != null && own.serializer() != null
                ? (JsonSerializer<Object>) own.serializer()
                : writing.ask(provider -> provider.findPrimaryPropertySerializer(type, property));
        this.encoder = fastest();
    }

    private Encoder fastest() {
        Encoder general = (value, out) -> json(value).writeTo(out);
        if (serializer instanceof RawSerializer) {
            return (value, out) -> out.untouchable(value.toString());
        }
        if (!JacksonWriting.isJacksons(serializer)) {
            return general;
        }
        if (type.isEnum() || type == Boolean.class) {
            Map<Object, Verbatim> known = new ConcurrentHashMap<>();
            return (value, out) -> known.computeIfAbsent(value, this::json).writeTo(out);
        }
        if (type == String.class && agrees(TEXT, ASCII)) {
            return (value, out) ->
                    (((String) value).chars().allMatch(c -> c >= ' ' && c <= '~') ? TEXT : general).write(value, out);
        }
        boolean whole =
                (type == Integer.class && agrees(WHOLE, -42)) || (type == Long.class && agrees(WHOLE, Long.MAX_VALUE));
        return whole ? WHOLE : general;
    }

    private boolean agrees(Encoder direct, Object sample) {
        JsonOutput out = new JsonOutput(128);
        direct.write(sample, out);
        return Verbatim.of(out.toByteArray()).equals(json(sample));
    }

    /** A subclass may have a serializer of its own, as {@code java.sql.Date} has. */
    Verbatim json(Object value) {
        boolean declared = value.getClass() == type
                || type.isEnum()
                || writing.serializer(writing.type(type)).getClass() != serializer.getClass();
        return writing.write((out, provider) -> (declared
                        ? serializer
                        : provider.findPrimaryPropertySerializer(value.getClass(), property))
                .serialize(value, out, provider));
    }

    /** Without quotes. */
    String text(Object value) {
        Verbatim json = json(value);
        return json.parsed() instanceof JsonString text ? text.getString() : json.toString();
    }

    @Override
    public void write(Object value, JsonOutput out) {
        encoder.write(value, out);
    }

    @Override
    public Optional<Object> read(String text) {
        boolean patterned = kind().equals(Optional.of("text"));
        if (!patterned && !(kind().isPresent() && TIMESTAMP.matcher(text).matches())) {
            return Optional.empty();
        }
        ObjectMapper mapper = writing.mapper();
        try (JsonParser in = mapper.getFactory()
                .createParser(
                        patterned
                                ? writing.write((out, provider) -> out.writeString(text))
                                        .toString()
                                : text)) {
            in.nextToken();
            DeserializationContext context = ((DefaultDeserializationContext) mapper.getDeserializationContext())
                    .createInstance(mapper.getDeserializationConfig(), in, null);
            return Optional.ofNullable(context.findContextualValueDeserializer(writing.type(type), property)
                            .deserialize(in, context))
                    .filter(value -> text(value).equals(text));
        } catch (IOException | RuntimeException notSpeltSo) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<String> kind() {
        return kind.get();
    }

    private Optional<String> findKind() {
        boolean temporal = Temporal.class.isAssignableFrom(type)
                || Date.class.isAssignableFrom(type)
                || Calendar.class.isAssignableFrom(type)
                || type == Duration.class;
        if (!temporal && !type.isEnum() && type != Boolean.class && !Number.class.isAssignableFrom(type)) {
            return Optional.empty();
        }
        String written = writing.ask(provider -> {
            KindVisitor visitor = new KindVisitor(provider);
            serializer.acceptJsonFormatVisitor(visitor, writing.type(type));
            return visitor.kind;
        });
        boolean patterned = (property != null
                        && property.findPropertyFormat(writing.config(), type).hasPattern())
                || writing.config().getDefaultPropertyFormat(type).hasPattern();
        boolean expected = switch (written) {
            case "text" -> type.isEnum() || (temporal && !patterned);
            case "boolean" -> true;
            case "any" -> false;
            default -> Number.class.isAssignableFrom(type);
        };
        return expected ? Optional.empty() : Optional.of(written);
    }

    private static final class KindVisitor extends JsonFormatVisitorWrapper.Base {
        String kind = "any";

        KindVisitor(SerializerProvider provider) {
            super(provider);
        }

        @Override
        public @Nullable JsonStringFormatVisitor expectStringFormat(JavaType type) {
            kind = "text";
            return null;
        }

        @Override
        public @Nullable JsonIntegerFormatVisitor expectIntegerFormat(JavaType type) {
            kind = "integer";
            return null;
        }

        @Override
        public @Nullable JsonNumberFormatVisitor expectNumberFormat(JavaType type) {
            kind = "number";
            return null;
        }

        @Override
        public @Nullable JsonBooleanFormatVisitor expectBooleanFormat(JavaType type) {
            kind = "boolean";
            return null;
        }
    }
}
