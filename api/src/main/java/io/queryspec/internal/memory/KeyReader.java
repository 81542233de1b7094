package io.queryspec.internal.memory;

import io.queryspec.internal.engine.KeyPart;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.value.NumberReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
        List<@Nullable Object> parts = new ArrayList<>(operands.size());
        for (Operand operand : operands) {
            Object part = object;
            for (Hop hop : operand.routes().get(0)) {
                part = part == null ? null : keyStep(part, ((Step.Read) hop.step()).property());
            }
            parts.add(KeyPart.of(
                    part instanceof Number number && operand.type() != null
                            ? fitted(number, operand.type().javaType())
                            : part));
        }
        // A view's composite id may have null parts.
        return parts.size() == 1 ? parts.get(0) : parts.stream().allMatch(Objects::isNull) ? null : parts;
    }

    /** Java takes {@code 1} for an int, whatever type the id has. Null if no id is this number. */
    private static @Nullable Object fitted(Number number, Class<?> type) {
        return type.isInstance(number) || !Number.class.isAssignableFrom(type)
                ? number
                : NumberReader.exactly(number.toString(), type).orElse(null);
    }

    /** An id object repeats the names of the id's attributes, but skips those that hold the id whole. */
    private @Nullable Object keyStep(Object value, Property property) {
        Object holder = value instanceof Hollow hollow ? hollow.id() : value;
        if (property.owner().javaType().isInstance(holder)) {
            return unwrapper.plain(property.owner().isManaged() ? property.readField(holder) : property.read(holder));
        }
        Property same = property.owner().ids().size() == 1
                ? null
                : unwrapper.realType(holder).javaProperty(property.attributeName());
        return same == null ? holder : unwrapper.plain(same.readField(holder));
    }

    List<@Nullable Object> keys(ObjectType type, List<@Nullable Object> objects) {
        List<@Nullable Object> keys = new ArrayList<>(objects.size());
        objects.forEach(object -> keys.add(object == null ? null : key(type, object)));
        return keys;
    }
}
