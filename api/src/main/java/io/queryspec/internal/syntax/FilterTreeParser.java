package io.queryspec.internal.syntax;

import static java.util.Objects.requireNonNull;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
import io.queryspec.internal.settings.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a filter tree: a test with a field, an operator and a value; a group, perhaps on the elements of a list; or an array of which all must hold. */
final class FilterTreeParser {
    /** The positive operators by their names in a tree. */
    static final Map<String, Operator> OPERATORS = Map.ofEntries(
            Map.entry("eq", Operator.EQUAL),
            Map.entry("in", Operator.IN),
            Map.entry("gt", Operator.GREATER),
            Map.entry("gte", Operator.AT_LEAST),
            Map.entry("lt", Operator.LESS),
            Map.entry("lte", Operator.AT_MOST),
            Map.entry("isNull", Operator.IS_NULL),
            Map.entry("isEmpty", Operator.IS_EMPTY),
            Map.entry("contains", Operator.CONTAINS),
            Map.entry("startsWith", Operator.STARTS_WITH),
            Map.entry("endsWith", Operator.ENDS_WITH),
            Map.entry("hasWords", Operator.WORDS),
            Map.entry("matchesRegex", Operator.REGEX),
            Map.entry("inRange", Operator.RANGE),
            Map.entry("inOpenRange", Operator.OPEN_RANGE));

    private static final String NULL_OR_EMPTY = "isNullOrEmpty";
    private static final Map<String, String> COMPLEMENTS = Map.of(
            "neq",
            "eq",
            "isNotNull",
            "isNull",
            "isNotEmpty",
            "isEmpty",
            "isNotNullOrEmpty",
            NULL_OR_EMPTY,
            "doesNotContain",
            "contains",
            "doesNotStartWith",
            "startsWith",
            "doesNotEndWith",
            "endsWith");
    private static final List<String> NAMES = Stream.of(OPERATORS.keySet(), COMPLEMENTS.keySet(), Set.of(NULL_OR_EMPTY))
            .flatMap(Set::stream)
            .sorted()
            .toList();
    private static final Set<String> TEST_KEYS = Set.of("field", "operator", "value", "ignoreCase", "not");
    private static final Set<String> GROUP_KEYS = Set.of("logic", "filters", "not");

    private static final Set<String> ELEMENTS_KEYS = Set.of("field", "operator", "logic", "filters", "not");

    private static final Pattern REGEX_SIGN = Pattern.compile("[\\\\.\\[\\]{}()*+?^$|]");

    private final String parameter;
    private final Tally tally;

    FilterTreeParser(String parameter, Tally tally) {
        this.parameter = parameter;
        this.tally = tally;
    }

    /** Adds a tree to what must all hold. A test is a term there, and all else stands by itself. */
    void parse(Tree tree, int depth, Conjunction into) {
        if (tree instanceof Tree.Listed listed) {
            into.add(all(listed, depth));
            return;
        }
        if (!(tree instanceof Tree.Keyed keyed)) {
            throw Faults.syntax(
                    parameter, "A filter is an object with field, operator and value, or with logic and filters.");
        }
        Conjunction target = flag(keyed, "not") ? new Conjunction() : into;
        Optional<Condition.Quantifier> quantifier = quantifier(keyed);
        if (quantifier.isPresent()) {
            target.add(elements(keyed, quantifier.get(), depth));
        } else if (keyed.has("filters") || !keyed.has("field")) {
            target.add(group(keyed, depth));
        } else {
            tally.searched(parameter, field(keyed, parameter));
            target.term(field(keyed, parameter), tally.terms(parameter, test(keyed)));
        }
        if (target != into) {
            into.add(target.finish().negate());
        }
    }

    private static Optional<Condition.Quantifier> quantifier(Tree.Keyed keyed) {
        return Arrays.stream(Condition.Quantifier.values())
                .filter(each -> keyed.get("operator") instanceof Tree.Leaf leaf
                        && Stream.of(ElementWord.operator(each), ElementWord.of(each))
                                .anyMatch(leaf.text().strip()::equalsIgnoreCase))
                .findFirst();
    }

