package io.queryspec.internal.raw;

import io.queryspec.internal.fault.Faults;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What JSON and brackets both spell, so that one reader serves the two. */
public sealed interface Tree {
    record Keyed(Map<String, Tree> members) implements Tree {
        public @Nullable Tree get(String key) {
            return members.get(key);
        }

        public boolean has(String key) {
            return members.containsKey(key);
        }
    }

    record Listed(List<Tree> elements) implements Tree {}

    /** Text, a number or a boolean, as it was written. */
    record Leaf(String text, Kind kind) implements Tree {
        public enum Kind {
            TEXT,
            NUMBER,
            BOOLEAN,
            NULL,
            /** From brackets, where every value is text and an empty one may mean null. */
            UNTYPED
        }

        public boolean isBlank() {
            return kind == Kind.NULL || text.isBlank();
        }
    }

    /** The text of a leaf; anything else is a fault that says what was expected. */
    static String text(@Nullable Tree tree, String parameter, String what) {
        if (tree instanceof Leaf leaf && leaf.kind() != Leaf.Kind.NULL) {
            return leaf.text();
        }
        throw Faults.syntax(parameter, "Expected " + what + ".");
    }
}
