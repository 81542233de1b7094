package io.queryspec.internal.syntax;

import io.queryspec.Condition;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.fault.Notices;
import io.queryspec.internal.raw.Brackets;
import io.queryspec.internal.raw.JsonTrees;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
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
    private final Notices notices;
    private final Conjunction search;

    /** What it reads is added to {@code search}. */
    SearchParser(String parameter, Tally tally, Notices notices, Conjunction search) {
        this.notices = notices;
        this.search = search;
        this.parameter = parameter;
        this.tally = tally;
    }

    /** {@code search=JSON}, or a value of a request body. */
    void parse(Tree value) {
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
            expressions("", keyed);
        } else {
            new FilterTreeParser(parameter, tally).parse(tree, 0, search);
        }
    }

    /** All the parameters with brackets that have this name. */
    void parse(List<Brackets.Pair> pairs, Faults faults) {
        Set<String> firstKeys = new HashSet<>();
        pairs.forEach(pair -> firstKeys.add(pair.keys().get(0)));
        boolean hasTree = isTree(firstKeys);
        List<Brackets.Pair> ofTree = new ArrayList<>();
        Map<String, List<String>> lists = new LinkedHashMap<>();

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
                faults.attempt(() -> expression(String.join(".", keys), pair.value()));
            }
        }
        lists.forEach(this::anyOf);
        if (!ofTree.isEmpty()) {
            new FilterTreeParser(parameter, tally).parse(Brackets.tree(ofTree, parameter), 0, search);
        }
    }

    void expression(String path, String text) {
        String name = parameter + "[" + path + "]";
        search.term(path.strip(), tally.terms(name, ExpressionParser.parse(name, path.strip(), text, notices)));
    }

    private void anyOf(String path, List<String> values) {
        tally.searched(parameter, path);
        search.term(path, tally.terms(parameter, Condition.in(path, values)));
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

    private void expressions(String prefix, Tree.Keyed keyed) {
        keyed.members().forEach((key, value) -> {
            String path = prefix + key;
            if (value instanceof Tree.Keyed inner) {
                expressions(path + ".", inner);
            } else if (value instanceof Tree.Listed listed) {
                List<String> values = listed.elements().stream()
                        .map(element -> Tree.text(element, parameter, "a list of plain values"))
                        .toList();
                anyOf(path, values);
            } else if (value instanceof Tree.Leaf leaf && !leaf.text().isEmpty()) {
                expression(path, leaf.text());
            }
        });
    }
}
