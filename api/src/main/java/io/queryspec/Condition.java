package io.queryspec;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.List;

/**
 * A condition on objects, by JSON names. Values are literal text; they get their type from the property that they
 * meet. Logic is two-valued: a negation holds for exactly those objects that its test does not, nulls included.
 *
 * <pre>{@code
 * Condition.equal("supportRep", 3).or(Condition.isNull("supportRep"))
 * }</pre>
 */
public sealed interface Condition {

    /** Holds for every object. */
    static Condition always() {
        return new All(List.of());
    }

    /** Holds for no object. */
    static Condition never() {
        return new Any(List.of());
    }

    /** The value at a dotted path equals this one. A path that ends in a relation compares its id. */
    static Condition equal(String path, Object value) {
        return test(path, Operator.EQUAL, value);
    }

    /** The value at a dotted path equals one of these. */
    static Condition in(String path, Collection<?> values) {
        if (values.isEmpty()) {
            return never();
        }
        return test(path, values.size() == 1 ? Operator.EQUAL : Operator.IN, values.toArray());
    }

    /** The text at a dotted path contains this one, whatever the letter case. */
    static Condition contains(String path, String text) {
        return test(path, Operator.CONTAINS, text);
    }

    /** The value at a dotted path is absent, or the list there is empty. */
    static Condition isNull(String path) {
        return test(path, Operator.IS_NULL);
    }

    /** Any test. Values are text, numbers, booleans, enum constants, UUIDs, dates or times. */
    static Condition test(String path, Operator operator, Object... values) {
        return new Test(
                path, operator, Arrays.stream(values).map(Condition::text).toList());
    }

    /**
     * One and the same element of the list at a dotted path satisfies the whole condition. The condition's paths start
     * at the element, and the empty path is the element itself.
     *
     * <pre>{@code
     * Condition.some("actors", Condition.equal("firstName", "Penelope").and(Condition.equal("lastName", "Chase")))
     * }</pre>
     */
    static Condition some(String path, Condition condition) {
        return new Elements(path, Quantifier.SOME, condition);
    }

    /** Each element of a list satisfies a condition as {@link #some} takes it. That holds for an empty list. */
    static Condition every(String path, Condition condition) {
        return new Elements(path, Quantifier.EVERY, condition);
    }

    /** No element of a list satisfies a condition as {@link #some} takes it. That holds for an empty list. */
    static Condition none(String path, Condition condition) {
        return new Elements(path, Quantifier.NONE, condition);
    }

    /** All of these hold. */
    static Condition allOf(List<? extends Condition> conditions) {
        List<Condition> flat = new ArrayList<>();
        for (Condition condition : conditions) {
            flat.addAll(condition instanceof All all ? all.conditions() : List.of(condition));
        }
        return flat.size() == 1 ? flat.get(0) : new All(flat);
    }

    /** At least one of these holds. */
    static Condition anyOf(List<? extends Condition> conditions) {
        List<Condition> flat = new ArrayList<>();
        for (Condition condition : conditions) {
            flat.addAll(condition instanceof Any any ? any.conditions() : List.of(condition));
        }
        return flat.size() == 1 ? flat.get(0) : new Any(flat);
    }

    /** This and the other hold. */
    default Condition and(Condition other) {
        return allOf(List.of(this, other));
    }

    /** This or the other holds. */
    default Condition or(Condition other) {
        return anyOf(List.of(this, other));
    }

    /** The exact complement. */
    Condition negate();

    private static String text(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof ZonedDateTime time) {
            return time.toOffsetDateTime().toString();
        }
        return value instanceof Date date ? Instant.ofEpochMilli(millis(date)).toString() : value.toString();
    }

    @SuppressWarnings("JavaUtilDate") // java.sql.Date refuses toInstant()
    private static long millis(Date date) {
        return date.getTime();
    }

    /**
     * A conjunction.
     *
     * @param conditions what must all hold
     */
    record All(List<Condition> conditions) implements Condition {
        /** Copies the list. */
        public All {
            conditions = List.copyOf(conditions);
        }

        @Override
        public Condition negate() {
            return anyOf(conditions.stream().map(Condition::negate).toList());
        }
    }

    /**
     * A disjunction.
     *
     * @param conditions of which one must hold
     */
    record Any(List<Condition> conditions) implements Condition {
        /** Copies the list. */
        public Any {
            conditions = List.copyOf(conditions);
        }

        @Override
        public Condition negate() {
            return allOf(conditions.stream().map(Condition::negate).toList());
        }
    }

    /**
     * The complement of a test.
     *
     * @param test what must not hold
     */
    record Not(Test test) implements Condition {
        @Override
        public Condition negate() {
            return test;
        }
    }

    /**
     * A test of the value at a path. Through a list it holds when some element satisfies it.
     *
     * @param path a dotted path of JSON names
     * @param operator how to compare
     * @param values as many as the operator takes
     */
    record Test(String path, Operator operator, List<String> values) implements Condition {
        /** Refuses a number of values that the operator does not take. */
        public Test {
            values = List.copyOf(values);
            boolean fits = switch (operator) {
                case IS_NULL, IS_EMPTY -> values.isEmpty();
                case RANGE, OPEN_RANGE -> values.size() == 2;
                case IN -> !values.isEmpty();
                default -> values.size() == 1;
            };
            if (!fits) {
                throw new IllegalArgumentException(operator + " does not take " + values.size() + " values");
            }
        }

        @Override
        public Condition negate() {
            return new Not(this);
        }
    }

    /**
     * A condition on the elements of a list, one by one. A {@link QuerySpec} shows one only where the setting
     * {@code back-end} names {@code elements}.
     *
     * @param path a dotted path of JSON names. Where it leads through several lists, all the elements reached count.
     * @param quantifier how many must satisfy it
     * @param condition whose paths start at the element; the empty path is the element itself
     */
    record Elements(String path, Quantifier quantifier, Condition condition) implements Condition {
        @Override
        public Condition negate() {
            return switch (quantifier) {
                case SOME -> none(path, condition);
                case EVERY -> some(path, condition.negate());
                case NONE -> some(path, condition);
            };
        }
    }

    /** How many elements of a list must satisfy a condition. */
    enum Quantifier {
        /** At least one. */
        SOME,
        /** All that there are. */
        EVERY,
        /** Not one. */
        NONE
    }

    /** How a test compares. Each takes one value, unless it says otherwise. */
    enum Operator {
        /** Equals. */
        EQUAL,
        /** Equals; on text, whatever the letter case. */
        EQUAL_IGNORE_CASE,
        /** Equals one of several values. */
        IN,
        /** Is more than. */
        GREATER,
        /** Is at least. */
        AT_LEAST,
        /** Is less than. */
        LESS,
        /** Is at most. */
        AT_MOST,
        /** {@code a;b}: lies between two numbers or dates, of which one may be empty. Text equals {@code a;b}. */
        RANGE,
        /** {@code a~b}: the same with the ends excluded. Text equals {@code a~b}. */
        OPEN_RANGE,
        /** Text contains, whatever the letter case. */
        CONTAINS,
        /** Text starts with, whatever the letter case. */
        STARTS_WITH,
        /** Text ends with, whatever the letter case. */
        ENDS_WITH,
        /** Text has each word, and none of those marked with a minus. */
        WORDS,
        /** Text matches a regular expression somewhere. */
        REGEX,
        /** The same, whatever the letter case. */
        REGEX_IGNORE_CASE,
        /** Is absent, or an empty list. Takes no value. */
        IS_NULL,
        /** Is the empty text; on other types, the same as {@link #IS_NULL}. Takes no value. */
        IS_EMPTY
    }
}
