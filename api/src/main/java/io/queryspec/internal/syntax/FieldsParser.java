package io.queryspec.internal.syntax;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text spelling of fields. White space is free between the parts.
 *
 * <pre>
 * level   = (entry ("," entry)* ","?)?
 * entry   = name "=" value | "^"+ | "^" number | "!"? path group*
 * path    = segment ("." segment)*
 * segment = (name ":")? name
 * group   = "(" level ")" | "{" level "}"
 * name    = quoted text | a run of other characters
 * </pre>
 */
final class FieldsParser {
    private static final String PUNCTUATION = ",(){}[]!:.=^\"'";
    private static final char END = '\uFFFF';

    record Segment(Optional<String> type, String name) {}

    private final String text;
    private final String parameter;
    private final Tally tally;
    private int at;
    private boolean insideBy;

    FieldsParser(String text, String parameter, Tally tally) {
        this.text = text;
        this.parameter = parameter;
        this.tally = tally;
    }

    static boolean isNameCharacter(char c) {
        return Character.isLetterOrDigit(c) || (PUNCTUATION.indexOf(c) < 0 && !Character.isWhitespace(c) && c != END);
    }

    /** {@code a.b} is {@code a(b)}, and {@code !a.b} is {@code a(!b)}; no inner level means an exclusion. */
    static Fields.Entry entry(List<Segment> path, @Nullable Fields inner) {
        Segment last = path.get(path.size() - 1);
        Fields.Entry entry = inner == null
                ? new Fields.Excluded(last.type(), last.name())
                : new Fields.Included(last.type(), last.name(), inner);
        for (int i = path.size() - 2; i >= 0; i--) {
            entry = new Fields.Included(
                    path.get(i).type(), path.get(i).name(), new Fields(List.of(entry), Options.NONE));
        }
        return entry;
    }

    static boolean entersBy(List<Segment> path) {
        return path.stream().map(Segment::name).anyMatch(FieldMerge::isBy);
    }

    Fields parse() {
        return whole(level(0));
    }

    /** The whole text as a path, as a key of the JSON spelling has it. */
    List<Segment> parsePath(int depth) {
        return whole(path(name(), depth));
    }

    /** The whole text as a recursion, as a key of the JSON spelling has it. */
    Fields.Entry parseRepeat(int depth) {
        return whole(repeat(depth));
    }

    private <T> T whole(T parsed) {
        peek();
        if (at < text.length()) {
            throw unexpected("a comma");
        }
        return parsed;
    }

    private Fields level(int depth) {
        List<Fields.Entry> entries = new ArrayList<>();
        OptionsDraft options = null;
        do {
            char next = peek();
            if (next == END || next == ')' || next == '}') {
                break;
            }
            if (next == '^') {
                entries.add(repeat(depth));
                continue;
            }
            boolean excluded = take('!');
            String name = name();
            if (!excluded && take('=')) {
                options = options == null ? new OptionsDraft() : options;
                tally.name(parameter);
                options.option(name, new Tree.Leaf(value(), Tree.Leaf.Kind.UNTYPED), parameter, tally);
            } else {
                List<Segment> path = path(name, depth);
                boolean outer = insideBy;
                insideBy |= entersBy(path);
                Fields inner = groups(depth + path.size());
                insideBy = outer;
                entries.add(entry(path, excluded ? null : inner));
            }
        } while (take(','));
        return FieldMerge.level(
                entries, options == null ? Options.NONE : options.finish(parameter), insideBy, parameter);
    }

    private Fields.Entry repeat(int depth) {
        tally.name(parameter);
        int start = at;
        int levels = 0;
        while (take('^')) {
            levels++;
        }
        int digits = at;
        while (levels == 1
                && at < text.length()
                && at < digits + 4
                && text.charAt(at) >= '0'
                && text.charAt(at) <= '9') {
            at++;
        }
        levels = at > digits ? Integer.parseInt(text.substring(digits, at)) : levels;
        if (levels < 1 || levels > depth) {
            throw Faults.syntax(parameter, "'^' repeats a field list above it, and there is none that far up.", start);
        }
        return new Fields.Repeat(levels);
    }

    private List<Segment> path(String first, int depth) {
        List<Segment> path = new ArrayList<>(1);
        path.add(segment(first));
        while (take('.')) {
            tally.nesting(parameter, depth + path.size());
            path.add(segment(name()));
        }
        return path;
    }

    private Segment segment(String first) {
        tally.name(parameter);
        return take(':') ? new Segment(Optional.of(first), name()) : new Segment(Optional.empty(), first);
    }

    private Fields groups(int depth) {
        if (peek() != '(' && peek() != '{') {
            return Fields.NONE;
        }
        tally.nesting(parameter, depth);
        List<Fields> groups = new ArrayList<>(1);
        while (peek() == '(' || peek() == '{') {
            char close = text.charAt(at++) == '(' ? ')' : '}';
            groups.add(level(depth));
            if (!take(close)) {
                throw unexpected("a comma or '" + close + "'");
            }
        }
        return FieldMerge.merge(groups, insideBy, parameter);
    }

    private String name() {
        return tally.spelt(parameter, peek() == '"' || peek() == '\'' ? quoted() : unquoted());
    }

    private String unquoted() {
        int start = at;
        while (at < text.length() && isNameCharacter(text.charAt(at))) {
            at++;
        }
        if (at == start) {
            refuseDeepRun();
            throw unexpected("a name");
        }
        return text.substring(start, at);
    }

    /** A flood of opening parentheses is past the limit, whatever else is wrong with it. */
    private void refuseDeepRun() {
        int end = at;
        while (end < text.length() && text.charAt(end) == '(') {
            end++;
        }
        tally.nesting(parameter, end - at);
    }

    private String value() {
        if (peek() == '"' || peek() == '\'') {
            return quoted();
        }
        int start = at;
        while (at < text.length() && ",(){}".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at).strip();
    }

    private String quoted() {
        int start = at;
        char quote = text.charAt(at++);
        StringBuilder content = new StringBuilder();
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == quote) {
                return content.toString();
            }
            content.append(c == '\\' && at < text.length() ? text.charAt(at++) : c);
        }
        throw Faults.syntax(parameter, "This quote is never closed.", start);
    }

    private char peek() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : END;
    }

    private boolean take(char expected) {
        boolean found = peek() == expected;
        at += found ? 1 : 0;
        return found;
    }

    private QueryException unexpected(String expected) {
        String found = at < text.length() ? Faults.quote(Character.toString(text.codePointAt(at))) : "the end";
        return Faults.syntax(parameter, "Expected " + expected + " but found " + found + ".", at);
    }
}
