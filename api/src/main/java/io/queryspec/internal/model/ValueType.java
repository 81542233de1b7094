package io.queryspec.internal.model;

import io.queryspec.internal.mapper.Formats;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a property, an element or the root can hold. */
public sealed interface ValueType
        permits PlainType, ObjectType, ValueType.ListType, ValueType.MapType, ValueType.AdaptedType, ValueType.AnyType {

    /** What is written for it, once its adapters have run. */
    default ValueType unadapted() {
        return this instanceof AdaptedType adapted ? adapted.target().unadapted() : this;
    }

    /** What is written for it, or for its elements, however deep in lists and maps they are. */
    default ValueType innermost() {
        ValueType written = unadapted();
        if (written instanceof ListType list) {
            return list.element().innermost();
        }
        return written instanceof MapType map ? map.value().innermost() : written;
    }

    /** Whether its objects have ids, though an interface above them may not declare one. */
    default boolean isIdentified() {
        return this instanceof ObjectType object
                && (object.hasId()
                        || (!object.concrete().isEmpty()
                                && object.concrete().stream().allMatch(ObjectType::hasId)));
    }

    /** A collection, array or stream. */
    record ListType(ValueType element) implements ValueType {}

    /** A map with plain keys, or a JSON-P object. */
    record MapType(ValueType value) implements ValueType {}

    /**
     * A value that an adapter or serializer turns into another before it is written.
     *
     * @param getter the Java name of the source's property that the adapter returns or the serializer writes, if that is all it does
     */
    record AdaptedType(
            ValueType source,
            Function<Object, @Nullable Object> adapter,
            ValueType target,
            @Nullable String getter) implements ValueType {
        /** The class that it is made from, if what it is made into has no class that an allow-list could be matched to. */
        public @Nullable ObjectType shapeless() {
            return source instanceof ObjectType object && !(target.innermost() instanceof ObjectType) ? object : null;
        }

        /** That property in each known type that the source may have. */
        public Stream<Property> parts() {
            return getter != null && source instanceof ObjectType object
                    ? object.family().stream().flatMap(type -> Stream.ofNullable(type.javaProperty(getter)))
                    : Stream.empty();
        }

        /** The same where there is only one, and it is written as it is. */
        public @Nullable Property part() {
            return getter != null
                            && !(adapter instanceof GuardedSerializer)
                            && source instanceof ObjectType object
                            && object.subtypes().isEmpty()
                    ? object.javaProperty(getter)
                    : null;
        }
    }

    /** {@code Object} and its like: only the value itself tells what it is. */
    record AnyType(Formats formats) implements ValueType {}
}
