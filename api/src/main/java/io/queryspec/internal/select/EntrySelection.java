package io.queryspec.internal.select;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fields;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one level of fields selects in a map, whose keys are not known beforehand.
 *
 * @param rest what holds for the keys that are not named; null if they are not selected
 */
public record EntrySelection(Map<String, Selection.Pick> named, Set<String> excluded, Selection.@Nullable Pick rest) {
    public static EntrySelection of(Selection.Pick pick) {
        Map<String, Selection.Pick> named = new LinkedHashMap<>();
        Set<String> excluded = new HashSet<>();
        boolean star = false;
        for (Fields.Entry entry : pick.fields().entries()) {
            if (entry instanceof Fields.Excluded exclusion && exclusion.type().isEmpty()) {
                excluded.add(exclusion.name());
            } else if (entry instanceof Fields.Included included && Selection.isPreset(included.name())) {
                star = true;
            } else if (entry instanceof Fields.Included included
                    && included.type().isEmpty()) {
                named.put(included.name(), new Selection.Pick(included.inner(), Selection.Mode.NAMED));
            }
        }
        boolean nothing = pick.fields().entries().stream().noneMatch(Fields.Included.class::isInstance);
        boolean all = pick.mode() != Selection.Mode.ID_ONLY
                && (star || (nothing && excluded.stream().noneMatch(Selection::isPreset)));
        named.keySet().removeAll(excluded);
        Selection.Pick rest = pick.mode() == Selection.Mode.PASSTHROUGH
                ? new Selection.Pick(Fields.NONE, pick.mode())
                : Selection.Pick.OWN;
        return new EntrySelection(named, excluded, all ? rest : null);
    }

    public boolean selects(String key) {
        return named.containsKey(key) || (rest != null && !excluded.contains(key));
    }

    public Selection.Pick pick(String key) {
        return named.getOrDefault(key, requireNonNullElse(rest, Selection.Pick.OWN));
    }
}
