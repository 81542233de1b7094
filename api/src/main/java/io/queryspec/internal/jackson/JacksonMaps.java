package io.queryspec.internal.jackson;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The keys of maps, their order and the entries that are left out, where no property says otherwise. */
record JacksonMaps(JacksonWriting writing) {
    static JsonInclude.Include inclusion(JsonInclude.Value declared) {
        JsonInclude.Include include = declared.getContentInclusion();
        return include == JsonInclude.Include.USE_DEFAULTS ? JsonInclude.Include.ALWAYS : include;
    }

    String keyOf(Object key) {
        return writing.write((out, provider) -> {
                    out.writeStartObject();
                    provider.findKeySerializer(key.getClass(), null).serialize(key, out, provider);
                    out.writeNull();
                    out.writeEndObject();
                })
                .parsed()
                .asJsonObject()
                .keySet()
                .iterator()
                .next();
    }

    /** Whether a mix-in or an override speaks of the entries of the JDK's own maps. */
    boolean areChanged() {
        return new JacksonTypes(writing).changesEntries(writing.type(LinkedHashMap.class))
                || writing.config().getDefaultPropertyIgnorals(Map.class) != null;
    }

    /** Found by a trial with one entry. */
    boolean writesEntry(String key) {
        Map<String, Object> trial = new LinkedHashMap<>(Map.of(key, true));
        return writing.write((out, provider) ->
                        provider.findValueSerializer(LinkedHashMap.class, null).serialize(trial, out, provider))
                .parsed()
                .asJsonObject()
                .containsValue(writing.write((out, provider) -> provider.defaultSerializeValue(true, out))
                        .parsed());
    }

    @SuppressWarnings("deprecation") // Jackson still honours WRITE_NULL_MAP_VALUES
    Map<?, ?> arranged(Map<?, ?> map) {
        SerializationConfig config = writing.mapper().getSerializationConfig();
        JsonInclude.Value declared = config.getDefaultPropertyInclusion(Map.class);
        boolean all = inclusion(declared) == JsonInclude.Include.ALWAYS
                && config.isEnabled(SerializationFeature.WRITE_NULL_MAP_VALUES);
        boolean sorts = config.isEnabled(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                && !(map instanceof SortedMap)
                && map.keySet().stream().allMatch(Comparable.class::isInstance);
        if (all && !sorts) {
            return map;
        }
        Map<Object, @Nullable Object> kept = sorts ? new TreeMap<>() : new LinkedHashMap<>();
        map.forEach((key, value) -> {
            if (all || (value != null && !isLeftOut(value, declared))) {
                kept.put(key, value);
            }
        });
        return kept;
    }

    private boolean isLeftOut(Object value, JsonInclude.Value declared) {
        return switch (inclusion(declared)) {
            case NON_ABSENT -> value instanceof Optional<?> optional && optional.isEmpty();
            case NON_EMPTY ->
                writing.ask(provider ->
                        provider.findValueSerializer(value.getClass(), null).isEmpty(provider, value));
            case CUSTOM -> {
                Object filter =
                        writing.ask(provider -> provider.includeFilterInstance(null, declared.getContentFilter()));
                yield filter != null && filter.equals(value);
            }
            default -> false;
        };
    }
}
