package io.queryspec.internal.bind;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.ValueType;

/** Questions about value types that look through lists, maps and adapters. */
public final class Types {
    private Types() {}

    public static ValueType unadapted(ValueType type) {
        return type instanceof ValueType.AdaptedType adapted ? unadapted(adapted.target()) : type;
    }

    public static ValueType innermost(ValueType type) {
        ValueType written = unadapted(type);
        if (written instanceof ValueType.ListType list) {
            return innermost(list.element());
        }
        return written instanceof ValueType.MapType map ? innermost(map.value()) : written;
    }

    /** Whether its objects have ids, though an interface above them may not declare one. */
    public static boolean hasId(ValueType type) {
        return type instanceof ObjectType object
                && (object.hasId()
                        || (!object.concrete().isEmpty()
                                && object.concrete().stream().allMatch(ObjectType::hasId)));
    }
}
