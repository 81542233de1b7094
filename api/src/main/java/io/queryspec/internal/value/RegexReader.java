package io.queryspec.internal.value;

import io.queryspec.Condition;
import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.plan.Regex;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Admits the regular expressions that RE2 and the databases all read alike, and spells out what they would read
 * differently, such as {@code \d}.
 */
final class RegexReader {
    private static final Pattern QUANTIFIER = Pattern.compile("(?:[*+?]|\\{(\\d{1,4})(,(\\d{0,4}))?})\\??");
    private static final Pattern POSIX_CLASS = Pattern.compile("\\[:(\\w+):]");
    private static final Map<String, String> CLASSES = Map.ofEntries(
            Map.entry("d", "0-9"),
            Map.entry("w", "0-9A-Za-z_"),
            Map.entry("s", " \\t\\n\\f\\r"),
            Map.entry("digit", "0-9"),
            Map.entry("punct", "\\!-\\/\\:-\\@\\[-\\`\\{-\\~"),
            Map.entry("blank", " \\t"),
            Map.entry("alpha", "A-Za-z"),
            Map.entry("alnum", "0-9A-Za-z"),
            Map.entry("upper", "A-Z"),
            Map.entry("lower", "a-z"),
            Map.entry("space", " \\t\\n\\f\\r"),
            Map.entry("xdigit", "0-9A-Fa-f"));

    /** PostgreSQL takes no larger count. */
    private static final int MOST_REPEATS = 255;

    /** Engines unroll counted repeats, and nested ones multiply. */
    private static final int LARGEST_PROGRAM = 2_000;

    /** What an open-ended repeat may cost a backtracking engine, and the most that is still tame: one and a little. */
    private static final double OPEN_ENDED = 256;

    private static final double TAME = OPEN_ENDED * 16;

    /** PostgreSQL links every step to all that it can skip to, and multiplies that by the word boundaries between them. */
    private static final int MOST_SKIPS = 48;

    private static final int SKIPS_OF_A_BOUNDARY = 8;

    /** RE2/J never stops looking for the other letter case of these old Cyrillic letters. */
    private static final int FIRST_UNFOLDABLE = 0x1C80;

    private static final int LAST_UNFOLDABLE = 0x1C88;

    /** How large a part is when unrolled, in how many ways a backtracking engine may try it, how many of its steps take no character, and whether all may. */
    private record Cost(long size, double ways, long skips, boolean empty) {}

    private final String pattern;
    private final String parameter;
    private final List<String> pieces = new ArrayList<>();
    private int at;
    private boolean unfoldable;

    RegexReader(String pattern, String parameter) {
        this.pattern = pattern;
        this.parameter = parameter;
    }

    /** {@code steps} is told the size of the program before it is compiled. */
    Regex read(Condition.Operator operator, LongConsumer steps) {
        Cost cost = alternatives();
        steps.accept(cost.size());
        if (at < pattern.length()) {
            throw bad("a ')' has no '('");
        }
        boolean ignoreCase = operator == Condition.Operator.REGEX_IGNORE_CASE;
        if (ignoreCase && unfoldable) {
            throw bad("the letters U+1C80 to U+1C88, alone or in a range, cannot be matched in any letter case");
        }
        try {
            int flags = ignoreCase ? com.google.re2j.Pattern.CASE_INSENSITIVE : 0;
            return new Regex(
                    pieces,
                    ignoreCase,
                    cost.ways() < OPEN_ENDED
                            ? Regex.Backtracking.SLIGHT
                            : cost.ways() <= TAME ? Regex.Backtracking.TAME : Regex.Backtracking.WILD,
                    cost.ways() * cost.size(),
                    cost.skips() > MOST_SKIPS,
                    com.google.re2j.Pattern.compile(String.join("", pieces), flags));
        } catch (com.google.re2j.PatternSyntaxException e) {
            throw bad(e.getDescription());
        }
    }

    private Cost alternatives() {
        Cost total = sequence();
        while (take("|")) {
            pieces.add("|");
            Cost next = sequence();
            total = new Cost(
                    total.size() + Math.max(1, next.size()),
                    total.ways() + next.ways(),
                    (total.empty() && next.empty()
                                    ? total.skips() + next.skips()
                                    : Math.max(total.skips(), next.skips()))
                            + (next.size() == 0 || total.size() == 0 ? 1 : 0),
                    total.empty() || next.empty());
        }
        return total;
    }

    private Cost sequence() {
        Cost total = new Cost(0, 1, 0, true);
        while (at < pattern.length() && "|)".indexOf(pattern.charAt(at)) < 0) {
            Cost next = anchor()
                    ? new Cost(1, 1, pieces.get(pieces.size() - 1).startsWith("\\") ? SKIPS_OF_A_BOUNDARY : 1, true)
                    : repeated();
            total = new Cost(
                    total.size() + next.size(),
                    total.ways() * next.ways(),
                    total.skips() + next.skips(),
                    total.empty() && next.empty());
            if (total.size() > LARGEST_PROGRAM) {
                throw bad("its repeats multiply to more than " + LARGEST_PROGRAM + " steps");
            }
        }
        return total;
    }

    private boolean anchor() {
        for (String anchor : List.of("^", "$", "\\b", "\\B")) {
            if (take(anchor)) {
                return pieces.add(anchor);
            }
        }
        return false;
    }

