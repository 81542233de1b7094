package io.queryspec.internal.engine;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The objects and the time that a run may still use. A large run also waits here for its turn. */
public final class Budget {
    private static final int STEPS_BETWEEN_CLOCK_READS = 1024;

    /** The objects that a run may hold without a turn. */
    public static final int SMALL = 5_000;

    private final Turn turn = new Turn();
    private final Settings settings;
    private final Setting<Integer> time;
    private final long started;
    private final int mostObjects;
    private long objects;
    private long loaded;
    private @Nullable QueryException refusal;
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
        if (objects + loaded + more > SMALL) {
            awaitTurn();
        }
    }

    /** For work that takes much of the heap, whatever its objects. */
    public void awaitTurn() {
        // The last third of its time is left for the work itself.
        if (!turn.isHeld()
                && !turn.await(TimeUnit.SECONDS.toNanos(settings.get(time)) / 3 * 2 - (System.nanoTime() - started))) {
            throw remember(new QueryException(
                    Fault.Code.TIMEOUT,
                    "",
                    "Other large answers are being made, and this one could not be within " + settings.get(time)
                            + " s (" + time.name() + "). Ask for less at once, or try again later."));
        }
    }

    /**
     * Reads rows, of which there may be many more than a run may hold without a turn. If none is free, it reads that many
     * and, only if there are more, waits and reads again.
     *
     * @param read takes the most that it may give
     */
    public <T> List<T> read(long most, LongFunction<List<T>> read) {
        if (most <= SMALL || turn.isHeld()) {
            return read.apply(most);
        }
        boolean free = turn.await(0);
        List<T> rows = read.apply(free ? most : SMALL + 1);
        if (rows.size() <= SMALL) {
            endTurnIfSmall(rows.size());
        } else if (!free) {

            awaitTurn();
            return read.apply(most);
        }
        return rows;
    }

    private void endTurnIfSmall(long more) {
        if (objects + loaded + more <= SMALL) {
            turn.end();
        }
    }

    /** How many more rows may be loaded that the answer does not show, as those are that a getter reads. */
    public long loadable() {
        return mostObjects - loaded;
    }

    /** Counts such rows. */
    public void load(long rows) {
        loaded += rows;
        if (loaded > mostObjects) {
            overdrawn = true;
            throw remember(settings.exceeded(Setting.MAX_OBJECTS, "fields", "objects read for the answer"));
        }
        require(0);
    }

    /** A getter may catch what its lazy load throws, and answer with less than the truth. */
    private QueryException remember(QueryException fault) {
        refusal = fault;
        return fault;
    }

    /** Throws what it has refused, if anything. */
    public void confirm() {
        if (refusal != null) {
            throw refusal;
        }
    }

    public void end() {
        turn.end();
    }

    /** Marks a small piece of work, and now and then looks at the clock. */
    public void step() {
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
        return remember(new QueryException(
                Fault.Code.TIMEOUT,
                "",
                "This took longer than " + settings.get(limit) + " s (" + limit.name() + "). Ask for less at once."));
    }
}
