package io.queryspec.internal.bind;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.syntax.Faults;
import java.util.List;

/** Keys and aggregates show values. A list's own elements can be loaded for their callbacks to run, but not all that they lead to. */
final class CallbackCheck {

    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private CallbackCheck() {}

    /** Refuses a value of a related row that a callback might refuse. {@code before} leads from an element to the operand's start. */
    static Operand checked(List<Hop> before, Operand value, String parameter) {
        value.rerouted(route -> Hop.concat(before, route), value.type())
                .reads()
                .flatMap(route -> route.stream()
                        .dropWhile(
                                property -> !property.storedType().innermost().isIdentified())
                        .skip(1))
                .map(Property::owner)
                .filter(ObjectType::isCheckedOnLoad)
                .findFirst()
                .ifPresent(type -> {
                    LOG.log(
                            System.Logger.Level.INFO,
                            "A @PostLoad of " + type.javaType().getName()
                                    + " may refuse a row, so no group or aggregate leads through a relation to it. If it never does, declare a HarmlessPostLoad.");
                    throw Faults.unsupported(
                            parameter,
                            "This path leads to objects that are checked one by one. Group or aggregate their own list instead.");
                });
        return value;
    }
}
