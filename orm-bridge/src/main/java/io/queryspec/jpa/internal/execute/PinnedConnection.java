package io.queryspec.jpa.internal.execute;

import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import java.util.function.Function;

/** What must be said to, or asked of, the very connection that runs a statement. */
record PinnedConnection(Vendor vendor, EntityManager manager) {

    /** PostgreSQL can take a minute to compile a statement with many subqueries, and no timeout stops that. */
    <T> T withoutJit(Function<EntityManager, T> statement) {
        if (vendor.ask(
                        manager,
                        "select set_config(name, 'off', false) from pg_settings where name = 'jit' and setting = 'on'")
                .isEmpty()) {
            return statement.apply(manager);
        }
        T result;
        try {
            result = statement.apply(manager);
        } catch (RuntimeException e) {
            try {
                restoreJit();
            } catch (RuntimeException aborted) {
                // The transaction has failed, and its rollback restores the setting.
                e.addSuppressed(aborted);
            }
            throw e;
        }
        restoreJit();
        return result;
    }

    private void restoreJit() {
        vendor.ask(manager, "select set_config('jit', 'on', false)");
    }

    /** Whether MariaDB has warned of the last statement, as it does where it gives up on a pattern. */
    boolean hasWarned() {
        return ((Number) vendor.ask(manager, "select @@warning_count").get(0)).longValue() > 0;
    }
}
