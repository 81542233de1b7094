package io.queryspec.internal.path;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.value.ValueReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the tests of a client's that have no fault, and yet cannot be what it meant. */
record SearchNotices(BinderState state) {
    void ofTime(Condition.Test test, ValueReader values, String parameter) {
        if (test.values().stream().anyMatch(values::dropsTime)
                && state.notices().isClients(test)) {
            state.notices()
                    .add(Faults.clip(parameter)
                            + " is a date, so the time is ignored, and a time zone may have changed the day."
                            + " Send the day alone, as in 2024-12-31.");
        }
    }

    /** {@code parts} must all hold. */
    void ofEqualities(List<Condition> parts, PathStart from) {
        Map<String, String> values = new HashMap<>(0);
        for (Condition part : parts) {
            if (part instanceof Condition.Test test
                    && test.operator() == Operator.EQUAL
                    && state.notices().isClients(test)) {
                String earlier = values.putIfAbsent(test.path(), test.values().get(0));
                if (earlier != null && exclude(earlier, test.values().get(0), test.path(), from)) {
                    state.notices()
                            .add(Faults.quote(test.path()) + " has one value, and is asked to equal two."
                                    + " For either of them, give one search with | between the values.");
                }
            }
        }
    }

    private boolean exclude(String one, String other, String path, PathStart from) {
        try {
            return from
                    .resolve(new PathResolver(state, PathResolver.Purpose.SEARCH, ""), PathResolver.names(path))
                    .stream()
                    .allMatch(end -> end instanceof ResolvedPath.Value && exclude(one, other, end.resolved()));
        } catch (QueryException e) {
            // The values fit the property of another subtype.
            return false;
        }
    }

    private boolean exclude(String one, String other, ResolvedPath end) {
        ResolvedPath value =
                end.type() instanceof ObjectType relation ? new ConditionBinder(state, "").id(end, relation, "") : end;
        boolean lowered = value.last() instanceof Step.Lower;
        return value.hops().stream().noneMatch(hop -> hop.step() instanceof Step.Each)
                && value.type() instanceof PlainType plain
                && !state.values(plain, "")
                        .overlap(lowered ? Comparison.fold(one) : one, lowered ? Comparison.fold(other) : other);
    }
}
