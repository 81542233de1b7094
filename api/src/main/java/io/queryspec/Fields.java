package io.queryspec;

import java.util.List;
import java.util.Optional;

/**
 * One level of a field tree, as the client wrote it: {@code title,artist(name),!bytes}.
 *
 * @param entries the names in the order given, each once
 * @param options what stood among them as {@code limit=2}
 */
public record Fields(List<Entry> entries, Options options) {
    /** A level that names nothing, and so has the defaults. */
    public static final Fields NONE = new Fields(List.of(), Options.NONE);

    /** Copies the entries. */
    public Fields {
        entries = List.copyOf(entries);
    }

    /** One item of a level. */
    public sealed interface Entry {}

    /**
     * A property, a group, {@code *} or a list property such as {@code count}.
     *
     * @param type the type before a colon, as in {@code vinyl:rpm}
     * @param name the name
     * @param inner what stood in its parentheses
     */
    public record Included(Optional<String> type, String name, Fields inner) implements Entry {}

    /**
     * A name after {@code !}.
     *
     * @param type the type before a colon, as in {@code !vinyl:price}
     * @param name the name
     */
    public record Excluded(Optional<String> type, String name) implements Entry {}

    /**
     * A recursion.
     *
     * @param levelsUp 1 for {@code ^}, 2 for {@code ^^}
     */
    public record Repeat(int levelsUp) implements Entry {}
}
