package io.queryspec.internal.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What JSON and brackets both spell, so that one reader serves the two. */
sealed interface Tree {
    record Keyed(Map<String, Tree> members) implements Tree {
        @Nullable
        Tree get(String key) {
            return members.get(key);
        }

        boolean has(String key) {
            return members.containsKey(key);
        }
    }

    record Listed(List<Tree> elements) implements Tree {}

    /** Text, a number or a boolean, as it was written. */
    record Leaf(String text, Kind kind) implements Tree {
        enum Kind {
            TEXT,
            NUMBER,
            BOOLEAN,
            NULL,
            /** From brackets, where every value is text and an empty one may mean null. */
            UNTYPED
        }

        boolean isBlank() {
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
