package io.queryspec.it.quarkus.app;

import io.queryspec.Condition;
import io.queryspec.RowRule;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Singleton;

@ApplicationScoped
public class ImplicitProducer {
    @Singleton
    RowRule rule() {
        return RowRule.of(Secrets.Secret.class, caller -> Condition.never());
    }
}
