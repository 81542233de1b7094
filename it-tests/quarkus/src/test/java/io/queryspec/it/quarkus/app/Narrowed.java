package io.queryspec.it.quarkus.app;

import io.quarkus.arc.profile.IfBuildProfile;
import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.RowRule;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Typed;

/** It is built in, but is no bean of the type {@code RowRule}. */
@ApplicationScoped
@IfBuildProfile("prod")
@Typed(Narrowed.class)
public class Narrowed implements RowRule {
    @Override
    public Class<?> type() {
        return Secrets.Secret.class;
    }

    @Override
    public Condition condition(Caller caller) {
        return Condition.never();
    }
}
