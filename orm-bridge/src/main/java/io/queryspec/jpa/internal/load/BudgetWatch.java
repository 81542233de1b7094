package io.queryspec.jpa.internal.load;

import io.queryspec.internal.access.Allowance;
import io.queryspec.internal.engine.Budget;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.vendor.LoadWatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Charges what getters load to their run. The statements of {@code own} may go over the same connection, and are charged already. */
record BudgetWatch(Budget budget, Executor own, Consumer<Object> onLoad) implements LoadWatch {

    @Override
    public @Nullable Allowance next() {

        return own.isRunning()
                ? null
                : new Allowance(budget.statementSeconds(), (int) Math.max(0, budget.loadable()) + 1);
    }

    @Override
    public void read(int rows) {
        budget.load(rows);
    }

    @Override
    public void loaded(Object entity) {
        onLoad.accept(entity);
    }

    @Override
    public RuntimeException timeout(int seconds) {
        return budget.statementTimeout(seconds);
    }
}
