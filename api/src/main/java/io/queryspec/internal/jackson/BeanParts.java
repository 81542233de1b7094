package io.queryspec.internal.jackson;

import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializer;
import com.fasterxml.jackson.databind.ser.impl.BeanAsArraySerializer;
import com.fasterxml.jackson.databind.ser.impl.ObjectIdWriter;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What Jackson's serializer for a class has been built with. Only a subclass may read that, so this is a copy of it. */
final class BeanParts extends BeanSerializer {
    private static final long serialVersionUID = 1L;

    private BeanParts(BeanSerializerBase serializer) {
        super(serializer);
    }

    /** Empty if it is no serializer of Jackson's that writes properties under their names. */
    static Optional<BeanParts> of(JsonSerializer<?> serializer) {
        return serializer instanceof BeanAsArraySerializer ? Optional.empty() : inAnyShape(serializer);
    }

    /** The same, also if it writes them as a list. */
    static Optional<BeanParts> inAnyShape(JsonSerializer<?> serializer) {
        return serializer instanceof BeanSerializerBase bean && JacksonWriting.isJacksons(bean)
                ? Optional.of(new BeanParts(bean))
                : Optional.empty();
    }

    /** In their order, less those that a view leaves out. */
    List<BeanPropertyWriter> writers(@Nullable Class<?> view) {
        if (view == null || _filteredProps == null) {
            return List.of(_props);
        }
        return IntStream.range(0, _props.length)
                .filter(i -> _filteredProps[i] != null && isIn(view, _props[i].getViews()))
                .mapToObj(i -> _props[i])
                .toList();
    }

    private static boolean isIn(Class<?> view, Class<?> @Nullable [] views) {
        return views == null || views.length == 0 || Arrays.stream(views).anyMatch(own -> own.isAssignableFrom(view));
    }

    @Nullable
    Object filterId() {
        return _propertyFilterId;
    }

    @Nullable
    ObjectIdWriter identity() {
        return _objectIdWriter;
    }

    /** Whether each object has the name of its type in a property. */
    boolean namesItsType() {
        return _typeId != null;
    }
}