    /** Words in its own field nest it, as they do a test. */
    private Condition elements(Tree.Keyed keyed, Condition.Quantifier quantifier, int depth) {
        if (keyed.has("value")) {
            throw Faults.syntax(
                    parameter,
                    "'" + ElementWord.operator(quantifier) + "' takes 'filters' for the elements, and no 'value'.");
        }
        Condition.Elements node = new Condition.Elements(field(keyed, parameter), quantifier, group(keyed, depth));
        return Conjunction.read(tally.terms(parameter, node));
    }

    static String field(Tree.Keyed keyed, String parameter) {
        return Tree.text(keyed.get("field"), parameter, "a property's name as 'field'")
                .strip();
    }

    private Condition group(Tree.Keyed group, int depth) {
        Tree filters = group.get("filters");
        if (filters == null
                && !(quantifier(group).isPresent() ? ELEMENTS_KEYS : GROUP_KEYS)
                        .containsAll(group.members().keySet())) {
            throw Faults.syntax(parameter, "A filter needs a 'field', and a group its 'filters'.");
        }
        if (group.has("field") && group.has("value")) {
            throw Faults.syntax(parameter, "A filter has either a 'field' or 'filters', not both.");
        }
        if (group.has("field")
                && quantifier(group).isEmpty()
                && !word(group, "operator", "").isEmpty()) {
            throw Faults.syntax(
                    parameter,
                    "The operator of a 'field' with 'filters' is some, every or none, not "
                            + Faults.quote(word(group, "operator", "")) + ".");
        }
        String logic = word(group, "logic", "and");
        if (!logic.equalsIgnoreCase("and") && !logic.equalsIgnoreCase("or")) {
            throw Faults.syntax(parameter, "The logic of a group is 'and' or 'or', not " + Faults.quote(logic) + ".");
        }
        if (filters == null || (filters instanceof Tree.Leaf leaf && leaf.isBlank())) {
            return Condition.always();
        }
        if (!(filters instanceof Tree.Listed listed)) {
            throw Faults.syntax(parameter, "The 'filters' of a group are an array.");
        }
        if (listed.elements().isEmpty() || logic.equalsIgnoreCase("and")) {
            return all(listed, depth);
        }
        List<Condition> alternatives = new ArrayList<>();
        for (Tree member : members(listed, depth)) {
            Conjunction alone = new Conjunction();
            parse(member, depth + 1, alone);
            alternatives.add(alone.finish());
        }
        return Condition.anyOf(alternatives);
    }

    private Condition all(Tree.Listed listed, int depth) {
        Conjunction all = new Conjunction();
        members(listed, depth).forEach(member -> parse(member, depth + 1, all));
        return all.finish();
    }

    private List<Tree> members(Tree.Listed listed, int depth) {
        tally.nesting(parameter, depth + 1);
        // Empty groups hold no term, and would otherwise go uncounted.
        tally.settings().check(Setting.MAX_TERMS, listed.elements().size(), parameter, "search terms");
        return listed.elements();
    }

    private Condition test(Tree.Keyed test) {
        String path = field(test, parameter);
        // Grids add keys of their own, so others pass, unless one may be a misspelt "operator".
        if (!test.has("operator") && !TEST_KEYS.containsAll(test.members().keySet())) {
            throw Faults.syntax(parameter, "A filter has the keys field, operator, value and ignoreCase.");
        }
        String given = word(test, "operator", "eq");
        String name = NAMES.stream()
                .filter(given::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> Faults.syntax(
                        parameter,
                        "There is no operator " + Faults.quote(given) + ". Use one of " + String.join(", ", NAMES)
                                + "; or some, every or none with filters."));
        String positive = COMPLEMENTS.getOrDefault(name, name);
        Condition condition = positive.equals(NULL_OR_EMPTY)
                ? Condition.isNull(path).or(Condition.test(path, Operator.IS_EMPTY))
                : test(path, requireNonNull(OPERATORS.get(positive)), test);
        return positive.equals(name) ? condition : condition.negate();
    }

