package io.queryspec.jpa.internal.execute;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.Window;
import io.queryspec.internal.engine.Trace;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Regex;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.settings.Setting;
import io.queryspec.jpa.internal.advice.IndexAdvisor;
import io.queryspec.jpa.internal.advice.ListPlanner;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.column.Precision;
import io.queryspec.jpa.internal.sql.RootRestriction;
import io.queryspec.jpa.internal.sql.TranslationCache;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.jpa.internal.vendor.SqlFailure;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs statements on one entity manager, within a run's budget of time. */
public final class Executor {

    /** SQL Server takes 2,100. */
    private static final int MOST_PARAMETERS = 2_000;

    private static final int MOST_COMPOSITE_KEYS = 128;
    private static final int FEWEST_KEYS = 16;
    /** In the nodes of a translation: from here on, PostgreSQL may spend longer compiling a statement than running it. */
    private static final int INTRICATE = 120;

    /** In nodes and values: from here on, a provider and an embedded database take megabytes to translate it. */
    private static final int HEAVY = 1_500;

    /** 200 searches through two lists each, or 33 through four. PostgreSQL's planner takes up to half a gigabyte for that. */
    private static final int MOST_PLANNING = 1_000;

    /**
     * The entity manager that statements run on.
     *
     * @param flushing {@code COMMIT} once it has no pending changes that they should see
     * @param pinned one that sees the same, and keeps to one connection
     */
    public record Seat(EntityManager manager, FlushModeType flushing, Supplier<Loan> pinned) {}

    private final Seat seat;
    private final TranslationCache translations;
    private final Run run;
    private boolean running;
    private @Nullable IndexAdvisor advisor;

    public Executor(Seat seat, TranslationCache translations, Run run) {
        this.seat = seat;
        this.translations = translations;
        this.run = run;
    }

    public Vendor vendor() {
        return met().vendor();
    }

    /** The translations, once it is known which database they are for. */
    private TranslationCache met() {
        asking(() -> translations.vendor().meeting(seat.manager()));
        return translations;
    }

    private ColumnFacts facts() {
        return new ColumnFacts(vendor(), seat.manager());
    }

    /** How the column that an operand ends in is finer than its type; empty if it is not. */
    public Optional<Precision> precision(ObjectType entity, Operand operand) {
        return askingFacts(facts -> facts.precision(entity, operand));
    }

    /** See {@link ListPlanner#lateral}. */
    public Optional<Statement.Arrangement.Lateral> lateral(Statement statement, Window window) {
        return askingFacts(facts -> new ListPlanner(facts).lateral(statement, window));
    }

    /** See {@link ColumnFacts#isGroupable}. */
    public boolean isGroupable(AttributePath column) {
        return askingFacts(facts -> facts.isGroupable(column));
    }

    private <T> T askingFacts(Function<ColumnFacts, T> question) {
        ColumnFacts facts = facts();
        return asking(() -> question.apply(facts));
    }

