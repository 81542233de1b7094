package io.queryspec.store.api;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.RowRule;
import io.queryspec.store.model.Customer;
import jakarta.enterprise.context.ApplicationScoped;

/** An admin sees every customer, a support representative their own, and others none. Ids are no secret. */
@ApplicationScoped
public class CustomerRule implements RowRule {
    @Override
    public Class<?> type() {
        return Customer.class;
    }

    @Override
    public Condition condition(Caller caller) {
        if (caller.hasRole("admin")) {
            return Condition.always();
        }
        return caller.name()
                .map(DemoAccounts.EMPLOYEES::get)
                .map(id -> Condition.equal("supportRep", id))
                .orElse(Condition.never());
    }

    @Override
    public boolean revealsIds() {
        return true;
    }
}
