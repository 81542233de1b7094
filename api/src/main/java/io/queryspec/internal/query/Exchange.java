package io.queryspec.internal.query;

import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Trace;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.mapper.Finish;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.run.Reads;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.settings.Envelope;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.write.Answer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One request, which all the queries derived from it share.
 *
 * @param started a reading of {@link System#nanoTime}; null outside a request, where each run has its own time
 * @param searched whether the library has searched and sorted a page for the application
 */
public record Exchange(
        Setup setup,
        RequestPolicy policy,
        Reads reads,
        @Nullable Long started,
        @Nullable Trace trace,
        AtomicBoolean searched) {
    public Exchange(Setup setup, RequestPolicy policy, Reads reads, @Nullable Long started, @Nullable Trace trace) {
        this(setup, policy, reads, started, trace, new AtomicBoolean());
    }

    public Run run(Plan plan, Setting<Integer> time) {
        return new Run(
                plan,
                setup.persistence(),
                reads,
                new Budget(policy.settings(), time, started != null ? started : System.nanoTime()),
                trace);
    }

    /** Loads the rest below a root that an engine has found, and writes it. */
    public <T> Answer<T> answer(Run run, @Nullable Object root) {
        if (root == null) {
            throw Faults.notFound();
        }
        return Answer.of(policy.rights(), run.plan(), run.complete(root), finish(run.plan(), root));
    }

    /** Only an answer that stands for the mapper's own is indented or wrapped as that would be. */
    private Optional<Finish> finish(Plan plan, Object root) {
        return isFaithful() && plan.passesThrough() && policy.settings().get(Setting.ENVELOPE) == Envelope.NONE
                ? plan.model()
                        .mapper()
                        .finish(root instanceof Row row ? row.shape().shown().javaType() : List.class)
                : Optional.empty();
    }

    /** Whether the mapper's own bytes are promised. Other answers keep the form that they were released with. */
    boolean isFaithful() {
        return policy.settings().isExisting() || setup.choice().kind() == Mappers.Kind.JACKSON;
    }

    Exchange with(Setup other) {
        return new Exchange(other, policy, reads, started, trace, searched);
    }

    /** The same request, seen another way. */
    Exchange with(RequestPolicy other) {
        return new Exchange(setup, other, reads, started, trace, searched);
    }
}
