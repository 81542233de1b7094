package io.queryspec.internal.value;

import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.plan.Regex;
import java.util.HashMap;
import java.util.Map;

/** The regular expressions of one query. Each is compiled once, and together they are bounded. */
public final class RegexBudget {
    /** As many as the most terms of the greatest length have, where nothing is repeated. */
    private static final int MOST_STEPS = 60_000;

    private record Key(String pattern, Condition.Operator operator) {}

    private final Map<Key, Regex> known = new HashMap<>();
    private long steps;

    synchronized Regex read(String pattern, Condition.Operator operator, String parameter) {
        return known.computeIfAbsent(
                new Key(pattern, operator),
                key -> new RegexReader(pattern, parameter).read(operator, more -> {
                    steps += more;
                    if (steps > MOST_STEPS) {
                        throw new QueryException(
                                Fault.Code.LIMIT_EXCEEDED,
                                parameter,
                                "The repeats of the regular expressions multiply to more than " + MOST_STEPS
                                        + " steps. Use fewer or simpler ones.");
                    }
                }));
    }
}
