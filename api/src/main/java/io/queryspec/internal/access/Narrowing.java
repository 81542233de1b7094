package io.queryspec.internal.access;

import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.GuardedSerializer;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.ValueType;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Holds an allow-list against JSON that only the mapper can write. The list can drop its keys, but cannot tell which objects they are of. */
public final class Narrowing {
    private final Model model;
    private final IdentityHashMap<Object, Set<Allowance>> seen = new IdentityHashMap<>();

    private Narrowing(Model model) {
        this.model = model;
    }

    /** What a serializer writes, for a query that looks inside. It refuses what the allow-list cannot narrow. */
    public static Function<Object, @Nullable Object> of(GuardedSerializer serializer, Lens lens) {
        Allowance allowance = lens.allowance();
        return allowance == null
                ? serializer
                : value -> {
                    Verbatim written = serializer.whole(value);
                    JsonValue json = written.parsed();
                    Narrowing walk = new Narrowing(serializer.model());
                    GuardedSerializer.refuseIf(!namesEachKey(allowance, json)
                            && written.sources().stream()
                                    .anyMatch(source ->
                                            !walk.seen.containsKey(source) && walk.hidesIn(source, allowance)));
                    return json;
                };
    }

    /** Whether all that it lets through is a plain value that it names. A list of those may be an object in the shape of an array. */
    private static boolean namesEachKey(Allowance allowance, JsonValue json) {
        if (json instanceof JsonArray array) {
            return array.stream()
                    .allMatch(element -> element instanceof JsonObject && namesEachKey(allowance, element));
        }
        return json instanceof JsonObject object
                && !allowance.permitsEntry(Allowance.ANY_KEY)
                && object.entrySet().stream()
                        .allMatch(entry -> !allowance.permitsEntry(entry.getKey())
                                || !(entry.getValue() instanceof JsonStructure)
                                || namesEachKey(allowance.intoEntry(entry.getKey()), entry.getValue()));
    }

    private boolean hidesIn(@Nullable Object value, Allowance allowance) {
        if (value == null
                || !seen.computeIfAbsent(value, unused -> new HashSet<>()).add(allowance)) {
            return false;
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .anyMatch(entry -> hidesIn(entry.getValue(), allowance.intoEntry(String.valueOf(entry.getKey()))));
        }
        if (value instanceof Optional<?> optional) {
            return hidesIn(optional.orElse(null), allowance);
        }
        if (value instanceof Collection || value instanceof Object[]) {
            return (value instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) value)
                    .stream().anyMatch(element -> hidesIn(element, allowance));
        }
        ValueType real = model.typeOf(value, Formats.NONE);
        if (!((real instanceof ValueType.AdaptedType adapted ? adapted.source() : real) instanceof ObjectType type)) {
            return false;
        }
        return type.properties().stream()
                .filter(property -> property.exposure().presence() == Exposure.Presence.WRITTEN)
                .anyMatch(property -> !allowance.permits(type, property)
                        || (!(property.type().innermost() instanceof PlainType)
                                && hidesIn(property.read(value), allowance.into(type, property))));
    }
}
