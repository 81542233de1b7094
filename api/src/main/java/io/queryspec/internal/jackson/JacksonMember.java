package io.queryspec.internal.jackson;

import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.FilterProvider;
import com.fasterxml.jackson.databind.ser.PropertyFilter;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.mapper.Conversion;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.MapperProperty;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.mapper.Rendering;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.GetterAnalysis;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One property that Jackson writes. */
final class JacksonMember implements MapperProperty {
    private record Suppressing(JacksonWriting writing, Object suppressed) implements Predicate<Object> {
        @Override
        public boolean test(Object value) {
            if (suppressed != BeanPropertyWriter.MARKER_FOR_EMPTY) {
                return suppressed.equals(value);
            }
            return value instanceof String text
                    ? text.isEmpty()
                    : writing.ask(provider ->
                            provider.findValueSerializer(value.getClass(), null).isEmpty(provider, value));
        }
    }

    private final JacksonMapper mapper;
    private final JacksonWriting writing;
    private final Accessor accessor;
    private final String name;
    private final BeanPropertyWriter writer;
    private final WriterParts parts;
    private final @Nullable Object filterId;
    private final PropertyCheck check;

    /** {@code filterId} names a filter that decides for each object. */
    JacksonMember(
            JacksonMapper mapper,
            Accessor accessor,
            String name,
            BeanPropertyWriter writer,
            @Nullable Object filterId) {
        this.mapper = mapper;
        this.writing = mapper.writing();
        this.accessor = accessor;
        this.name = name;
        this.writer = writer;
        this.parts = new WriterParts(writer);
        this.filterId = filterId;
        this.check = new PropertyCheck(writing, writer);
    }

    @Override
    public Accessor accessor() {
        return accessor;
    }

    @Override
    public Treatment treatment() {
        return Treatment.WRITTEN;
    }

    @Override
    public String name() {
        return name;
    }

    /** How it shows less than another mapper would; empty if it shows all. {@code other} is how that one reads it. */
    Optional<Rendering> masking(Accessor other) {
        if (filterId != null || check.dependsOnOwner() || check.masksValue()) {
            return rendering();
        }
        boolean ownGetter = accessor.getter() != null
                && !accessor.getter().equals(other.getter())
                && !GetterAnalysis.of(accessor, accessor.level()).transparent();
        return ownGetter || check.mergesConstants()
                ? Optional.of(new Rendering(Rendering.Input.OWNER, this::writeFrom))
                : Optional.empty();
    }

    boolean leadsToObjects() {
        return check.leadsToObjects();
    }

    /** An unwrapped object whose class only the value tells. Jackson then writes its keys, which stand among the others. */
    private boolean isSpread() {
        return writer.isUnwrapping()
                && check.leadsToObjects()
                && !writer.getType().isContainerType()
                && !check.masksValue()
                && (!check.holdsBean() || writer.getType().isAbstract());
    }

    @Override
    public Optional<Rendering> rendering() {
        if (isSpread()) {
            return Optional.of(new Rendering(
                    Rendering.Input.OWNER, (owner, written) -> writing.writeKeys(owner, writer(owner), written::own)));
        }
        if (filterId != null || check.dependsOnOwner() || (check.masksValue() && !check.leadsToObjects())) {
            return Optional.of(new Rendering(Rendering.Input.OWNER, this::writeFrom));
        }
        return check.masksValue() || check.reshapesValue()
                ? Optional.of(new Rendering(Rendering.Input.VALUE, this::write))
                : Optional.empty();
    }

    private Verbatim writeFrom(Object owner, Conversion.Check written) {
        // No row rule has been applied to the value, and the application's code may write any part of it.
        Optional.ofNullable(check.leadsToObjects() ? accessor.read(owner) : null)
                .ifPresent(written::whole);
        return writing.writeValueOf(name(), owner, writer(owner), written::own);
    }

    private JacksonWriting.Work writer(Object owner) {
        return (out, provider) -> {
            FilterProvider filters = provider.getFilterProvider();
            if (filterId != null && filters == null) {
                throw new IllegalStateException("The application's ObjectMapper has no filter '" + filterId
                        + "', so it is unknown what that hides. Give it a FilterProvider.");
            }
            PropertyFilter filter = filterId == null ? null : filters.findPropertyFilter(filterId, owner);
            if (filter == null) {
                writer.serializeAsField(owner, out, provider);
            } else {
                filter.serializeAsField(owner, out, provider, writer);
            }
        };
    }

    private Verbatim write(Object value, Conversion.Check written) {
        if (check.refersById() || check.reshapesValue()) {
            written.standIn(value);
        }
        return writing.write(
                (out, provider) -> {
                    // The library has taken the value out of its Optional.
                    Object whole = writer.getType().hasRawClass(Optional.class) ? Optional.of(value) : value;
                    JsonSerializer<Object> serializer = check.serializerOf(whole, provider);
                    Object suppressed = parts.suppressed();
                    if (suppressed == BeanPropertyWriter.MARKER_FOR_EMPTY
                            ? serializer.isEmpty(provider, whole)
                            : suppressed != null && suppressed.equals(whole)) {
                        return;
                    }
                    if (writer.getTypeSerializer() == null) {
                        serializer.serialize(whole, out, provider);
                    } else {
                        serializer.serializeWithType(whole, out, provider, writer.getTypeSerializer());
                    }
                },
                check.refersById() ? onlyItsId -> {} : written::own);
    }

    @Override
    public Omission omission() {
        Object suppressed = parts.suppressed();
        JsonSerializer<Object> ofNull = parts.nullSerializer();
        // To the library an empty Optional is null, and to Jackson it is not.
        Verbatim nothing = writer.getType().isReferenceType() && suppressed == null
                ? Verbatim.NULL
                : ofNull == null || check.dependsOnOwner()
                        ? Verbatim.ABSENT
                        : writing.write((out, provider) -> ofNull.serialize(null, out, provider));
        if (suppressed == null || rendering().isPresent()) {
            return Omission.of(nothing);
        }
        if (writer.getType().isReferenceType()) {
            return Omission.of(Verbatim.ABSENT);
        }
        return new Omission(
                nothing,
                true,
                suppressed == BeanPropertyWriter.MARKER_FOR_EMPTY || PropertyCheck.isEmptyContainer(suppressed),
                new Suppressing(writing, suppressed));
    }

    @Override
    public Concealment hiddenInside() {
        return writer.isVirtual()
                ? Concealment.NONE
                : JacksonConcealment.of(mapper, writer.getMember(), check.staticClass());
    }

    @Override
    public Formats formats() {
        return check.formats();
    }

    @Override
    public Layout layout() {
        if (isSpread()) {
            return Layout.Own.SPREAD;
        }
        NameTransformer names =
                writer.isUnwrapping() && check.holdsBean() && rendering().isEmpty()
                        ? writing.introspector().findUnwrappingNameTransformer(writer.getMember())
                        : null;
        return names == null ? Layout.Own.KEY : new Layout.Unwrapped(names::transform);
    }
}
