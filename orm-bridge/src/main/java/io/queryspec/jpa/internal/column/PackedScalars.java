package io.queryspec.jpa.internal.column;

import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.StoredValue;
import io.queryspec.internal.plan.ValueOrder;
import io.queryspec.internal.value.NumberReader;
import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Restates a test on one plain value inside a column as one on the text, decimal or date that is stored for it. */
record PackedScalars(PackedFormats formats) {
    /** Dates that PostgreSQL reads as they are meant. */
    private static final Map<Class<?>, Object> ISO_SAMPLES = Map.of(
            LocalDate.class,
            LocalDate.of(2001, 2, 3),
            LocalDateTime.class,
            LocalDateTime.parse("2001-02-03T04:05:06"),
            Instant.class,
            Instant.parse("2001-02-03T04:05:06Z"),
            OffsetDateTime.class,
            OffsetDateTime.parse("2001-02-03T04:05:06Z"));

    Filter test(Filter.Test test, PackedValue at) {
        // Only a forged cursor has either.
        if (test.values().stream()
                .anyMatch(value -> value instanceof StoredValue
                        || (value instanceof Number number && !ValueOrder.isFinite(number)))) {
            throw at.unreadable();
        }
        PlainType type = comparedAs(test.type(), at);
        if (test.comparison() != Comparison.IN
                && (test.type().kind() == PlainType.Kind.TEXT && test.type().javaType() == String.class)) {
            return test;
        }
        if (type.kind() == PlainType.Kind.TEMPORAL) {
            return test;
        }
        if (test.comparison() != Comparison.IN) {
            return new Filter.Test(
                    test.comparison(),
                    type,
                    test.values().stream()
                            .map(value -> text(at.json(value), type))
                            .toList());
        }
        // The kind is part of the test, so that the index can be asked for the same value.
        Map<JsonValue.ValueType, List<Object>> byKind = new LinkedHashMap<>();
        for (Object value : test.values()) {
            JsonValue json = at.json(value);
            if (json instanceof JsonStructure) {
                throw at.unreadable();
            }
            byKind.computeIfAbsent(
                            json.getValueType() == JsonValue.ValueType.FALSE
                                    ? JsonValue.ValueType.TRUE
                                    : json.getValueType(),
                            unused -> new ArrayList<>())
                    .add(text(json, type));
        }
        return Filter.any(byKind.entrySet().stream()
                .map(kind -> Hop.along(List.of(Hop.of(new Step.Json(kind.getKey()))), Filter.in(type, kind.getValue())))
                .toList());
    }

    static Object text(JsonValue json, PlainType type) {
        return json instanceof JsonString string
                ? string.getString()
                : json instanceof JsonNumber number && type.kind() == PlainType.Kind.NUMBER
                        ? number.bigDecimalValue()
                        : json.toString();
    }

    /** Numbers are compared as decimals, dates as what they are, and all else as text. */
    PlainType comparedAs(PlainType type, PackedValue at) {
        if (type.kind() == PlainType.Kind.TEMPORAL) {
            Object sample = ISO_SAMPLES.get(type.javaType());
            if (sample == null
                    || !(at.json(sample) instanceof JsonString text)
                    || !text.getString().equals(sample.toString())) {
                throw at.unreadable();
            }
            return type;
        }
        boolean number = type.kind() == PlainType.Kind.NUMBER;
        if (!(at.stored() instanceof PlainType)
                || (number
                        && !(at.json(NumberReader.exactly("1", type.javaType()).orElseThrow())
                                instanceof JsonNumber))) {
            throw at.unreadable();
        }
        return formats.plain(number ? BigDecimal.class : String.class);
    }
}
