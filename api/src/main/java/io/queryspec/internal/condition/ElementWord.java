package io.queryspec.internal.condition;

import io.queryspec.Condition;
import io.queryspec.Condition.Quantifier;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The words {@code _some}, {@code _every} and {@code _none}. Each yields to a property of its name, which only the binder can
 * see. So a node that was spelt with one keeps it at the end of its path, and can be spelt out again.
 */
public final class ElementWord {
    private ElementWord() {}

    public static String of(Quantifier quantifier) {
        return "_" + operator(quantifier);
    }

    /** Its name in a filter tree. */
    public static String operator(Quantifier quantifier) {
        return quantifier.name().toLowerCase(Locale.ROOT);
    }

    static Optional<Quantifier> named(String name) {
        return !name.startsWith("_")
                ? Optional.empty()
                : Arrays.stream(Quantifier.values())
                        .filter(each -> of(each).equals(name))
                        .findFirst();
    }

    /** The word that a node was spelt with; empty for one that says its quantifier another way. */
    public static Optional<String> in(Condition.Elements node) {
        return Optional.of(node.path().substring(node.path().lastIndexOf('.') + 1))
                .filter(last -> named(last).isPresent());
    }

    /** The path of a node's list. */
    public static String list(Condition.Elements node) {
        return in(node).isEmpty()
                ? node.path()
                : node.path().substring(0, Math.max(0, node.path().lastIndexOf('.')));
    }

    /** What a node was spelt from, which is what it means where its word is a property. */
    public static Condition speltOut(Condition.Elements node) {
        Condition terms = withPaths(node.condition(), path -> join(node.path(), path));
        boolean negated =
                (node.quantifier() == Quantifier.NONE) != in(node).orElseThrow().equals(of(Quantifier.NONE));
        return negated ? terms.negate() : terms;
    }

    /** One path after another. Either may be empty. */
    public static String join(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + "." + second;
    }

    static Condition withPaths(Condition condition, UnaryOperator<String> change) {
        return Conditions.mapLeaves(
                condition,
                leaf -> leaf instanceof Condition.Test test
                        ? new Condition.Test(change.apply(test.path()), test.operator(), test.values())
                        : withPath((Condition.Elements) leaf, change));
    }

    private static Condition withPath(Condition.Elements node, UnaryOperator<String> change) {
        return new Condition.Elements(change.apply(node.path()), node.quantifier(), node.condition());
    }
}
