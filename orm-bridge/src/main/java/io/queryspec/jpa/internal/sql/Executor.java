package io.queryspec.jpa.internal.sql;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.run.Trace;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs statements on one entity manager, within a run's budget of time. */
public final class Executor {
    private static final System.Logger LOG = System.getLogger("io.queryspec");

    /** SQL Server takes 2,100. */
    private static final int MOST_PARAMETERS = 2_000;

    private static final int MOST_COMPOSITE_KEYS = 128;
    private static final int FEWEST_KEYS = 16;
    private static final Set<String> TIMEOUT_STATES = Set.of("57014", "70100", "HYT00");

    /**
     * The entity manager that statements run on.
     *
     * @param flushing {@code COMMIT} once it has no pending changes that they should see
     */
    public record Seat(EntityManager manager, FlushModeType flushing) {}

    private final Seat seat;
    private final Translations translations;
    private final Run run;

    public Executor(Seat seat, Translations translations, Run run) {
        this.seat = seat;
        this.translations = translations;
        this.run = run;
    }

    public Vendor vendor() {
        return translations.vendor();
    }

    /** The keys in as few lists as the databases allow beside this statement's own values. */
    public List<List<Object>> chunks(Statement statement, Collection<Object> keys) {
        List<Object> all = List.copyOf(keys);
        if (all.size() <= FEWEST_KEYS) {
            return all.isEmpty() ? List.of() : List.of(all);
        }
        int width = all.get(0) instanceof List<?> parts ? parts.size() : 1;
        // The values of an order are bound once for each time that it is written.
        int room = (MOST_PARAMETERS
                        - translations.countValues(statement)
                        - 5 * translations.countValues(statement.filtered(Filter.TRUE)))
                / width;
        int size = room >= Lifting.LONGEST_LIST && width == 1
                ? Lifting.LONGEST_LIST
                : Integer.highestOneBit(Math.max(FEWEST_KEYS, width == 1 ? room : Math.min(room, MOST_COMPOSITE_KEYS)));
        return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
                .toList();
    }

    /** All rows of a statement for these owners. */
    public List<Object[]> rows(Statement statement, Collection<Object> owners, Consumer<TypedQuery<?>> hints) {
        List<Object[]> rows = new ArrayList<>();
        for (List<Object> chunk : chunks(statement, owners)) {
            rows.addAll(execute(statement.ownedBy(chunk), List.of(), hints));
        }
        return rows;
    }

    public List<Object[]> rows(Statement statement, Collection<Object> owners) {
        return rows(statement, owners, query -> {});
    }

    /** At most {@code most} rows, after the first {@code skip}. */
    public List<Object[]> page(Statement statement, List<RootRestriction> restrictions, int skip, long most) {
        return execute(statement, restrictions, query -> {
            if (skip > 0) {
                query.setFirstResult(skip);
            }
            // EclipseLink adds the two in an int.
            query.setMaxResults((int) Math.min(most, Integer.MAX_VALUE - skip));
        });
    }

    public List<Object[]> execute(
            Statement given, List<RootRestriction> restrictions, Consumer<TypedQuery<?>> preparation) {
        Statement statement =
                vendor().dialect() == Dialect.H2 ? new RegexSieve(this, run.budget()).apply(given) : given;
        int seconds = run.budget().statementSeconds();
        long started = System.nanoTime();
        try {
            Function<EntityManager, TypedQuery<?>> prepared = manager -> {
                TypedQuery<?> query = translations.query(
                        manager, statement, restrictions, run.plan().settings());
                preparation.accept(query);
                return query;
            };
            TypedQuery<?> query = prepared.apply(seat.manager());
            if (seat.flushing() == FlushModeType.COMMIT) {
                query.setFlushMode(FlushModeType.COMMIT);
            }
            query.setHint("jakarta.persistence.query.timeout", (int)
                    Math.min(Integer.MAX_VALUE, TimeUnit.SECONDS.toMillis(seconds)));
            List<Object[]> rows = tuples(query.getResultList());
            Trace trace = run.trace();
            if (trace != null) {
                long nanos = System.nanoTime() - started;
                trace.add(new Trace.Statement(trace.wantsText() ? vendor().sqlOf(prepared) : "", rows.size(), nanos));
            }
            return rows;
        } catch (RootRestriction.Failure e) {
            throw e.own();
        } catch (QueryException e) {
            throw e;
        } catch (RuntimeException e) {
            throw failure(e, seconds);
        }
    }

    /** An entity comes without an array, and on EclipseLink so does a lone column. */
    @SuppressWarnings("unchecked") // checked on the first row
    private static List<Object[]> tuples(List<?> rows) {
        return rows.isEmpty() || rows.get(0) instanceof Object[]
                ? (List<Object[]>) rows
                : rows.stream().map(value -> new Object[] {value}).toList();
    }

    /** A provider's exception holds SQL, and an application's own mapper might show it. */
    private QueryException failure(RuntimeException e, int seconds) {
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof QueryTimeoutException
                    || cause instanceof java.sql.SQLTimeoutException
                    || (cause instanceof java.sql.SQLException sql
                            && sql.getSQLState() != null
                            && TIMEOUT_STATES.contains(sql.getSQLState()))) {
                return run.budget().statementTimeout(seconds);
            }
        }
        LOG.log(System.Logger.Level.ERROR, "A statement failed", e);
        QueryException failure =
                new QueryException(Fault.Code.INTERNAL, "", "The database could not answer. Try again later.");
        failure.initCause(e);
        return failure;
    }
}
