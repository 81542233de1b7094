package io.queryspec.internal.memory;

import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.plan.Filter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Reads the entries of maps, less those that a row rule denies. */
record EntryReader(Unwrapper unwrapper, Evaluator evaluator) {
    /** The maps, less the entries whose values fail a guard. */
    List<@Nullable Object> without(Filter guard, List<@Nullable Object> maps) {
        if (guard.equals(Filter.TRUE)) {
            return maps;
        }
        List<@Nullable Object> values = new ArrayList<>();
        maps.stream()
                .filter(Objects::nonNull)
                .forEach(map -> ((Map<?, ?>) map).forEach((key, value) -> values.add(unwrapper.plain(value))));
        BitSet passing = evaluator.test(guard, values);
        AtomicInteger next = new AtomicInteger();
        return Batch.each(maps, map -> {
            Map<@Nullable Object, @Nullable Object> kept = new LinkedHashMap<>();
            ((Map<?, ?>) map).forEach((key, value) -> {
                int index = next.getAndIncrement();
                if (passing.get(index) || values.get(index) == null) {
                    kept.put(key, value);
                }
            });
            return unwrapper.inOrderOf(map, kept);
        });
    }

    /** For each map, the value of the first of these keys that it has, among the entries that pass a guard. */
    List<@Nullable Object> first(List<?> keys, Filter guard, List<@Nullable Object> maps) {
        return Batch.each(without(guard, maps), map -> first(keys, map));
    }

    private @Nullable Object first(List<?> keys, Object map) {
        Map<String, @Nullable Object> entries = unwrapper.entries(map);
        return keys.stream()
                .map(key -> unwrapper.plain(entries.get(key.toString())))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
