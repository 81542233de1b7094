package io.queryspec.internal.plan;

import io.queryspec.internal.model.PlainType;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The tests that every engine has. What the language has beyond them, the binder builds out of them. */
public enum Comparison {
    /** Equals one of the values. */
    IN,
    /** The same for a text, character for character, whatever the collation. */
    VERBATIM,
    GREATER,
    AT_LEAST,
    LESS,
    AT_MOST,
    EQUAL_IGNORE_CASE,
    CONTAINS,
    STARTS_WITH,
    ENDS_WITH,
    /** Has every word of the value. */
    WORDS,
    /** Matches the value, a {@link Regex}. */
    REGEX,
    /** Of an array or JSON in a column: has one of the values as a part. Only a database makes this test. */
    INCLUDES;

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

    /** The runs of letters and digits in a text. */
    public static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    /** Lower case as databases make it: one character at a time, with no regard to its neighbours. */
    public static String fold(String text) {
        StringBuilder folded = new StringBuilder(text.length());
        text.codePoints().forEach(c -> folded.appendCodePoint(Character.toLowerCase(c)));
        return folded.toString();
    }

    /** The test as memory runs it. */
    public Predicate<Object> against(PlainType type, List<Object> values) {
        Object first = values.get(0) instanceof StoredValue stored ? stored.shown() : values.get(0);
        Comparator<Object> order = ValueOrder.of(type);
        String text = first instanceof String string ? fold(string) : "";
        return switch (this) {
            case IN, VERBATIM -> {
                Set<Object> set = new TreeSet<>(order);
                set.addAll(values);
                yield set::contains;
            }
            case GREATER -> value -> order.compare(value, first) > 0;
            case AT_LEAST -> value -> order.compare(value, first) >= 0;
            case LESS -> value -> order.compare(value, first) < 0;
            case AT_MOST -> value -> order.compare(value, first) <= 0;
            case EQUAL_IGNORE_CASE -> value -> fold(value.toString()).equals(text);
            case CONTAINS -> value -> fold(value.toString()).contains(text);
            case STARTS_WITH -> value -> fold(value.toString()).startsWith(text);
            case ENDS_WITH -> value -> fold(value.toString()).endsWith(text);
            case WORDS -> {
                Set<String> wanted = Set.copyOf(words(text));
                yield value -> Set.copyOf(words(fold(value.toString()))).containsAll(wanted);
            }
            case INCLUDES -> throw new IllegalStateException("Only a database tests " + this);
            case REGEX -> value -> ((Regex) first).isFoundIn(value.toString());
        };
    }
}
