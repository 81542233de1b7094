package io.queryspec;

import java.util.function.Function;

record FunctionRule(Class<?> type, Function<Caller, Condition> function) implements RowRule {
    @Override
    public Condition condition(Caller caller) {
        return function.apply(caller);
    }
}
