package io.queryspec.jpa.internal.sql;

import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import java.util.List;

/** One item of a SELECT. Routes start at the statement's subject. */
public sealed interface Column {
    /** A part of the owner's key. */
    record Owner(int part) implements Column {}

    /** An attribute, as its mapping converts it. */
    record Value(List<Hop> route) implements Column {}

    /** A text, as it compares character for character. */
    record Verbatim(List<Hop> route) implements Column {}

    /** A value as it is sorted by; {@link OperandTranslator} reads it. */
    record Sorted(Operand operand) implements Column {}

    /** Null if the embedded object is. */
    record Presence(List<Hop> route) implements Column {}

    /** The subject's class. */
    record RealType() implements Column {}

    record MapKey() implements Column {}

    /** The subject as a managed entity. */
    record Entity() implements Column {}

    record Count() implements Column {}

    record Total(Function function, Operand operand) implements Column {}

    enum Function {
        SUM,
        COUNT,
        MIN,
        MAX
    }
}
