package io.queryspec.internal.syntax;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.internal.condition.ElementWord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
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
        return options(path, holder -> false);
    }

    /** {@code hasItems} tells the paths at which {@code items} is a property, and not the list's own word. */
    public Options options(String path, Predicate<String> hasItems) {
        Options options = at(path);
        for (Fields level : levels(path, hasItems)) {
            options = OptionsDraft.merge(options, level.options(), path);
        }
        return options;
    }

    /** What stands in the parentheses of a path, by names alone: {@code items} is looked through. */
    public List<Fields> levels(String path) {
        return levels(path, holder -> false);
    }

    private List<Fields> levels(String path, Predicate<String> hasItems) {
        String at = "";
        List<Fields> levels = withItems(List.of(fields), at, hasItems);
        for (String name : path.isEmpty() ? new String[0] : path.split("\\.", -1)) {
            at = ElementWord.join(at, name);
            boolean word = name.equals("by") || name.equals("key");
            levels = withItems(
                    inner(
                            levels,
                            entry -> entry.name().equals(name)
                                    || (word && entry.name().equals("$" + name))),
                    at,
                    hasItems);
        }
        return levels;
    }

    private static List<Fields> withItems(List<Fields> levels, String path, Predicate<String> hasItems) {
        Predicate<Fields.Included> isWord = entry -> entry.type().isEmpty()
                && (entry.name().equals("$items") || (entry.name().equals("items") && !hasItems.test(path)));
        return Stream.concat(levels.stream(), inner(levels, isWord).stream()).toList();
    }

    private static List<Fields> inner(List<Fields> levels, Predicate<Fields.Included> wanted) {
        List<Fields> inner = new ArrayList<>();
        for (Fields level : levels) {
            for (Fields.Entry entry : level.entries()) {
                if (entry instanceof Fields.Included included && wanted.test(included)) {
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
