package io.queryspec.internal.condition;

import io.queryspec.Condition;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Walks over conditions. A leaf is a test, or a condition on elements with all that is inside it. */
public final class Conditions {
    private Conditions() {}

    public static Stream<Condition> leaves(Condition condition) {
        if (condition instanceof Condition.All all) {
            return all.conditions().stream().flatMap(Conditions::leaves);
        }
        return condition instanceof Condition.Any any
                ? any.conditions().stream().flatMap(Conditions::leaves)
                : Stream.of(condition instanceof Condition.Not not ? not.test() : condition);
    }

    public static Condition mapLeaves(Condition condition, UnaryOperator<Condition> change) {
        UnaryOperator<Condition> each = part -> mapLeaves(part, change);
        if (condition instanceof Condition.All all) {
            return Condition.allOf(all.conditions().stream().map(each).toList());
        }
        if (condition instanceof Condition.Any any) {
            return Condition.anyOf(any.conditions().stream().map(each).toList());
        }
        return condition instanceof Condition.Not not ? change.apply(not.test()).negate() : change.apply(condition);
    }
}
