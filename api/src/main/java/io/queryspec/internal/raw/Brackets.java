package io.queryspec.internal.raw;

import io.queryspec.internal.fault.Faults;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Gathers the parameters {@code name[a][0][b]=value} of one name into a {@link Tree}. */
public final class Brackets {
    public record Pair(List<String> keys, String value) {}

    private Brackets() {}

    /** The keys in the part of a parameter's name that starts with its first bracket. */
    public static List<String> keys(String name, int start, Tally tally) {
        List<String> keys = new ArrayList<>();
        int at = start;
        while (at < name.length()) {
            int close = name.indexOf(']', at);
            if (name.charAt(at) != '[' || close < 0) {
                throw Faults.syntax(
                        name,
                        "A name with brackets must end in ']'. An operator goes after the '=', as in search[id]=>5.");
            }
            keys.add(name.substring(at + 1, close));
            tally.nesting(name, keys.size() / 2 - 2);
            at = close + 1;
        }
        return keys;
    }

    public static boolean isIndex(String key) {
        return key.length() < 10 && key.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    public static Tree tree(List<Pair> pairs, String parameter) {
        return tree(pairs, 0, parameter);
    }

    private static Tree tree(List<Pair> pairs, int level, String parameter) {
        if (pairs.stream().anyMatch(pair -> pair.keys().size() == level)) {
            if (pairs.stream().distinct().count() > 1) {
                throw Faults.conflict(
                        parameter,
                        "The key " + Faults.quote(String.join(".", pairs.get(0).keys())) + " has two values.");
            }
            return new Tree.Leaf(pairs.get(0).value(), Tree.Leaf.Kind.UNTYPED);
        }
        if (pairs.stream().allMatch(pair -> isIndex(pair.keys().get(level)))) {
            return new Tree.Listed(elements(pairs, level).stream()
                    .map(element -> tree(element, level + 1, parameter))
                    .toList());
        }
        Map<String, List<Pair>> byKey = new LinkedHashMap<>();
        pairs.forEach(pair -> byKey.computeIfAbsent(pair.keys().get(level), key -> new ArrayList<>())
                .add(pair));
        Map<String, Tree> members = new LinkedHashMap<>();
        byKey.forEach((key, member) -> members.put(key, tree(member, level + 1, parameter)));
        return new Tree.Keyed(members);
    }

    /** Numbered elements in their order, then those under {@code []}, where a key that comes again starts the next. */
    private static List<List<Pair>> elements(List<Pair> pairs, int level) {
        Map<Integer, List<Pair>> numbered = new TreeMap<>();
        List<List<Pair>> appended = new ArrayList<>();
        Set<List<String>> keysOfLast = new HashSet<>();
        for (Pair pair : pairs) {
            String index = pair.keys().get(level);
            if (!index.isEmpty()) {
                numbered.computeIfAbsent(Integer.valueOf(index), key -> new ArrayList<>())
                        .add(pair);
                continue;
            }
            if (appended.isEmpty() || pair.keys().size() == level + 1 || keysOfLast.contains(pair.keys())) {
                appended.add(new ArrayList<>());
                keysOfLast.clear();
            }
            keysOfLast.add(pair.keys());
            appended.get(appended.size() - 1).add(pair);
        }
        List<List<Pair>> all = new ArrayList<>(numbered.values());
        all.addAll(appended);
        return all;
    }
}
