package io.queryspec.internal.query;

import io.queryspec.internal.bind.Scope;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.run.Budget;
import io.queryspec.internal.run.Reads;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.run.Trace;
import io.queryspec.internal.settings.Setting;
import org.jspecify.annotations.Nullable;

/**
 * One request, which all the queries derived from it share.
 *
 * @param started a reading of {@link System#nanoTime}; null outside a request, where each run has its own time
 */
public record Exchange(
        Setup setup,
        Scope scope,
        Reads reads,
        @Nullable Long started,
        @Nullable Trace trace) {

    public Run run(Plan plan, Setting<Integer> time) {
        return new Run(
                plan,
                setup.persistence(),
                reads,
                new Budget(scope.settings(), time, started != null ? started : System.nanoTime()),
                trace);
    }

    /** The same request, seen another way. */
    Exchange with(Scope other) {
        return new Exchange(setup, other, reads, started, trace);
    }
}
