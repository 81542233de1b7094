package io.queryspec.internal.condition;

import io.queryspec.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Gathers what must all hold. Terms that are the same up to {@code _some}, {@code _every} or {@code _none} become one node. */
public final class Conjunction {
    private final List<Supplier<Condition>> parts = new ArrayList<>();
    private final Map<String, Conjunction> elements = new HashMap<>(0);

    /** A condition of the application's, with those words read as in a filter tree. It then joins no other. */
    public static Condition read(Condition condition) {
        if (condition instanceof Condition.Any any) {
            return Condition.anyOf(
                    any.conditions().stream().map(Conjunction::read).toList());
        }
        if (condition instanceof Condition.Not not) {
            return read(not.test()).negate();
        }
        if (condition instanceof Condition.Elements node) {
            Condition inner = new Condition.Elements(node.path(), node.quantifier(), read(node.condition()));
            if (ElementWord.in(node).isPresent()) {
                return inner;
            }
            Conjunction alone = new Conjunction();
            alone.term(node.path(), inner);
            return alone.finish();
        }
        Conjunction conjunction = new Conjunction();
        for (Condition part : condition instanceof Condition.All all ? all.conditions() : List.of(condition)) {
            if (part instanceof Condition.Test test) {
                conjunction.term(test.path(), test);
            } else {
                conjunction.add(read(part));
            }
        }
        return conjunction.finish();
    }

    /** Adds a condition that stands by itself. */
    public void add(Condition condition) {
        parts.add(() -> condition);
    }

    /** Adds a condition whose leaves all have this path. Its negations and alternatives speak of the one element. */
    public void term(String path, Condition term) {
        for (int start = 0, end; start < path.length(); start = end + 1) {
            int dot = path.indexOf('.', start);
            end = dot < 0 ? path.length() : dot;
            Optional<Condition.Quantifier> word = ElementWord.named(path.substring(start, end));
            if (word.isPresent()) {
                String rest = dot < 0 ? "" : path.substring(dot + 1);
                element(path.substring(0, end), word.get()).term(rest, ElementWord.withPaths(term, unused -> rest));
                return;
            }
        }
        add(term);
    }

    private Conjunction element(String path, Condition.Quantifier quantifier) {
        return elements.computeIfAbsent(path, unused -> {
            Conjunction inner = new Conjunction();
            parts.add(() -> new Condition.Elements(path, quantifier, inner.finish()));
            return inner;
        });
    }

    public Condition finish() {
        return Condition.allOf(parts.stream().map(Supplier::get).toList());
    }
}
