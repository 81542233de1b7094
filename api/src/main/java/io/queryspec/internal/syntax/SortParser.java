package io.queryspec.internal.syntax;

import io.queryspec.SortKey;
import io.queryspec.SortKey.Direction;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.raw.JsonTrees;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads sort keys: {@code -price,album.title}, or the same as JSON or brackets. */
public final class SortParser {
    /** What {@code ignoreCase} puts at the end of a path. A grid may say that of any column, so it leaves other values than text as they are. */
    public static final String LOWER_IF_TEXT = "$lower";

    private SortParser() {}

    public static List<SortKey> text(String text, String parameter) {
        List<SortKey> keys = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int comma = text.indexOf(',', start);
            int end = comma < 0 ? text.length() : comma;
            String key = text.substring(start, end).strip();
            if (key.isEmpty() && comma < 0) {
                break;
            }
            boolean descending = key.startsWith("-");
            String path = descending || key.startsWith("+") ? key.substring(1).strip() : key;
            keys.add(new SortKey(
                    checked(path, parameter, start), descending ? Direction.DESCENDING : Direction.ASCENDING));
            start = end + 1;
        }
        return keys;
    }

    static List<SortKey> parse(Tree tree, String parameter, Tally tally) {
        if (tree instanceof Tree.Leaf leaf && JsonTrees.isJson(leaf.text())) {
            return keys(JsonTrees.read(leaf.text(), parameter, tally), parameter);
        }
        return keys(tree, parameter);
    }

    static Direction direction(String text, String parameter) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "", "asc", "ascending" -> Direction.ASCENDING;
            case "desc", "descending" -> Direction.DESCENDING;
            default ->
                throw Faults.syntax(parameter, "A direction is 'asc' or 'desc', not " + Faults.quote(text) + ".");
        };
    }

    private static List<SortKey> keys(Tree tree, String parameter) {
        if (tree instanceof Tree.Listed listed) {
            return listed.elements().stream()
                    .flatMap(element -> keys(element, parameter).stream())
                    .toList();
        }
        if (!(tree instanceof Tree.Keyed keyed)) {
            return text(Tree.text(tree, parameter, "a property's name to sort by"), parameter);
        }
        String path = Tree.text(keyed.get("field"), parameter, "a property's name as 'field'");
        Tree direction = keyed.get("dir");
        // Grids add keys of their own, so others pass, unless one may be a misspelt "dir".
        if (direction == null
                && !Set.of("field", "ignoreCase").containsAll(keyed.members().keySet())) {
            throw Faults.syntax(parameter, "A sort key has the keys 'field', 'dir' and 'ignoreCase'.");
        }
        boolean given = direction != null && !(direction instanceof Tree.Leaf leaf && leaf.isBlank());
        String word = given ? Tree.text(direction, parameter, "'asc' or 'desc' as 'dir'") : "";
        boolean anyCase = keyed.get("ignoreCase") instanceof Tree.Leaf flag
                && flag.text().strip().equalsIgnoreCase("true");
        return List.of(new SortKey(
                checked(path.strip(), parameter, 0) + (anyCase ? "." + LOWER_IF_TEXT : ""),
                direction(word, parameter)));
    }

    private static String checked(String path, String parameter, int position) {
        if (path.isEmpty() || "+-[{".indexOf(path.charAt(0)) >= 0 || path.indexOf(',') >= 0) {
            throw Faults.syntax(
                    parameter, "Expected a property's name, with '-' before it to sort downwards.", position);
        }
        return path;
    }
}
