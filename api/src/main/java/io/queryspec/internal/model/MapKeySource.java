package io.queryspec.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the keys of a map show of its values.
 *
 * @param exposures that of each property on the way to the key, in every class that may have it
 * @param holders the types of the objects between a value and its key
 */
public record MapKeySource(List<Exposure> exposures, List<ObjectType> holders) {
    static final MapKeySource NONE = new MapKeySource(List.of(), List.of());

    /** {@code key} is a dotted path of attributes, or empty for the id. */
    static MapKeySource of(ObjectType value, String key) {
        List<Exposure> exposures = new ArrayList<>();
        List<ObjectType> holders = new ArrayList<>();
        List<ObjectType> at = List.of(value);
        List<String> names = List.of(key.split("\\.", -1));
        for (int i = 0; i < names.size(); i++) {
            if (i > 0) {
                holders.addAll(at);
            }
            at = step(at, names.get(i), exposures);
        }
        return new MapKeySource(List.copyOf(exposures), List.copyOf(holders));
    }

    private static List<ObjectType> step(List<ObjectType> from, String name, List<Exposure> exposures) {
        List<ObjectType> next = new ArrayList<>();
        for (ObjectType holder :
                from.stream().flatMap(type -> type.family().stream()).toList()) {
            Property stored =
                    name.isEmpty() ? holder.ids().stream().findFirst().orElse(null) : holder.javaProperty(name);
            if (stored != null) {
                Stream.concat(Stream.of(stored), holder.showing(stored).stream())
                        .map(Property::exposure)
                        .forEach(exposures::add);
                if (stored.storedType() instanceof ObjectType inner && !next.contains(inner)) {
                    next.add(inner);
                }
            }
        }
        return next;
    }
}
