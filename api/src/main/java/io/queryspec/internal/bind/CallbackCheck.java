package io.queryspec.internal.bind;

import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import java.util.List;
import java.util.stream.Stream;

/** Keys, aggregates and cursors show values. A list's own elements can be loaded for their callbacks to run, but not all that they lead to. */
final class CallbackCheck {
    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private CallbackCheck() {}

    /** Refuses a value of a related row that a callback might refuse. {@code before} leads from an element to the operand's start. */
    static Operand checked(List<Hop> before, Operand value, String parameter) {
        related(value.rerouted(route -> Hop.concat(before, route), value.type()))
                .findFirst()
                .ifPresent(type -> {
                    throw refusal(
                            type,
                            parameter,
                            "This path leads to objects that are checked one by one. Group or aggregate their own list instead.");
                });
        return value;
    }

    /** A cursor has the sort values of the last element, which is loaded only where the elements are shown. */
    static void checkCursor(ValueType element, Ordering ordering, boolean shown, String parameter) {
        if (!shown && element instanceof ObjectType type && type.stored().isCheckedOnLoad()) {
            throw refusal(
                    type.stored(),
                    parameter,
                    "These objects are checked one by one, so 'next' needs 'items' beside it.");
        }
        ordering.keys().stream()
                .flatMap(key -> related(key.operand()))
                .findFirst()
                .ifPresent(type -> {
                    throw refusal(
                            type,
                            parameter,
                            "This sort leads to objects that are checked one by one, so it has no 'next'. Use skip.");
                });
    }

    private static Stream<ObjectType> related(Operand value) {
        return value.reads()
                .flatMap(route -> route.stream()
                        .dropWhile(
                                property -> !property.storedType().innermost().isIdentified())
                        .skip(1))
                .map(Property::owner)
                .filter(ObjectType::isCheckedOnLoad);
    }

    private static QueryException refusal(ObjectType type, String parameter, String message) {
        LOG.log(
                System.Logger.Level.INFO,
                "A @PostLoad of " + type.javaType().getName()
                        + " may refuse a row, so no group, aggregate or cursor has the values of one that is not loaded. If it never does, declare a HarmlessPostLoad.");
        return Faults.unsupported(parameter, message);
    }
}
