package io.queryspec.jpa.internal.reads;

import io.queryspec.Caller;
import io.queryspec.internal.run.Reads;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.load.JpaDatabase;
import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.unit.UnitRegistry;
import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.SessionState;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TransactionRequiredException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides where each read of one request runs. In this order: on the application's entity manager while it is open, on
 * one that the application supplies, on one with the state that was noted, or nowhere.
 */
public final class RequestReads implements Reads {

    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private final UnitRegistry units;
    private final RequestThread thread;
    private final Sightings sightings;
    private final Map<Supply, Supplier<Loan>> supplied = new LinkedHashMap<>();
    private final RequestBeans beans;

    public RequestReads(UnitRegistry units, List<Supply> supplies, Caller caller, RequestThread thread) {
        this.units = units;
        this.thread = thread;
        this.sightings = Sightings.ofRequest(thread);
        sightings.resolveAnew();
        this.beans = new RequestBeans(units, thread);
        for (Supply supply : supplies) {
            try {
                supplied.put(supply, supply.forRequest(caller));
            } catch (RuntimeException e) {
                // Only a request that needs it fails.
                supplied.put(supply, () -> {
                    throw e;
                });
            }
        }
    }

    UnitRegistry units() {
        return units;
    }

    RequestThread thread() {
        return thread;
    }

    public Unit unit(EntityManager em) {
        return units.of(em.getEntityManagerFactory());
    }

    /**
     * The application's own entity manager, for statements. Its pending changes are written here, once, so that a
     * failure of theirs reaches the application as it is.
     */
    public Executor.Seat on(EntityManager em, Unit unit) {
        // A GET gets no flush but the one that the provider gives any query.
        if (!thread.mayFlush() || !em.isJoinedToTransaction()) {
            return seat(em, unit, FlushModeType.AUTO);
        }
        try {
            if (em.getFlushMode() == FlushModeType.AUTO) {
                em.flush();
            }
        } catch (TransactionRequiredException markedForRollback) {
            LOG.log(System.Logger.Level.TRACE, "The transaction takes no more changes");
        }
        return seat(em, unit, FlushModeType.COMMIT);
    }

    /** Whether the commit of a GET would write what a getter changes in this entity manager, or what only looks changed. */
    public boolean wouldWriteInGet(EntityManager em) {
        return !thread.mayFlush() && em.isJoinedToTransaction();
    }

    private Executor.Seat seat(EntityManager em, Unit unit, FlushModeType flushing) {
        return new Executor.Seat(
                em,
                flushing,
                () -> sightings.unnoted(() -> {
                    ProviderSession session = unit.vendor().session(em);
                    return session.pinned(session.state(unit.factory()));
                }));
    }

    /** Reads on an entity manager of the application's. Whole entities are loaded beside it, where they cannot be written. */
    public JpaDatabase database(Executor.Seat seat, Unit unit, Run run) {

        return new JpaDatabase(
                seat,
                unit,
                run,
                () -> {
                    ProviderSession session = unit.vendor().session(seat.manager());
                    return new JpaDatabase.Entities(
                            sightings.unnoted(() -> session.beside(session.state(unit.factory()))), session::twin);
                },
                () -> {});
    }

    /** Notes entities that were loaded on the application's entity manager, whatever thread this is. */
    public void note(List<?> entities, EntityManager em, Unit unit) {
        ProviderSession session = unit.vendor().session(em);
        sightings.note(session.identity(), session);
        entities.forEach(entity -> sightings.note(entity, session));
    }

    /** Where more can be read, after the method, of what its entity manager sees now. Empty if nowhere. */
    public Optional<Function<Run, JpaDatabase>> later(EntityManager em, Unit unit, Class<?> entity) {
        ProviderSession session = unit.vendor().session(em);
        SessionState state = session.state(unit.factory());
        Supplier<Loan> supply = supply(entity);
        if (supply != null) {
            return Optional.of(run -> lent(supply, List.of(state), entity, run));
        }
        // A transaction may have told its connection anything: a role, a schema, a variable.
        if (em.isJoinedToTransaction() || session.inTransaction() || unit.hasRowSecurity(em)) {
            return Optional.empty();
        }
        Optional<?> whereabouts = whereabouts(em, unit);
        return !state.isPortable()
                ? Optional.empty()
                : Optional.of(run -> own(state::open, unit, run, manager -> {
                    // A data source may choose by the thread's tenant, which a response filter has cleared.
                    if (!whereabouts(manager, unit).equals(whereabouts)) {
                        throw Refusal.ELSEWHERE.of(entity);
                    }
                }));
    }

