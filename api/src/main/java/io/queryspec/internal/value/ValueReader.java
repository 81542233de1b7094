package io.queryspec.internal.value;

import io.queryspec.Condition.Operator;
import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.mapper.Spelling;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.PlainType.Kind;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.PeriodUnit;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns an operator and a client's text into a test on values of one type. */
public final class ValueReader {
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private final PlainType type;
    private final Settings settings;
    private final RegexBudget patterns;
    private final String parameter;

    public ValueReader(PlainType type, Settings settings, RegexBudget patterns, String parameter) {
        this.type = type;
        this.settings = settings;
        this.patterns = patterns;
        this.parameter = parameter;
    }

    /** What a range is on text, where its sign is a plain character. */
    public static String asText(Operator range, List<String> ends) {
        return String.join(range == Operator.RANGE ? ";" : "~", ends);
    }

    public static boolean isEquality(Filter filter) {
        return filter.equals(Filter.FALSE)
                || (filter instanceof Filter.Test test && test.comparison() == Comparison.IN);
    }

    /** No database stores the first, and the second has no encoding. */
    static boolean isStorable(String text) {
        return text.codePoints()
                .noneMatch(c -> c == 0 || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE));
    }

    /** Whether it would take a text for a whole month or year. */
    public boolean isPeriod(String text) {
        return PeriodUnit.fits(type)
                && DateReader.isPeriod(text.strip())
                && !(type.encoder() instanceof Spelling spelling
                        && spelling.read(text.strip()).isPresent());
    }

    /** Whether a text has a time other than midnight, of which only the day counts here. */
    public boolean dropsTime(String text) {
        return DateReader.dropsTime(text.strip(), type.javaType(), settings.get(Setting.ZONE));
    }

    /** Whether one value could equal both texts, as a day equals its month. */
    public boolean overlap(String one, String other) {
        Filter first = in(List.of(one));
        Filter second = in(List.of(other));
        return Stream.concat(bounds(first), bounds(second))
                .anyMatch(value -> Filter.holds(first, value) && Filter.holds(second, value));
    }

    private static Stream<Object> bounds(Filter filter) {
        if (filter instanceof Filter.All all) {
            return all.filters().stream().flatMap(ValueReader::bounds);
        }
        return filter instanceof Filter.Test test ? test.values().stream() : Stream.empty();
    }

    public Filter filter(Operator operator, List<String> values) {
        for (String value : values) {
            if (!isStorable(value)) {
                throw Faults.badValue(
                        parameter, "A value cannot hold the character U+0000 or half of a surrogate pair.");
            }
        }
        boolean named = NamedValues.include(type.javaType());
        if (type.kind() == Kind.OTHER
                && !(named
                        && Set.of(Operator.EQUAL, Operator.EQUAL_IGNORE_CASE, Operator.IN)
                                .contains(operator))) {
            throw Faults.unsupported(
                    parameter,
                    named
                            ? "Only equality and null can be asked of this property."
                            : "Only null can be asked of this property.");
        }
        String value = values.isEmpty() ? "" : values.get(0);
        return switch (operator) {
            case EQUAL, IN -> in(values);
            case IS_NULL, IS_EMPTY -> in(List.of(""));
            case EQUAL_IGNORE_CASE ->
                type.javaType() == String.class ? text(Comparison.EQUAL_IGNORE_CASE, value) : in(values);
            case GREATER -> compare(Comparison.GREATER, value);
            case AT_LEAST -> compare(Comparison.AT_LEAST, value);
            case LESS -> compare(Comparison.LESS, value);
            case AT_MOST -> compare(Comparison.AT_MOST, value);
            case RANGE, OPEN_RANGE -> range(operator, values);
            case CONTAINS -> text(Comparison.CONTAINS, value);
            case STARTS_WITH -> text(Comparison.STARTS_WITH, value);
            case ENDS_WITH -> text(Comparison.ENDS_WITH, value);
            case WORDS -> words(value);
            case REGEX, REGEX_IGNORE_CASE -> {
                requireText();
                settings.check(Setting.MAX_REGEX, value.length(), parameter, "characters in a regular expression");
                yield Filter.test(Comparison.REGEX, type, patterns.read(value, operator, parameter));
            }
        };
    }

    private Filter in(List<String> texts) {
        Set<Object> exact = new LinkedHashSet<>();
        List<Filter> filters = new ArrayList<>();
        for (String text : texts) {
            if (type.kind() == Kind.CONSTANT) {
                exact.addAll(constants(text.strip()));
            } else if (type.javaType() != Character.class || text.length() == 1) {
                ValueSpan span = span(text);
                if (span instanceof ValueSpan.Exact one) {
                    exact.add(one.value());
                } else {
                    filters.add(span.compared(Comparison.IN, type));
                }
            }
        }
        // A day among timestamps is a range, and so a term of its own.
        settings.check(
                Setting.MAX_TERMS,
                filters.stream().filter(filter -> !filter.equals(Filter.FALSE)).count(),
                parameter,
                "search terms");
        filters.add(Filter.in(type, List.copyOf(exact)));
        return Filter.any(filters);
    }

    private List<Object> constants(String text) {
        String name =
                type.javaType() != Boolean.class ? text : text.equals("1") ? "true" : text.equals("0") ? "false" : text;
        List<BiPredicate<Object, String>> ways = List.of(
                (constant, written) -> written.equals(name),
                (constant, written) -> written.equalsIgnoreCase(name),
                // Conditions made in Java hold the constant's own name.
                (constant, written) -> constant instanceof Enum<?> named
                        && named.name().equals(name)
                        && Collections.frequency(type.constants().values(), written) == 1);
        for (BiPredicate<Object, String> way : ways) {
            List<Object> found = type.constants().entrySet().stream()
                    .filter(entry -> way.test(entry.getKey(), entry.getValue()))
                    .map(Map.Entry::getKey)
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        throw misfit(
                text,
                "one of "
                        + String.join(", ", new LinkedHashSet<>(type.constants().values())));
    }

    private Filter compare(Comparison comparison, String text) {
        if (type.kind() == Kind.CONSTANT) {
            throw Faults.unsupported(
                    parameter, "Booleans and enums are only compared for equality. List the values, as in a|b.");
        }
        return span(text).compared(comparison, type);
    }

    private Filter range(Operator operator, List<String> ends) {
        if (type.kind() == Kind.TEXT) {
            return in(List.of(asText(operator, ends)));
        }
        if (type.kind() != Kind.NUMBER && type.kind() != Kind.TEMPORAL) {
            throw Faults.unsupported(parameter, "A range is for numbers and dates.");
        }
        return between(operator, ends);
    }

    /** A range, whatever the type. */
    public Filter between(Operator operator, List<String> ends) {
        Comparison lower = operator == Operator.RANGE ? Comparison.AT_LEAST : Comparison.GREATER;
        Comparison upper = operator == Operator.RANGE ? Comparison.AT_MOST : Comparison.LESS;
        if (ends.get(0).isBlank() && ends.get(1).isBlank()) {
            throw Faults.badValue(parameter, "A range needs at least one end, as in 1;9 or 1; or ;9.");
        }
        return Filter.all(
                ends.get(0).isBlank() ? Filter.TRUE : compare(lower, ends.get(0)),
                ends.get(1).isBlank() ? Filter.TRUE : compare(upper, ends.get(1)));
    }

    private Filter text(Comparison comparison, String text) {
        requireText();
        return Filter.test(comparison, type, text);
    }

    private Filter words(String text) {
        requireText();
        StringJoiner wanted = new StringJoiner(" ");
        List<Filter> filters = new ArrayList<>();
        for (String token : text.split("\\s+", -1)) {
            if (Comparison.words(token).isEmpty()) {
                continue;
            }
            if (token.startsWith("-")) {
                filters.add(Filter.not(text(Comparison.WORDS, token.substring(1))));
            } else {
                wanted.add(token);
            }
        }
        if (wanted.length() > 0) {
            settings.check(
                    Setting.MAX_TERMS, Comparison.words(wanted.toString()).size(), parameter, "words");
            filters.add(0, text(Comparison.WORDS, wanted.toString()));
        }
        if (filters.isEmpty()) {
            throw misfit(text, "at least one word of letters or digits");
        }
        return Filter.all(filters);
    }

    private void requireText() {
        if (type.javaType() != String.class) {
            throw Faults.unsupported(
                    parameter,
                    "Contains, starts with, words and regular expressions are for text, and this property is not text.");
        }
    }

    private ValueSpan span(String text) {
        String stripped = text.strip();
        return switch (type.kind()) {
            case NUMBER ->
                NumberReader.span(stripped, type.javaType())
                        .orElseThrow(
                                () -> misfit(text, "a number such as 1.5, with a dot; alternatives are written 1|5"));
            case TEMPORAL ->
                (type.encoder() instanceof Spelling spelling ? spelling.read(stripped) : Optional.empty())
                        .<ValueSpan>map(ValueSpan.Exact::new)
                        .or(() -> DateReader.span(stripped, type.javaType(), settings.get(Setting.ZONE)))
                        .orElseThrow(() -> misfit(text, DateReader.example(type.javaType())));
            case OTHER ->
                new ValueSpan.Exact(NamedValues.read(stripped, type.javaType())
                        .orElseThrow(() -> misfit(text, NamedValues.example(type.javaType()))));
            case UUID -> {
                if (!UUID_TEXT.matcher(stripped).matches()) {
                    throw misfit(text, "a UUID such as 123e4567-e89b-12d3-a456-426614174000");
                }
                yield new ValueSpan.Exact(UUID.fromString(stripped));
            }
            default -> {
                if (type.javaType() == Character.class && text.length() != 1) {
                    throw misfit(text, "one character");
                }
                yield new ValueSpan.Exact(
                        type.javaType() == Character.class ? Character.valueOf(text.charAt(0)) : text);
            }
        };
    }

    private QueryException misfit(String text, String expected) {
        String hint = text.contains("&") ? " For plain values or ranges that must all hold, repeat the parameter." : "";
        return Faults.badValue(parameter, "Expected " + expected + ", not " + Faults.quote(text) + "." + hint);
    }
}
