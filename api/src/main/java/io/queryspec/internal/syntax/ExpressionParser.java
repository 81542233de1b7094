package io.queryspec.internal.syntax;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.fault.Notices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Reads the value of {@code search[path]}.
 *
 * <pre>
 * expression = all ("|" all)*
 * all        = term ("&amp;" term)*           an ampersand separates only before one of ! * ^ ~ / &gt; &lt; "
 * term       = "!"* (regex | operator? value)
 * regex      = "/" pattern "/" "i"?
 * value      = '"' everything that is left | text up to the next separator
 * </pre>
 */
final class ExpressionParser {
    /** Longer signs come first. */
    static final List<Map.Entry<String, Operator>> SIGNS = List.of(
            Map.entry(">=", Operator.AT_LEAST),
            Map.entry(">>", Operator.AT_LEAST),
            Map.entry("<=", Operator.AT_MOST),
            Map.entry("<<", Operator.AT_MOST),
            Map.entry(">", Operator.GREATER),
            Map.entry("<", Operator.LESS),
            Map.entry("*", Operator.CONTAINS),
            Map.entry("^", Operator.STARTS_WITH),
            Map.entry("~", Operator.WORDS));

    private final String parameter;
    private final String path;
    private final String text;
    private final Notices notices;
    private int at;

    private ExpressionParser(String parameter, String path, String text, Notices notices) {
        this.notices = notices;
        this.parameter = parameter;
        this.path = path;
        this.text = text;
    }

    static Condition parse(String parameter, String path, String text, Notices notices) {
        return new ExpressionParser(parameter, path, text, notices).expression();
    }

    static boolean startsTerm(char c) {
        return "!*^~/><\"".indexOf(c) >= 0;
    }

    private Condition expression() {
        List<Condition> alternatives = new ArrayList<>();
        List<String> equalTo = new ArrayList<>();
        do {
            Condition all = all();
            if (all instanceof Condition.Test test && test.operator() == Operator.EQUAL) {
                equalTo.addAll(test.values());
            } else {
                alternatives.add(all);
            }
        } while (take("|"));
        alternatives.add(0, Condition.in(path, equalTo));
        return Condition.anyOf(alternatives);
    }

    private Condition all() {
        List<Condition> terms = new ArrayList<>();
        do {
            terms.add(term());
        } while (take("&"));
        return Condition.allOf(terms);
    }

    private Condition term() {
        boolean negated = false;
        while (take("!")) {
            negated = !negated;
        }
        Condition test = take("/") ? regex() : comparison();
        return negated ? test.negate() : test;
    }

    private Condition comparison() {
        for (Map.Entry<String, Operator> sign : SIGNS) {
            if (take(sign.getKey())) {
                return test(sign.getValue(), take("\"") ? rest() : value());
            }
        }
        if (take("\"")) {
            return test(Operator.EQUAL, rest());
        }
        String value = value();
        if (value.equals("null")) {
            return test(Operator.IS_NULL);
        }
        if (value.contains(";")) {
            return test(Operator.RANGE, value.split(";", 2));
        }
        return value.contains("~") ? test(Operator.OPEN_RANGE, value.split("~", 2)) : test(Operator.EQUAL, value);
    }

    private Condition regex() {
        int start = at - 1;
        StringBuilder pattern = new StringBuilder();
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == '/' && endsTerm(at)) {
                return test(Operator.REGEX, pattern.toString());
            }
            if (c == '/' && endsTerm(at + 1) && take("i")) {
                return test(Operator.REGEX_IGNORE_CASE, pattern.toString());
            }
            if (c == '\\' && at < text.length()) {
                char escaped = text.charAt(at++);
                pattern.append(escaped == '/' ? "" : "\\").append(escaped);
            } else {
                pattern.append(c);
            }
        }
        throw Faults.syntax(
                parameter,
                "A regular expression ends with / or /i. For text that starts with a slash, put \" before it.",
                start);
    }

    private String value() {
        int start = at;
        while (!endsTerm(at)) {
            at++;
        }
        if (at == start) {
            throw Faults.syntax(
                    parameter,
                    "A value is missing. For the empty text, or text with special characters, put \" before it.",
                    at);
        }
        String value = text.substring(start, at);
        if (value.endsWith("*")) {
            notice("ends in *, which is no wildcard. Write *text for 'contains' and ^text for 'starts with'.");
        } else if (value.length() > 1 && value.startsWith("'") && value.endsWith("'")) {
            notice("stands in quotes, which are part of the text. Leave them out.");
        }
        return value;
    }

    private String rest() {
        String rest = text.substring(at);
        at = text.length();
        if (rest.endsWith("\"")) {
            notice("ends in a quote, which is part of the text. Leave it out: a quote only opens a value.");
        }
        return rest;
    }

    private void notice(String cause) {
        notices.add("A term of " + Faults.clip(parameter) + " " + cause);
    }

    private boolean endsTerm(int index) {
        return index >= text.length()
                || text.charAt(index) == '|'
                || (text.charAt(index) == '&' && index + 1 < text.length() && startsTerm(text.charAt(index + 1)));
    }

    private boolean take(String sign) {
        boolean found = text.startsWith(sign, at);
        at += found ? sign.length() : 0;
        return found;
    }

    private Condition test(Operator operator, String... values) {
        return new Condition.Test(path, operator, List.of(values));
    }
}