    private static Optional<?> whereabouts(EntityManager em, Unit unit) {
        return unit.vendor()
                .meeting(em)
                .dialect()
                .whereaboutsSql()
                .map(sql -> unit.vendor().ask(em, sql));
    }

    @Override
    public <T> T guarding(Supplier<T> work) {
        return LoadGuard.around(sightings, work);
    }

    @Override
    public Databases databases(Run run) {
        return new RunDatabases(this, run, sightings, beans);
    }

    JpaDatabase reach(Origin origin, Class<?> entity, Run run) {
        Unit unit = origin.unit();
        ProviderSession open = origin.open();
        boolean inTransaction = origin.isInTransaction();
        Consumer<EntityManager> check = manager -> {
            if (!inTransaction && unit.hasRowSecurity(manager)) {
                throw Refusal.ROW_SECURITY.of(entity);
            }
        };
        if (origin.knowledge() instanceof Origin.Known known) {
            if (known.state().asksResolver() && thread.standing() == RequestThread.Standing.FOREIGN) {
                throw Refusal.UNKNOWN_STATE.of(entity);
            }
            if (open != null && inTransaction && thread.mayFlush()) {
                open.flush();
            }
            return own(open == null ? known.state()::open : () -> open.beside(known.state()), unit, run, check);
        }
        if (!origin.serves(entity)) {
            throw (origin.knowledge() == Origin.Unknown.MIXED ? Refusal.MIXED : Refusal.UNKNOWN_STATE).of(entity);
        }
        return own(unit.vendor()::plainSession, unit, run, check);
    }

    private JpaDatabase own(Supplier<Loan> lender, Unit unit, Run run, Consumer<EntityManager> check) {
        Loan loan = sightings.unnoted(lender);
        try {
            check.accept(loan.manager());
        } catch (RuntimeException e) {
            loan.close();
            throw e;
        }
        JpaDatabase.Entities entities = new JpaDatabase.Entities(loan.shared(), entity -> null);
        return new JpaDatabase(
                new Executor.Seat(
                        loan.manager(),
                        FlushModeType.COMMIT,
                        () -> unit.vendor().pin(loan)),
                unit,
                run,
                () -> entities,
                loan::close);
    }

    /** Where what was noted disagrees, none of it can be added, so the application's own must lack nothing. */
    Supplier<Loan> complete(Supplier<Loan> supply, Class<?> entity) {
        return () -> {
            Loan loan = supply.get();
            return loan.lend(manager -> {
                Unit unit = unit(manager);
                if (unit.hasState()
                        && !unit.vendor().session(manager).state(unit.factory()).isComplete()) {
                    throw new IllegalStateException(
                            "This request has read " + entity.getName()
                                    + " with different filter arguments, so the entity manager of its JpaSource must turn on every filter.");
                }
                return loan.shared();
            });
        };
    }

    /** The application's own adds to what has been noted, and replaces none of it. */
    JpaDatabase lent(Supplier<Loan> supply, List<SessionState> noted, Class<?> entity, Run run) {
        Loan loan = sightings.unnoted(supply);
        Unit unit;
        Loan beside;
        try {
            unit = unit(loan.manager());
            if (!unit.manages(entity)) {
                throw new IllegalStateException("The entity manager of a JpaSource does not manage " + entity.getName()
                        + ". Say in JpaSource.serves which entities it is for.");
            }
            ProviderSession session = unit.vendor().session(loan.manager());
            SessionState state = session.state(unit.factory());
            for (SessionState more : noted) {
                state = Optional.ofNullable(more.getClass() == state.getClass() ? state.and(more) : null)
                        .orElseThrow(() -> new IllegalStateException(
                                "The entity manager of a JpaSource has another tenant, or other filter arguments, than those that this request has read "
                                        + entity.getName() + " with."));
            }
            beside = session.beside(state);
        } catch (RuntimeException e) {
            loan.close();
            throw e;
        }
        return own(() -> beside.andThen(loan::close), unit, run, manager -> {});
    }

    @Nullable
    Supplier<Loan> supply(Class<?> entity) {
        return supplied.entrySet().stream()
                .filter(entry -> entry.getKey().serves(entity))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }
}
