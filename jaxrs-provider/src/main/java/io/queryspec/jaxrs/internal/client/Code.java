package io.queryspec.jaxrs.internal.client;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.regex.Pattern;

/** Spells names of the application's in TypeScript. Every one of them passes through here, and so stays text. */
final class Code {
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");

    private Code() {}

    /** A literal of printable ASCII, which cannot end a script element or a comment either. */
    static String text(String text) {
        return text.chars()
                .mapToObj(c -> c >= ' ' && c <= '~' && "\"\\<*".indexOf(c) < 0
                        ? Character.toString(c)
                        : "\\u%04x".formatted(c))
                .collect(joining("", "\"", "\""));
    }

    /** A key of an object or of its type. In brackets, even {@code __proto__} is a key like any other. */
    static String key(String name) {
        return IDENTIFIER.matcher(name).matches() ? name : "[" + text(name) + "]";
    }

    /** An identifier that recalls a name. Its {@code suffix} keeps it from being a keyword. */
    static String identifier(String name, String suffix) {
        String letters = name.replaceAll("[^A-Za-z0-9]", "").replaceFirst("^\\d+", "");
        return letters + suffix;
    }

    static String union(Collection<String> texts) {
        return texts.isEmpty() ? "never" : texts.stream().map(Code::text).collect(joining(" | "));
    }
}
