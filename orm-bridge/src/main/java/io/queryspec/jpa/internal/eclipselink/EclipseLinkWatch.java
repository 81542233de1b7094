package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;

import io.queryspec.jpa.internal.vendor.LoadWatch;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds the statements of one thread to a {@link LoadWatch}. It goes by the thread because, outside a transaction,
 * EclipseLink runs them on the factory's own session.
 */
final class EclipseLinkWatch {
    private static final ThreadLocal<@Nullable EclipseLinkWatch> CURRENT = new ThreadLocal<>();

    private @Nullable EclipseLinkWatch outer;
    private @Nullable LoadWatch watch;
    private LoadWatch.@Nullable Allowance allowance;
    private long started;

    void start(LoadWatch given) {
        watch = given;
        outer = CURRENT.get();
        CURRENT.set(this);
    }

    /** Watches need not stop in the order that they started in. */
    void stop() {
        watch = null;
        EclipseLinkWatch innermost = CURRENT.get();
        while (innermost != null && innermost.watch == null) {
            innermost = innermost.outer;
        }
        CURRENT.set(innermost);
    }

    static void before(Object event) {
        EclipseLinkWatch current = CURRENT.get();
        if (current != null && current.watch != null) {
            current.limit(get(event, "getCall"), current.watch);
        }
    }

    static void after(Object event) {
        EclipseLinkWatch current = CURRENT.get();
        if (current != null && current.watch != null) {
            current.charge(call(event, "getResult"), current.watch);
        }
    }

    /** The call is a copy for this one execution. */
    private void limit(Object call, LoadWatch limits) {
        allowance = limits.next();
        started = System.nanoTime();
        if (allowance != null) {
            invoke(call, "setQueryTimeout", List.of(int.class), allowance.seconds());
            invoke(call, "setQueryTimeoutUnit", List.of(TimeUnit.class), TimeUnit.SECONDS);
            if (Integer.valueOf(0).equals(call(call, "getMaxRows"))) {
                invoke(call, "setMaxRows", List.of(int.class), allowance.rows());
            }
        }
    }

    /** It is told of a failure only by the lack of a result. A driver's clock may be a little ahead of this one. */
    private void charge(@Nullable Object result, LoadWatch limits) {
        if (allowance == null) {
            return;
        }
        if (result != null) {
            limits.read(result instanceof List<?> rows ? rows.size() : 1);
        } else if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started) >= allowance.seconds() * 1_000L - 50) {
            throw limits.timeout(allowance.seconds());
        }
    }
}