    /** The first question about a database or a table takes a connection, and fails as a statement would. */
    private <T> T asking(Supplier<T> question) {
        try {
            return question.get();
        } catch (RuntimeException e) {
            throw Failures.of(e, run.budget().statementSeconds(), run);
        }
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
                        - met().countValues(statement)
                        - 5 * met().countValues(statement.filtered(Filter.TRUE)))
                / width;
        int size = room >= Statement.LONGEST_LIST && width == 1
                ? Statement.LONGEST_LIST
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
        return run.budget()
                .read(
                        most,
                        rows -> execute(statement, restrictions, true, query -> {
                            if (skip > 0) {
                                query.setFirstResult(skip);
                            }
                            // EclipseLink adds the two in an int.
                            query.setMaxResults((int) Math.min(rows, Integer.MAX_VALUE - skip));
                        }));
    }

    /** Whether one of its statements is under way. */
    public boolean isRunning() {
        return running;
    }

    public List<Object[]> execute(
            Statement statement, List<RootRestriction> restrictions, Consumer<TypedQuery<?>> preparation) {
        return execute(statement, restrictions, false, preparation);
    }

    /** {@code limited} is whether the preparation sets a most number of rows. */
    private List<Object[]> execute(
            Statement given, List<RootRestriction> restrictions, boolean limited, Consumer<TypedQuery<?>> preparation) {
        Statement statement = sifted(given);
        if (statement.arrangement() instanceof Statement.Arrangement.Grouped groups
                && groups.filter().equals(Filter.FALSE)) {
            return List.of();
        }
        try {
            return attempt(statement, restrictions, limited, preparation);
        } catch (PatternGivenUp e) {
            return attempt(
                    new RegexSieve(this, run.budget(), regex -> true).apply(statement),
                    restrictions,
                    limited,
                    preparation);
        }
    }

    private Statement sifted(Statement statement) {
        Dialect dialect = vendor().dialect();
        try {
            return new RegexSieve(this, run.budget(), RegexSieve.unsafe(RegexSieve.searches(statement), dialect))
                    .apply(statement);
        } catch (QueryException e) {
            // With too many values to sift, PostgreSQL may try. Unlike H2, it obeys the timeout.
            if (dialect == Dialect.POSTGRESQL && e.code() == Fault.Code.LIMIT_EXCEEDED) {
                return statement;
            }
            throw e;
        }
    }

    /** MariaDB has given up on a pattern for some row, and has counted that as no match. */
    private static final class PatternGivenUp extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private List<Object[]> attempt(
            Statement statement,
            List<RootRestriction> restrictions,
            boolean limited,
            Consumer<TypedQuery<?>> preparation) {
        int seconds = run.budget().statementSeconds();
        running = true;
        try {
            TranslationCache.Ready ready = translations.translate(
                    statement, restrictions, limited, run.plan().settings(), facts());
            if (vendor().dialect() == Dialect.POSTGRESQL && ready.planning() > MOST_PLANNING) {
                throw Failures.tooLarge();
            }
            if (ready.nodes() + ready.values() > HEAVY) {
                run.budget().awaitTurn();
                seconds = run.budget().statementSeconds();
            }
            int millis = (int) Math.min(Integer.MAX_VALUE, TimeUnit.SECONDS.toMillis(seconds));
            Function<EntityManager, TypedQuery<?>> prepared = manager -> {
                TypedQuery<?> query = ready.query().on(manager, millis);
                preparation.accept(query);
                return seat.flushing() == FlushModeType.COMMIT ? query.setFlushMode(FlushModeType.COMMIT) : query;
            };
            Trace trace = run.trace();
            if (trace != null && trace.wantsText()) {
                trace.lacked(advisor().lacked(statement, limited));
            }
            long started = System.nanoTime();
            List<Object[]> rows = send(statement, ready, prepared.andThen(query -> tuples(query.getResultList())));
            if (trace != null) {
                long nanos = System.nanoTime() - started;
                trace.add(new Trace.Statement(
                        trace.wantsText() ? vendor().sqlOf(prepared, seat.manager()) : "", rows.size(), nanos));
            }
            return rows;
        } catch (RootRestriction.Failure e) {
            throw e.own();
        } catch (QueryException | PatternGivenUp e) {
            throw e;
        } catch (RuntimeException e) {
            throw SqlFailure.isOfWrite(e) ? e : Failures.of(e, seconds, run);
        } catch (StackOverflowError e) {
            throw Failures.of(e, seconds, run);
        } finally {
            running = false;
        }
    }

    private IndexAdvisor advisor() {
        if (advisor == null) {
            advisor = new IndexAdvisor(facts(), run.plan().settings().get(Setting.TEXT_SEARCH));
        }
        return advisor;
    }

    private List<Object[]> send(
            Statement statement, TranslationCache.Ready ready, Function<EntityManager, List<Object[]>> query) {
        Dialect dialect = vendor().dialect();
        boolean compiled = dialect == Dialect.POSTGRESQL && ready.nodes() > INTRICATE;
        boolean mayGiveUp = dialect == Dialect.MARIADB
                && RegexSieve.has(
                        RegexSieve.searches(statement), regex -> regex.backtracking() != Regex.Backtracking.SLIGHT);
        if (!compiled && !mayGiveUp) {
            return query.apply(seat.manager());
        }
        try (Loan loan = seat.pinned().get()) {
            PinnedConnection connection = new PinnedConnection(vendor(), loan.manager());
            List<Object[]> rows = compiled ? connection.withoutJit(query) : query.apply(loan.manager());
            if (mayGiveUp && connection.hasWarned()) {
                throw new PatternGivenUp();
            }
            return rows;
        }
    }

    /** An entity comes without an array, and on EclipseLink so does a lone column. */
    @SuppressWarnings("unchecked") // checked on the first row
    private static List<Object[]> tuples(List<?> rows) {
        return rows.isEmpty() || rows.get(0) instanceof Object[]
                ? (List<Object[]>) rows
                : rows.stream().map(value -> new Object[] {value}).toList();
    }
}
