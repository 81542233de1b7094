package io.queryspec.internal.reflect;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value made on first use. Threads that race may each make one, and all get the same. */
public final class Lazy<T> {
    private final Supplier<T> maker;
    private final AtomicReference<@Nullable T> value = new AtomicReference<>();

    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    public T get() {
        T known = value.get();
        if (known != null) {
            return known;
        }
        value.compareAndSet(null, maker.get());
        return requireNonNull(value.get());
    }
}
