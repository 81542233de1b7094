package io.queryspec.internal.fault;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Finds the name that a client probably meant. */
public final class Suggestion {
    private static final int LONGEST_NAME = 64;

    private Suggestion() {}

    /** A sentence to add to a message, or nothing if no name is near. */
    public static String among(Collection<String> names, String given) {
        if (given.length() > LONGEST_NAME) {
            return "";
        }
        ToIntFunction<String> distance =
                name -> distance(name.toLowerCase(Locale.ROOT), given.toLowerCase(Locale.ROOT));
        return names.stream()
                .filter(name -> distance.applyAsInt(name) <= Math.max(1, given.length() / 3))
                .min(Comparator.comparingInt(distance))
                .map(name -> " Did you mean '" + name + "'?")
                .orElse("");
    }

    /** The name that is one slip away: a letter wrong, missing, extra or swapped, or the letter case. */
    public static Optional<String> slip(Stream<String> names, String given) {
        String lower = given.toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = name -> distance(name.toLowerCase(Locale.ROOT), lower);
        return names.filter(name -> Math.abs(name.length() - given.length()) <= 1 && distance.applyAsInt(name) <= 1)
                .min(Comparator.comparingInt(distance).thenComparing(Comparator.naturalOrder()));
    }

    /** The edits between two names, where swapping two neighbours is one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
