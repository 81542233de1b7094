package io.queryspec.internal.syntax;

import static java.util.stream.Collectors.joining;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Lets text with decomposed accents, as some keyboards and file systems give it, match its composed form too. It is for a client's
 * search alone: a condition of the application's must admit no more than it says.
 */
final class AccentForms {
    private AccentForms() {}

    static Condition either(Condition condition) {
        if (condition instanceof Condition.Test test) {
            return test.values().stream().allMatch(AccentForms::isComposed) ? test : either(test);
        }
        if (condition instanceof Condition.Not not) {
            return either((Condition) not.test()).negate();
        }
        if (condition instanceof Condition.Elements node) {
            return new Condition.Elements(node.path(), node.quantifier(), either(node.condition()));
        }
        List<Condition> parts =
                condition instanceof Condition.All all ? all.conditions() : ((Condition.Any) condition).conditions();
        List<Condition> widened = parts.stream().map(AccentForms::either).toList();
        if (widened.equals(parts)) {
            return condition;
        }
        // Without repeats, so that a printed query reads back the same.
        return condition instanceof Condition.All
                ? Condition.allOf(widened.stream()
                        .flatMap(
                                part -> part instanceof Condition.All all ? all.conditions().stream() : Stream.of(part))
                        .distinct()
                        .toList())
                : Condition.anyOf(widened.stream()
                        .flatMap(
                                part -> part instanceof Condition.Any any ? any.conditions().stream() : Stream.of(part))
                        .distinct()
                        .toList());
    }

    private static Condition either(Condition.Test test) {
        return switch (test.operator()) {
            case EQUAL, IN ->
                Condition.in(
                        test.path(),
                        test.values().stream()
                                .flatMap(AccentForms::forms)
                                .distinct()
                                .toList());
            case GREATER, AT_LEAST, LESS, AT_MOST -> test;
            case WORDS ->
                anyOf(test, text -> words(text, UnaryOperator.identity()), text -> words(text, AccentForms::composed));
            default -> anyOf(test, UnaryOperator.identity(), AccentForms::composed);
        };
    }

    private static Condition anyOf(Condition.Test test, UnaryOperator<String> one, UnaryOperator<String> other) {
        return Condition.anyOf(Stream.of(one, other)
                .map(form -> new Condition.Test(
                        test.path(),
                        test.operator(),
                        test.values().stream().map(form).toList()))
                .distinct()
                .toList());
    }

    /** The words of {@link Operator#WORDS} in one form. An excluded word is excluded in both. */
    private static String words(String text, UnaryOperator<String> form) {
        return Arrays.stream(text.split("\\s+", -1))
                .flatMap(word -> word.startsWith("-") ? forms(word) : Stream.of(form.apply(word)))
                .distinct()
                .collect(joining(" "));
    }

    private static Stream<String> forms(String text) {
        return Stream.of(text, composed(text));
    }

    private static boolean isComposed(String text) {
        return Normalizer.isNormalized(text, Normalizer.Form.NFC);
    }

    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