    private Cost repeated() {
        Cost atom = atom();
        boolean group = pieces.get(pieces.size() - 1).matches("(?s)\\)|\\(.*");
        Matcher quantifier = QUANTIFIER.matcher(pattern).region(at, pattern.length());
        if (!quantifier.lookingAt()) {
            return atom;
        }
        at = quantifier.end();
        pieces.add(quantifier.group());
        int least = quantifier.group(1) == null ? 0 : Integer.parseInt(quantifier.group(1));
        boolean openEnded = "*+".indexOf(quantifier.group().charAt(0)) >= 0 || "".equals(quantifier.group(3));
        int most = quantifier.group(1) == null
                ? 1
                : quantifier.group(3) == null || openEnded ? least : Integer.parseInt(quantifier.group(3));
        if (Math.max(least, most) > MOST_REPEATS) {
            throw bad("a count is at most " + MOST_REPEATS);
        }
        // Java's engine also recurses for each repeat of a group.
        double ways = openEnded
                ? (group ? Double.POSITIVE_INFINITY : OPEN_ENDED)
                : (Math.abs(most - least) + 1) * Math.pow(atom.ways(), most);
        return new Cost(
                atom.size() * Math.max(1, most),
                ways,
                atom.skips() * Math.max(1, most) + (least == 0 ? 1 : 0) + Math.abs(most - least) / 8,
                atom.empty() || (least == 0 && !quantifier.group().startsWith("+")));
    }

    private Cost atom() {
        if (take("(")) {
            if (!take("?:") && take("?")) {
                throw bad("look-around, named groups and inline flags are not supported");
            }
            pieces.add("(?:");
            Cost inner = alternatives();
            if (!take(")")) {
                throw bad("a '(' is never closed");
            }
            pieces.add(")");
            return new Cost(inner.size() + 1, inner.ways(), inner.skips(), inner.empty());
        }
        if (QUANTIFIER.matcher(pattern).region(at, pattern.length()).lookingAt()) {
            throw bad("a repeat has nothing before it to repeat");
        }
        pieces.add(take("[") ? bracketed() : take(".") ? "[^\\n]" : single());
        return new Cost(1, 1, 0, false);
    }

    private String single() {
        for (String name : List.of("d", "w", "s")) {
            if (take("\\" + name)) {
                return "[" + CLASSES.get(name) + "]";
            }
            if (take("\\" + name.toUpperCase(Locale.ROOT))) {
                return "[^" + CLASSES.get(name) + "]";
            }
        }
        return character();
    }

    private String bracketed() {
        boolean negated = take("^");
        StringBuilder set = new StringBuilder();
        // Engines differ in a class inside a class, so one such as \S becomes an alternative.
        List<String> alternatives = new ArrayList<>();
        do {
            Matcher posix = POSIX_CLASS.matcher(pattern).region(at, pattern.length());
            String escaped = pattern.startsWith("\\", at) && at + 2 <= pattern.length()
                    ? CLASSES.get(pattern.substring(at + 1, at + 2))
                    : null;
            if (posix.lookingAt()) {
                at = posix.end();
                set.append(Optional.ofNullable(CLASSES.get(posix.group(1)))
                        .orElseThrow(() -> bad(posix.group() + " is not supported")));
            } else if (!negated
                    && Stream.of("\\D", "\\W", "\\S").anyMatch(complement -> pattern.startsWith(complement, at))) {
                alternatives.add(single());
            } else if (escaped != null) {
                at += 2;
                set.append(escaped);
            } else {
                set.append(character());
                int low = pattern.codePointBefore(at);
                if (!pattern.startsWith("-]", at) && take("-")) {
                    set.append('-').append(character());
                    covers(low, pattern.codePointBefore(at));
                }
            }
        } while (!take("]"));
        if (!set.isEmpty()) {
            alternatives.add((negated ? "[^" : "[") + set + "]");
        }
        return alternatives.size() == 1 ? alternatives.get(0) : "(?:" + String.join("|", alternatives) + ")";
    }

    /** One literal character. Punctuation is always escaped, since engines differ in which is special. */
    private String character() {
        boolean escaped = take("\\");
        if (at == pattern.length()) {
            throw bad(escaped ? "it ends in a backslash" : "a '[' is never closed");
        }
        int c = pattern.codePointAt(at);
        at += Character.charCount(c);
        covers(c, c);
        boolean punctuation = c > ' ' && c < 127 && !Character.isLetterOrDigit(c);
        if (escaped && !punctuation && c != ' ' && "tnrf".indexOf(c) < 0) {
            throw bad(
                    Character.isDigit(c)
                            ? "back-references are not supported"
                            : "\\" + Faults.clip(Character.toString(c)) + " is not supported here");
        }
        return (punctuation || (escaped && c != ' ') ? "\\" : "") + Character.toString(c);
    }

    private void covers(int low, int high) {
        unfoldable |= low <= LAST_UNFOLDABLE && high >= FIRST_UNFOLDABLE;
    }

    private boolean take(String expected) {
        boolean found = pattern.startsWith(expected, at);
        at += found ? expected.length() : 0;
        return found;
    }

    private QueryException bad(String reason) {
        return Faults.badValue(
                parameter, "The regular expression " + Faults.quote(pattern) + " cannot be used: " + reason + ".");
    }
}
