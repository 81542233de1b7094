package io.queryspec.internal.syntax;

import io.queryspec.Fields;
import io.queryspec.Options;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A parsed query. Nothing in it has been checked against a model.
 *
 * @param aimed the parameters by the dotted path that they are aimed at; the root's is empty
 */
public record QueryTree(Fields fields, Map<String, Options> aimed) {
    public static final QueryTree EMPTY = new QueryTree(Fields.NONE, Map.of());

    public Options at(String path) {
        return aimed.getOrDefault(path, Options.NONE);
    }

    /** What is aimed at a path, by parameters and by options inside fields. */
    public Options options(String path) {
        Options options = at(path);
        for (Fields level : levels(path)) {
            options = OptionsDraft.merge(options, level.options(), path);
        }
        return options;
    }

    /** What stands in the parentheses of a path, by names alone: {@code items} is looked through. */
    public List<Fields> levels(String path) {
        List<Fields> levels = withItems(List.of(fields));
        for (String name : path.isEmpty() ? new String[0] : path.split("\\.", -1)) {
            levels = withItems(
                    inner(levels, name.equals("by") || name.equals("key") ? Set.of(name, "$" + name) : Set.of(name)));
        }
        return levels;
    }

    private static List<Fields> withItems(List<Fields> levels) {
        return Stream.concat(levels.stream(), inner(levels, Set.of("items", "$items")).stream())
                .toList();
    }

    private static List<Fields> inner(List<Fields> levels, Set<String> names) {
        List<Fields> inner = new ArrayList<>();
        for (Fields level : levels) {
            for (Fields.Entry entry : level.entries()) {
                if (entry instanceof Fields.Included included && names.contains(included.name())) {
                    inner.add(included.inner());
                }
            }
        }
        return inner;
    }

    public QueryTree with(String path, Options options) {
        Map<String, Options> changed = new LinkedHashMap<>(aimed);
        if (options.equals(Options.NONE)) {
            changed.remove(path);
        } else {
            changed.put(path, options);
        }
        return new QueryTree(fields, changed);
    }
}
