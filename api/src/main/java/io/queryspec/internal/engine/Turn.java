package io.queryspec.internal.engine;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * A run's leave to hold much of the heap. The limits bound one answer, and this bounds how many large ones are made at
 * once. Small ones never wait.
 */
final class Turn {

    /** What a run at the default limits may come to hold, and as much again for the application. */
    private static final long HEAP_FOR_EACH = 192L << 20;

    private static final Semaphore TURNS =
            new Semaphore((int) Math.max(1, Math.min(1_024, Runtime.getRuntime().maxMemory() / HEAP_FOR_EACH)), true);

    private boolean held;

    boolean isHeld() {
        return held;
    }

    /** False if it did not come in time. */
    boolean await(long nanos) {
        try {
            held = held || TURNS.tryAcquire(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return held;
    }

    void end() {
        if (held) {
            held = false;
            TURNS.release();
        }
    }
}
