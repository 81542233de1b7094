package io.queryspec.jpa.internal.reads;

import io.queryspec.Caller;
import io.queryspec.jpa.internal.vendor.Loan;
import java.util.function.Supplier;

/** The application's own source of entity managers. */
public interface Supply {

    boolean serves(Class<?> entity);

    /** Asked on the request's thread, before its method runs. */
    Supplier<Loan> forRequest(Caller caller);
}
