package io.queryspec.internal.run;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.concurrent.TimeUnit;

/** The objects and the time that a run may still use. */
public final class Budget {
    private static final int STEPS_BETWEEN_CLOCK_READS = 1024;

    private final Settings settings;
    private final Setting<Integer> time;
    private final long started;
    private final int mostObjects;
    private long objects;
    private int steps;
    private boolean overdrawn;

    /** {@code time} is the setting that counts from {@code started}, a reading of {@link System#nanoTime}. */
    public Budget(Settings settings, Setting<Integer> time, long started) {
        this.settings = settings;
        this.time = time;
        this.started = started;
        this.mostObjects = settings.get(Setting.MAX_OBJECTS);
    }

    public long spent() {
        return objects;
    }

    public long remaining() {
        return mostObjects - objects;
    }

    /** Whether it has refused objects. */
    public boolean isOverdrawn() {
        return overdrawn;
    }

    public void spend(long more) {
        require(more);
        objects += more;
        step();
    }

    /** Refuses work whose objects would not fit. */
    public void require(long more) {
        if (more > remaining()) {
            overdrawn = true;
            throw settings.exceeded(Setting.MAX_OBJECTS, "fields", "objects in the answer");
        }
    }

    /** Marks a small piece of work, and now and then looks at the clock. */
    void step() {
        if (++steps % STEPS_BETWEEN_CLOCK_READS == 0) {
            statementSeconds();
        }
    }

    /** How long the next statement may take. */
    public int statementSeconds() {
        long left = settings.get(time) - TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started);
        if (left <= 0) {
            throw timeout(time);
        }
        return (int) Math.min(left, settings.get(Setting.STATEMENT_SECONDS));
    }

    /** The fault for a statement that was given these seconds and needed more. */
    public QueryException statementTimeout(int seconds) {
        return timeout(seconds < settings.get(Setting.STATEMENT_SECONDS) ? time : Setting.STATEMENT_SECONDS);
    }

    private QueryException timeout(Setting<Integer> limit) {
        return new QueryException(
                Fault.Code.TIMEOUT,
                "",
                "This took longer than " + settings.get(limit) + " s (" + limit.name() + "). Ask for less at once.");
    }
}
