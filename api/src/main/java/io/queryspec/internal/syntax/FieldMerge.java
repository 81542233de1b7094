package io.queryspec.internal.syntax;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.internal.fault.Faults;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes one level out of entries in which a name may come more than once. */
public final class FieldMerge {
    private record Name(Optional<String> type, String name) {}

    /**
     * Stands in a level inside {@code by} whose name also came without one, which there is a grouping of its own. Where
     * {@code by} turns out to be a property, it excludes nothing.
     */
    public static final Fields.Entry ALSO_BARE = new Fields.Excluded(Optional.empty(), "$bare");

    private FieldMerge() {}

    static boolean isBy(String name) {
        return name.equals("by") || name.equals("$by");
    }

    public static Fields merge(List<Fields> levels, String parameter) {
        return merge(levels, false, parameter);
    }

    static Fields merge(List<Fields> levels, boolean insideBy, String parameter) {
        if (levels.size() == 1) {
            return levels.get(0);
        }
        List<Fields.Entry> entries = new ArrayList<>();
        Options options = Options.NONE;
        for (Fields level : levels) {
            entries.addAll(level.entries());
            options = OptionsDraft.merge(options, level.options(), parameter);
        }
        return level(entries, options, insideBy, parameter);
    }

    static Fields level(List<Fields.Entry> entries, Options options, boolean insideBy, String parameter) {
        if (entries.size() <= 1) {
            return entries.isEmpty() && options.equals(Options.NONE) ? Fields.NONE : new Fields(entries, options);
        }
        Map<Object, List<Fields.Entry>> byName = new LinkedHashMap<>();
        for (Fields.Entry entry : entries) {
            Object key = entry instanceof Fields.Included included ? new Name(included.type(), included.name()) : entry;
            byName.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(entry);
        }
        List<Fields.Entry> merged = new ArrayList<>();
        for (List<Fields.Entry> same : byName.values()) {
            Fields.Entry first = same.get(0);
            if (first instanceof Fields.Repeat && byName.size() > 1) {
                throw Faults.syntax(parameter, "'^' stands alone in its parentheses, as in children(^).");
            }
            if (same.size() > 1 && first instanceof Fields.Included included) {
                List<Fields> inner = same.stream()
                        .map(entry -> ((Fields.Included) entry).inner())
                        .toList();
                Fields all = merge(inner, insideBy || isBy(included.name()), parameter);
                if (insideBy
                        && !all.entries().isEmpty()
                        && !(all.entries().get(0) instanceof Fields.Repeat)
                        && inner.contains(Fields.NONE)) {
                    all = merge(List.of(all, new Fields(List.of(ALSO_BARE), Options.NONE)), parameter);
                }
                merged.add(new Fields.Included(included.type(), included.name(), all));
            } else {
                merged.add(first);
            }
        }
        return new Fields(merged, options);
    }
}
