package io.queryspec.internal.syntax;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import io.queryspec.Fields;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Prints a query as a query string that parses back to an equal tree. */
public final class TextPrinter {
    private static final Pattern PLAIN_PATH =
            Pattern.compile("(?!(?:field|operator|logic|filters|value)$)[\\p{L}_][\\p{L}\\d_.]*");
    private static final Pattern PLAIN_VALUE = Pattern.compile("(?!null$)[\\p{L}\\d][\\p{L}\\d .:@_-]*");

    private TextPrinter() {}

    public static String queryString(QueryTree tree, Settings settings) {
        StringJoiner query = new StringJoiner("&");
        BiConsumer<String, String> add =
                (name, value) -> query.add(QueryString.encode(name) + "=" + QueryString.encode(value));
        if (!tree.fields().equals(Fields.NONE)) {
            add.accept(settings.name(Parameter.FIELDS), fields(tree.fields()));
        }
        tree.aimed().forEach((path, options) -> {
            String aim = path.isEmpty() ? "" : "." + path;
            search(options.search(), settings.name(Parameter.SEARCH) + aim, add);
            options.asMap().forEach((name, value) -> add.accept(parameterName(name, settings) + aim, value));
        });
        return query.toString();
    }

    /** What the endpoint calls the parameter with this main name. */
    static String parameterName(String mainName, Settings settings) {
        return Arrays.stream(Parameter.values())
                .filter(parameter -> parameter.toString().equals(mainName))
                .findFirst()
                .map(settings::name)
                .orElse(mainName);
    }

    public static String fields(Fields fields) {
        StringJoiner level = new StringJoiner(",");
        for (Fields.Entry entry : fields.entries()) {
            if (entry instanceof Fields.Included included) {
                String inner = included.inner().equals(Fields.NONE) ? "" : "(" + fields(included.inner()) + ")";
                level.add(segment(included.type(), included.name()) + inner);
            } else if (entry instanceof Fields.Excluded excluded) {
                level.add("!" + segment(excluded.type(), excluded.name()));
            } else {
                level.add("^".repeat(((Fields.Repeat) entry).levelsUp()));
            }
        }
        fields.options().asMap().forEach((name, value) -> level.add(name(name) + "=" + name(value)));
        return level.toString();
    }

    static String segment(Optional<String> type, String name) {
        return type.map(present -> name(present) + ":").orElse("") + name(name);
    }

    private static String name(String name) {
        // In the JSON spelling, "_opt" and "$" without quotes would be read as options.
        boolean bare = !name.isEmpty()
                && !name.equals("_opt")
                && !name.equals("$")
                && name.chars().allMatch(c -> FieldsParser.isNameCharacter((char) c));
        return bare ? name : '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Expressions where every part has one, for they read best; else one filter tree. */
    private static void search(Condition search, String name, BiConsumer<String, String> add) {
        List<Map.Entry<String, String>> terms = new ArrayList<>();
        if (terms(search, "", terms)) {
            terms.forEach(term -> add.accept(name + "[" + term.getKey() + "]", term.getValue()));
        } else {
            add.accept(name, JsonPrinter.filters(search).toString());
        }
    }

    /** Adds each part as a path and an expression. False if one has none. */
    private static boolean terms(Condition search, String prefix, List<Map.Entry<String, String>> terms) {
        Set<String> lists = new HashSet<>();
        for (Condition part : search instanceof Condition.All all ? all.conditions() : List.of(search)) {
            if (part instanceof Condition.Elements node) {
                boolean spelt = ElementWord.in(node).equals(Optional.of(ElementWord.of(node.quantifier())));
                // A second node on the same list would be read back as a part of the first.
                if (!spelt
                        || node.condition().equals(Condition.always())
                        || !lists.add(node.path())
                        || !terms(node.condition(), ElementWord.join(prefix, node.path()), terms)) {
                    return false;
                }
                continue;
            }
            if (!((part instanceof Condition.Not not ? not.test() : part) instanceof Condition.Test test
                    && PLAIN_PATH.matcher(ElementWord.join(prefix, test.path())).matches()
                    && term(test).isPresent())) {
                return false;
            }
            terms.add(Map.entry(
                    ElementWord.join(prefix, test.path()),
                    (part instanceof Condition.Not ? "!" : "") + term(test).orElseThrow()));
        }
        return true;
    }

    private static Optional<String> term(Condition.Test test) {
        if (test.operator() == Operator.IS_NULL) {
            return Optional.of("null");
        }
        Optional<String> sign = test.operator() == Operator.EQUAL
                ? Optional.of("")
                : ExpressionParser.SIGNS.stream()
                        .filter(entry -> entry.getValue() == test.operator())
                        .findFirst()
                        .map(Map.Entry::getKey);
        return sign.map(present -> present
                + (PLAIN_VALUE.matcher(test.values().get(0)).matches() ? "" : "\"")
                + test.values().get(0));
    }
}
