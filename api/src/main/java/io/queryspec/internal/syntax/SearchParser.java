package io.queryspec.internal.syntax;

import io.queryspec.Condition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a search in any spelling: paths with expressions, or a filter tree. */
final class SearchParser {
    private static final Set<String> TREE_KEYS = Set.of("field", "operator", "logic", "filters");

    private final String parameter;
    private final Tally tally;

    SearchParser(String parameter, Tally tally) {
        this.parameter = parameter;
        this.tally = tally;
    }

    /** {@code search=JSON}, or a value of a request body. */
    Condition parse(Tree value) {
        Tree tree = value;
        if (value instanceof Tree.Leaf leaf) {
            if (!JsonTrees.isJson(leaf.text())) {
                throw Faults.syntax(
                        parameter,
                        "Name the property, as in " + Faults.clip(parameter)
                                + "[name]=value, or give a filter tree as JSON.",
                        0);
            }
            tree = JsonTrees.read(leaf.text(), parameter, tally);
        }
        if (tree instanceof Tree.Keyed keyed && !isTree(keyed.members().keySet())) {
            return expressions("", keyed);
        }
        return tally.terms(parameter, new FilterTreeParser(parameter, tally).parse(tree, 0));
    }

    /** All the parameters with brackets that have this name. */
    Condition parse(List<Brackets.Pair> pairs, Faults faults) {
        Set<String> firstKeys = new HashSet<>();
        pairs.forEach(pair -> firstKeys.add(pair.keys().get(0)));
        boolean hasTree = isTree(firstKeys);
        List<Brackets.Pair> ofTree = new ArrayList<>();
        Map<String, List<String>> lists = new LinkedHashMap<>();
        List<Condition> conditions = new ArrayList<>();
        for (Brackets.Pair pair : pairs) {
            List<String> keys = pair.keys();
            String first = keys.get(0);
            if (Brackets.isIndex(first)
                    || (hasTree
                            && (TREE_KEYS.contains(first)
                                    || Set.of("value", "ignoreCase", "not").contains(first)))) {
                ofTree.add(pair);
            } else if (!pair.value().isEmpty() && Brackets.isIndex(keys.get(keys.size() - 1))) {
                lists.computeIfAbsent(String.join(".", keys.subList(0, keys.size() - 1)), path -> new ArrayList<>())
                        .add(pair.value());
            } else if (!pair.value().isEmpty()) {
                faults.attempt(() -> {
                    conditions.add(expression(String.join(".", keys), pair.value()));
                });
            }
        }
        lists.forEach((path, values) -> conditions.add(tally.terms(parameter, Condition.in(path, values))));
        if (!ofTree.isEmpty()) {
            conditions.add(tally.terms(
                    parameter, new FilterTreeParser(parameter, tally).parse(Brackets.tree(ofTree, parameter), 0)));
        }
        return Condition.allOf(conditions);
    }

    Condition expression(String path, String text) {
        String name = parameter + "[" + path + "]";
        return tally.terms(name, ExpressionParser.parse(name, path.strip(), text));
    }

    /** Under {@code search}, one key of a tree alone is taken for a property: an entity may well have a "field". */
    private boolean isTree(Set<String> keys) {
        if (parameter.startsWith("filter")) {
            return !Collections.disjoint(keys, TREE_KEYS);
        }
        return keys.contains("filters")
                || keys.equals(Set.of("logic"))
                || (keys.contains("field") && (keys.contains("operator") || keys.contains("value")));
    }

    private Condition expressions(String prefix, Tree.Keyed keyed) {
        List<Condition> conditions = new ArrayList<>();
        keyed.members().forEach((key, value) -> {
            String path = prefix + key;
            if (value instanceof Tree.Keyed inner) {
                conditions.add(expressions(path + ".", inner));
            } else if (value instanceof Tree.Listed listed) {
                List<String> values = listed.elements().stream()
                        .map(element -> Tree.text(element, parameter, "a list of plain values"))
                        .toList();
                conditions.add(tally.terms(parameter, Condition.in(path, values)));
            } else if (value instanceof Tree.Leaf leaf && !leaf.text().isEmpty()) {
                conditions.add(expression(path, leaf.text()));
            }
        });
        return Condition.allOf(conditions);
    }
}
