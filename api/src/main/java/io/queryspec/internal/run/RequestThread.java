package io.queryspec.internal.run;

import java.lang.ref.WeakReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells whose thread the library is on. Identities, tenants and transactions are bound to threads, and an asynchronous
 * answer may be completed on the thread of another caller.
 */
public final class RequestThread {

    /** The property under which a server's request has it. */
    public static final String PROPERTY = RequestThread.class.getName();

    /** Says which request the current thread has begun. A provider's listener has nothing else to go by. */
    public interface Marks {
        void set(RequestThread request);

        @Nullable
        RequestThread get();
    }

    /** Weak, since nobody is told when a suspended method returns. */
    private static final class OnThread implements Marks {
        private static final ThreadLocal<@Nullable WeakReference<RequestThread>> BEGUN = new ThreadLocal<>();

        @Override
        public void set(RequestThread request) {
            BEGUN.set(new WeakReference<>(request));
        }

        @Override
        public @Nullable RequestThread get() {
            WeakReference<RequestThread> mark = BEGUN.get();
            return mark == null ? null : mark.get();
        }
    }

    private static volatile Marks marks = new OnThread();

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
    private volatile Intent intent = Intent.CHANGE;
    private volatile Completion completion = Completion.AT_ONCE;
    private volatile boolean answered;
    private volatile boolean ignored;
    private volatile boolean borrowsIntent;
    private @Nullable Object notes;

    /** {@code serving} asks the server whether the current thread is serving any request. */
    public RequestThread(BooleanSupplier serving) {
        this.serving = serving;
    }

    /** For a query that the application has made itself. On the thread of a request, it writes no more than that may. */
    public static RequestThread none() {
        RequestThread none = new RequestThread(() -> false);
        none.borrowsIntent = true;
        return none;
    }

    /** What its HTTP method says, until its resource method is known. */
    public void expect(Intent ofRequest) {
        intent = ofRequest;
    }

    /** Marks the current thread as this request's. That is before its method is known, since filters and locators load entities too. */
    public void start() {
        marks.set(this);
    }

    /** Its method has opted in, and is about to run on the current thread. */
    public void begin(Intent ofMethod, Completion ofAnswer) {
        intent = ofMethod;
        completion = ofAnswer;
        start();
    }

    /** Its method has not opted in, so that nothing need be noted for it. */
    public void ignore() {
        ignored = true;
    }

    public boolean isIgnored() {
        return ignored;
    }

    /** What the persistence layer notes for this request. The first to ask makes it. */
    public synchronized <T> T notes(Class<T> type, Function<RequestThread, T> maker) {
        if (notes == null) {
            notes = maker.apply(this);
        }
        return type.cast(notes);
    }

    /** The request that the current thread started last. It may have moved on since: ask {@link #standing}. */
    public static @Nullable RequestThread begun() {
        return marks.get();
    }

    /** For a server on which the thread does not tell. It is called before the first request. */
    public static void keepMarksIn(Marks others) {
        marks = others;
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
        RequestThread served = borrowsIntent ? begun() : null;
        if (served != null && served.standing() == Standing.OWN) {
            return served.mayFlush();
        }
        return intent == Intent.CHANGE && !answered;
    }
}
