package io.queryspec;

import java.util.function.Supplier;

/** Another rule, revealing ids. It supplies that rule, so that the library can tell that it is in use. */
record RevealingRule(RowRule get) implements RowRule, Supplier<RowRule> {

    @Override
    public Class<?> type() {
        return get.type();
    }

    @Override
    public Condition condition(Caller caller) {
        return get.condition(caller);
    }

    @Override
    public boolean revealsIds() {
        return true;
    }
}
