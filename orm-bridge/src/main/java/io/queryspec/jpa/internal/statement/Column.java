package io.queryspec.jpa.internal.statement;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.JdbcValues;
import io.queryspec.jpa.internal.column.Precision;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One item of a SELECT. Routes start at the statement's subject. */
public sealed interface Column {
    /** A part of the owner's key. */
    record Owner(int part) implements Column {}

    /** An attribute, as its mapping converts it. */
    record Value(List<Hop> route) implements Column {
        /** Reads it from a tuple that has it at this index. */
        public java.util.function.Function<Object[], @Nullable Object> reader(int index) {
            return endsInUuid(route)
                    ? tuple -> tuple[index] == null ? null : JdbcValues.convert(tuple[index], UUID.class)
                    : tuple -> tuple[index];
        }
    }

    /** Whether a route ends in a UUID that no converter of the application's stores. */
    static boolean endsInUuid(List<Hop> route) {
        return !route.isEmpty()
                && route.get(route.size() - 1).step() instanceof Step.Read read
                && read.property().type() instanceof PlainType type
                && type.kind() == PlainType.Kind.UUID
                && !requireNonNull(read.property().attribute()).converted();
    }

    /** A text, as it compares character for character. */
    record Verbatim(List<Hop> route) implements Column {}

    /** A value as it is sorted by; {@code OperandTranslator} reads it. */
    record Sorted(Operand operand) implements Column {}

    /** The same as its column has it. */
    record Exact(Operand operand, Precision precision) implements Column {}

    /** Null if the embedded object is. */
    record Presence(List<Hop> route) implements Column {}

    /** The subject's class. */
    record RealType() implements Column {}

    record MapKey() implements Column {}

    /** The subject as a managed entity. */
    record Entity() implements Column {}

    /** A value that a statement is grouped by, by its place among the outer ones and then its own. {@code OperandTranslator} reads it. */
    record GroupKey(int index) implements Column {}

    record Count() implements Column {}

    record Total(Function function, Operand operand) implements Column {}

    enum Function {
        SUM,
        COUNT,
        MIN,
        MAX
    }
}
