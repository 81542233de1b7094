package io.queryspec.internal.plan;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;

/**
 * A regular expression in the syntax that RE2 and the databases share.
 *
 * @param pieces its parts, spelt as RE2 has them; an anchor is a piece of its own, since engines spell some their own way
 * @param backtracking what it may cost an engine that backtracks
 * @param effort the steps that such an engine may take at one place of the text
 * @param sprawling whether it is costly to make a deterministic automaton of, as PostgreSQL does
 */
public record Regex(
        List<String> pieces,
        boolean ignoreCase,
        Backtracking backtracking,
        double effort,
        boolean sprawling,
        com.google.re2j.Pattern compiled) {

    public enum Backtracking {
        /** A few tries at each place of the text. */
        SLIGHT,
        /** Little, unless the text is long. */
        TAME,
        WILD
    }

    /** Takes time in proportion to the text, whatever the pattern. */
    public boolean isFoundIn(String text) {
        return compiled.matcher(text).find();
    }

    /** The pattern for an engine that has other spellings for some pieces. */
    public String spelt(Map<String, String> spellings) {
        return pieces.stream()
                .map(piece -> spellings.getOrDefault(piece, piece))
                .collect(joining());
    }
}
