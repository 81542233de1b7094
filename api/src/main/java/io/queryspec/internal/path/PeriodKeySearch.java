package io.queryspec.internal.path;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.PeriodUnit;
import io.queryspec.internal.value.ValueReader;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.List;

/**
 * Searches the keys of groups by year, month or day. They are texts in the order of time, and a value stands for all the keys in its span.
 *
 * @param texts reads tests on those texts
 */
record PeriodKeySearch(PeriodUnit unit, ValueReader texts, String parameter) {

    Filter filter(Condition.Test test) {
        List<String> values = test.values();
        return switch (test.operator()) {
            case EQUAL, EQUAL_IGNORE_CASE, IN -> among(values);
            case GREATER, AT_MOST -> texts.filter(test.operator(), List.of(last(values.get(0))));
            case LESS, AT_LEAST -> texts.filter(test.operator(), List.of(first(values.get(0))));
            case RANGE -> texts.between(Operator.RANGE, List.of(first(values.get(0)), last(values.get(1))));
            case OPEN_RANGE -> texts.between(Operator.OPEN_RANGE, List.of(last(values.get(0)), first(values.get(1))));
            case REGEX, REGEX_IGNORE_CASE ->
                throw Faults.unsupported(parameter, "A period takes no regular expression. Use ^ or a range.");
            default -> texts.filter(test.operator(), values);
        };
    }

    private Filter among(List<String> values) {
        return values.stream().allMatch(value -> first(value).equals(last(value)))
                ? texts.filter(Operator.IN, values.stream().map(this::first).toList())
                : Filter.any(values.stream()
                        .map(value -> texts.between(Operator.RANGE, List.of(first(value), last(value))))
                        .toList());
    }

    private String first(String value) {
        return value.isBlank() ? "" : unit.of(span(value.strip()).get(0));
    }

    private String last(String value) {
        return value.isBlank() ? "" : unit.of(span(value.strip()).get(1));
    }

    /** Its first and its last day. */
    private List<LocalDate> span(String value) {
        try {
            if (value.matches("\\d{4}")) {
                return List.of(
                        Year.parse(value).atDay(1),
                        Year.parse(value).atMonth(12).atEndOfMonth());
            }
            if (value.matches("\\d{4}-\\d\\d")) {
                return List.of(
                        YearMonth.parse(value).atDay(1), YearMonth.parse(value).atEndOfMonth());
            }
            return List.of(LocalDate.parse(value), LocalDate.parse(value));
        } catch (DateTimeException e) {
            throw Faults.badValue(
                    parameter,
                    "Expected a period such as 2024, 2024-12 or 2024-12-31, not " + Faults.quote(value) + ".");
        }
    }
}
