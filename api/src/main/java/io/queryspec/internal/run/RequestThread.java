package io.queryspec.internal.run;

import java.lang.ref.WeakReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells whose thread the library is on. Identities, tenants and transactions are bound to threads, and an asynchronous
 * answer may be completed on the thread of another caller.
 */
public final class RequestThread {

    /** A provider's listener has nothing but the thread to go by. Weak, since nobody is told when a suspended method returns. */
    private static final ThreadLocal<@Nullable WeakReference<RequestThread>> BEGUN = new ThreadLocal<>();

    /** How the current thread stands to the request. */
    public enum Standing {
        /** It is serving this request. */
        OWN,
        /** It serves no request, so what it holds is what the application has handed over. */
        IDLE,
        /** It may be serving another. */
        FOREIGN
    }

    /** Whether the request's method may change data. */
    public enum Intent {
        READ,
        CHANGE
    }

    /** Whether the method's answer is complete when it returns. */
    public enum Completion {
        AT_ONCE,
        LATER
    }

    private final BooleanSupplier serving;
    private final Intent intent;
    private final Completion completion;
    private volatile boolean answered;
    private volatile Reads reads = Reads.NONE;

    /** {@code serving} asks the server whether the current thread is serving any request. */
    public RequestThread(BooleanSupplier serving, Intent intent, Completion completion) {
        this.completion = completion;
        this.serving = serving;
        this.intent = intent;
    }

    /** For a query outside a request. */
    public static RequestThread none() {
        return new RequestThread(() -> false, Intent.CHANGE, Completion.AT_ONCE);
    }

    /** Marks the current thread as this request's. */
    public void begin() {
        BEGUN.set(new WeakReference<>(this));
    }

    /** Makes these the reads that {@link #lastBegun} finds. */
    public void reading(Reads own) {
        reads = own;
    }

    /** Says that the current thread has started on a new request. */
    public static void forget() {
        BEGUN.remove();
    }

    /** The reads of the request that the current thread began last. It may have moved on since: ask {@link #standing}. */
    public static Reads lastBegun() {
        RequestThread request = begun();
        return request == null ? Reads.NONE : request.reads;
    }

    private static @Nullable RequestThread begun() {
        WeakReference<RequestThread> mark = BEGUN.get();
        return mark == null ? null : mark.get();
    }

    /** The application has given its answer. */
    public void answered() {
        answered = true;
    }

    public boolean isAsynchronous() {
        return completion == Completion.LATER;
    }

    public Standing standing() {
        // The server now calls the thread that completed the answer this request's, whoever's it is.
        if (answered && isAsynchronous()) {
            return Standing.FOREIGN;
        }
        return !serving.getAsBoolean() ? Standing.IDLE : begun() == this ? Standing.OWN : Standing.FOREIGN;
    }

    /** Whether pending changes may be flushed unasked: never for a GET, nor once a failure would miss the application's mappers. */
    public boolean mayFlush() {
        return intent == Intent.CHANGE && !answered;
    }
}
