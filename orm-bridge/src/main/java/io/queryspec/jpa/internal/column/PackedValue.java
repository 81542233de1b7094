package io.queryspec.jpa.internal.column;

import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import jakarta.json.JsonValue;
import java.util.function.BiFunction;

/**
 * One place inside a column that holds an array or JSON.
 *
 * @param shown its type in answers
 * @param stored its type to what wrote the column, which may be another mapper, with other names and formats
 * @param spelling gives the JSON that the column has for a plain value of the stored type
 */
record PackedValue(
        Property column, ValueType shown, ValueType stored, BiFunction<PlainType, Object, JsonValue> spelling) {
    /** A key of a JSON object, and the place under it. */
    record Below(String key, PackedValue value) {}

    PackedValue as(ValueType type) {
        return new PackedValue(column, type, type, spelling);
    }

    /** The place of its elements or entries. */
    PackedValue inside() {
        if (shown instanceof ValueType.ListType list && stored instanceof ValueType.ListType other) {
            return new PackedValue(column, list.element(), other.element(), spelling);
        }
        if (shown instanceof ValueType.MapType map && stored instanceof ValueType.MapType other) {
            return new PackedValue(column, map.value(), other.value(), spelling);
        }
        throw unreadable();
    }

    JsonValue.ValueType containerKind() {
        return shown instanceof ValueType.ListType ? JsonValue.ValueType.ARRAY : JsonValue.ValueType.OBJECT;
    }

    /** The two mappers may name a property differently, but read the same field. */
    Below below(Property property) {
        if (!(stored instanceof ObjectType type) || !type.typeInfo().placement().isInside()) {
            throw unreadable();
        }
        return type.properties().stream()
                .filter(other -> other.exposure().presence() == Exposure.Presence.WRITTEN
                        && other.shown() == other
                        && !other.isSpread()
                        && !other.computes()
                        && other.fieldsRead().equals(property.fieldsRead()))
                .map(other -> new Below(other.name(), new PackedValue(column, property.type(), other.type(), spelling)))
                .findFirst()
                .orElseThrow(this::unreadable);
    }

    JsonValue json(Object value) {
        if (!(stored instanceof PlainType plain)) {
            throw unreadable();
        }
        return spelling.apply(plain, value);
    }

    QueryException unreadable() {
        return Faults.unsupported(
                "search",
                "This part of " + Faults.quote(column.name())
                        + " is stored in a form that cannot be searched or sorted.");
    }
}