    private Condition test(String path, Operator operator, Tree.Keyed test) {
        if (operator == Operator.IS_NULL || operator == Operator.IS_EMPTY) {
            return Condition.test(path, operator);
        }
        Tree value = test.get("value");
        if (value == null) {
            throw Faults.syntax(parameter, "The filter on " + Faults.quote(path) + " needs a 'value'.");
        }
        boolean anyCase = flag(test, "ignoreCase");
        return switch (operator) {
            case EQUAL -> equal(path, anyCase ? Operator.EQUAL_IGNORE_CASE : Operator.EQUAL, value);
            case IN -> in(path, value instanceof Tree.Listed listed ? listed.elements() : List.of(value));
            case RANGE, OPEN_RANGE -> range(path, operator, value);
            case REGEX -> Condition.test(path, anyCase ? Operator.REGEX_IGNORE_CASE : operator, literal(value));
            case CONTAINS, STARTS_WITH, ENDS_WITH ->
                anyCase || word(test, "ignoreCase", "").isEmpty()
                        ? Condition.test(path, operator, literal(value))
                        : inItsCase(path, operator, literal(value));
            default -> Condition.test(path, operator, literal(value));
        };
    }

    /** As a regular expression, which every engine and every application's back end already takes in its letter case. */
    private static Condition inItsCase(String path, Operator operator, String text) {
        return Condition.test(
                path,
                Operator.REGEX,
                (operator == Operator.STARTS_WITH ? "^" : "")
                        + REGEX_SIGN.matcher(text).replaceAll("\\\\$0")
                        + (operator == Operator.ENDS_WITH ? "$" : ""));
    }

    private Condition equal(String path, Operator operator, Tree value) {
        if (value instanceof Tree.Leaf leaf && leaf.kind() == Tree.Leaf.Kind.NULL) {
            return Condition.isNull(path);
        }
        if (value instanceof Tree.Leaf leaf
                && leaf.kind() == Tree.Leaf.Kind.UNTYPED
                && leaf.text().isEmpty()) {
            return Condition.test(path, Operator.IS_EMPTY);
        }
        return Condition.test(path, operator, literal(value));
    }

    private Condition in(String path, List<Tree> values) {
        List<String> literals = new ArrayList<>();
        Set<Condition> absences = new LinkedHashSet<>();
        for (Tree value : values) {
            Condition.Test one = (Condition.Test) equal(path, Operator.EQUAL, value);
            literals.addAll(one.values());
            if (one.values().isEmpty()) {
                absences.add(one);
            }
        }
        return Condition.in(path, literals).or(Condition.anyOf(List.copyOf(absences)));
    }

    private Condition range(String path, Operator operator, Tree value) {
        if (value instanceof Tree.Listed ends && ends.elements().size() == 2) {
            return Condition.test(
                    path,
                    operator,
                    literal(ends.elements().get(0)),
                    literal(ends.elements().get(1)));
        }
        throw Faults.syntax(parameter, "The value of a range is an array of its two ends.");
    }

    private String literal(Tree value) {
        return Tree.text(value, parameter, "text, a number or a boolean as 'value'");
    }

    private String word(Tree.Keyed keyed, String key, String fallback) {
        Tree value = keyed.get(key);
        boolean absent = value == null || (value instanceof Tree.Leaf leaf && leaf.isBlank());
        return absent
                ? fallback
                : Tree.text(value, parameter, "a word as '" + key + "'").strip();
    }

    private boolean flag(Tree.Keyed keyed, String key) {
        String word = word(keyed, key, "false");
        if (!word.equalsIgnoreCase("true") && !word.equalsIgnoreCase("false")) {
            throw Faults.syntax(parameter, "'" + key + "' is true or false.");
        }
        return Boolean.parseBoolean(word);
    }
}
