package io.queryspec.internal.memory;

import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the keys by which a database finds the application's entities again. */
final class KeyReader {
    private final Unwrapper unwrapper;
    private final Map<ObjectType, List<Operand>> keyParts = new HashMap<>();

    KeyReader(Unwrapper unwrapper) {
        this.unwrapper = unwrapper;
    }

    /** The id of an entity, a proxy or an id object: one value, or a list of its parts. Null if it has none yet. */
    @Nullable
    Object key(ObjectType type, Object object) {
        List<Operand> operands = keyParts.computeIfAbsent(type, Operand::key);
        List<Object> parts = new ArrayList<>(operands.size());
        for (Operand operand : operands) {
            Object part = object;
            for (Hop hop : operand.routes().get(0)) {
                part = part == null ? null : keyStep(part, ((Step.Read) hop.step()).property());
            }
            if (part == null) {
                return null;
            }
            parts.add(part);
        }
        return parts.size() == 1 ? parts.get(0) : parts;
    }

    /** An id object repeats the names of the id's attributes, but skips those that hold the id whole. */
    private @Nullable Object keyStep(Object value, Property property) {
        Object holder = value instanceof Hollow hollow ? hollow.id() : value;
        if (property.owner().javaType().isInstance(holder)) {
            return unwrapper.plain(property.owner().isManaged() ? property.readField(holder) : property.read(holder));
        }
        Property same = property.owner().ids().size() == 1
                ? null
                : unwrapper.realType(holder).javaProperty(property.javaName());
        return same == null ? holder : unwrapper.plain(same.readField(holder));
    }

    List<@Nullable Object> keys(ObjectType type, List<@Nullable Object> objects) {
        List<@Nullable Object> keys = new ArrayList<>(objects.size());
        objects.forEach(object -> keys.add(object == null ? null : key(type, object)));
        return keys;
    }
}
