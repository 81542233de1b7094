package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.load;
import static java.util.Objects.requireNonNull;

import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.SessionState;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A unit of work of EclipseLink's. The lazy attributes of an entity keep it, also after it has been released. Those of a read-only entity keep the session above it, which is never open to the library. */
public record EclipseLinkSession(Object work) implements ProviderSession {

    private static final String WORK = "internal.sessions.RepeatableWriteUnitOfWork";
    private static final String MANAGER = "internal.jpa.EntityManagerImpl";
    private static final String CONTEXT = "extendedPersistenceContext";
    private static final Pattern SHARED =
            Pattern.compile(".*(ServerSession|ClientSession|DatabaseSessionImpl|SessionBroker)");
    private static final Pattern HINT = Pattern.compile(
            "jakarta\\.persistence\\.(query|lock|cache)\\..*|eclipselink\\.(persistence-context|transaction)\\..*");

    /** The properties of an entity manager, which hold its tenant and the parameters of its additional criteria. */
    record State(EntityManagerFactory factory, Map<Object, Object> properties) implements SessionState {

        @Override
        public boolean isBlank() {
            return properties.keySet().stream()
                    .allMatch(key -> HINT.matcher(key.toString()).matches());
        }

        /** A query that lacks a property fails by itself. */
        @Override
        public boolean isComplete() {
            return !isBlank();
        }

        @Override
        public boolean isPortable() {
            return true;
        }

        @Override
        public @Nullable SessionState and(SessionState other) {
            Map<Object, Object> theirs = new HashMap<>(((State) other).properties);
            theirs.keySet().removeIf(key -> HINT.matcher(key.toString()).matches());
            Map<Object, Object> both = SessionState.union(properties, theirs);
            return both == null ? null : new State(factory, both);
        }

        @Override
        public Loan open() {
            return Loan.own(factory.createEntityManager(properties))
                    .lend(lender -> of(lender, factory).beside(this));
        }
    }

    static EclipseLinkSession of(EntityManager manager, EntityManagerFactory factory) {
        return new EclipseLinkSession(manager.unwrap(load(factory.getCriteriaBuilder(), "sessions.UnitOfWork")));
    }

    static @Nullable ProviderSession ifWork(Object session) {
        return session.getClass().getName().endsWith(WORK) ? new EclipseLinkSession(session) : null;
    }

    public static @Nullable ProviderSession behind(Object value) {
        String type = value.getClass().getName();
        if (!type.startsWith(EclipseLinkCalls.PACKAGE)) {
            return null;
        }
        if (type.endsWith(WORK) || SHARED.matcher(type).matches()) {
            return new EclipseLinkSession(value);
        }
        Object inner = call(value, type.contains(".indirection.Indirect") ? "getValueHolder" : "getSession");
        return inner == null ? null : behind(inner);
    }

    @Override
    public Object identity() {
        return work;
    }

    @Override
    public Optional<EntityManagerFactory> factory(List<Vendor> known) {
        Object server = work;
        for (Object parent = work; parent != null; parent = call(parent, "getParent")) {
            server = parent;
        }
        for (Vendor vendor : known) {
            if (vendor instanceof EclipseLinkVendor own && own.server() == server) {
                return Optional.of(vendor.factory());
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean isOpen() {
        return ifWork(work) != null && is(work, "isActive");
    }

    @Override
    public boolean inTransaction() {
        return is(work, "isSynchronized")
                || is(work, "isInTransaction")
                || Boolean.FALSE.equals(EclipseLinkCalls.read(work, WORK, "shouldTerminateTransaction"));
    }

    /** Fails as its entity manager's own flush would. */
    @Override
    public void flush() {
        try {
            call(work, "writeChanges");
        } catch (PersistenceException e) {
            Throwable cause = requireNonNull(e.getCause());
            if (load(work, "exceptions.OptimisticLockException").isInstance(cause)) {
                throw new OptimisticLockException(cause);
            }
            throw cause instanceof RuntimeException own
                            && !load(work, "exceptions.EclipseLinkException").isInstance(own)
                    ? own
                    : new PersistenceException(cause);
        }
    }

    @Override
    public SessionState state(EntityManagerFactory factory) {
        return new State(factory, properties());
    }

    @Override
    public Map<String, Integer> fingerprint() {
        Map<String, Integer> hashes = new HashMap<>();
        properties().forEach((name, value) -> hashes.put(name.toString(), Objects.hashCode(value)));
        hashes.keySet().removeIf(HINT.asMatchPredicate());
        return hashes;
    }

    private Map<Object, Object> properties() {
        Map<Object, Object> properties = new HashMap<>();
        if (ifWork(work) == null) {
            return properties;
        }
        Object client = get(work, "getParent");
        if (call(client, "getParent") != null) {
            properties.putAll((Map<?, ?>) get(client, "getProperties"));
        }
        properties.putAll((Map<?, ?>) get(work, "getProperties"));
        return properties;
    }

    /**
     * A second unit of work on the same client session, behind an entity manager that is there only to make queries.
     * It is never committed, and never released, which would end the transaction.
     */
    @Override
    public Loan beside(SessionState state) {
        Object second = second();
        // As if it had written: it then neither takes from the shared cache, which knows no tenant's criteria, nor adds
        // to it.
        invoke(second, "setWasTransactionBegunPrematurely", List.of(boolean.class), true);
        invoke(second, "setWasNonObjectLevelModifyQueryExecuted", List.of(boolean.class), true);
        invoke(second, "setFlushClearCache", List.of(String.class), "Drop");
        invoke(second, "setShouldCascadeCloneToJoinedRelationship", List.of(boolean.class), true);
        invoke(second, "setProperties", List.of(Map.class), new HashMap<>(((State) state).properties()));
        EntityManager manager = ((State) state).factory().createEntityManager();
        manager.setFlushMode(FlushModeType.COMMIT);
        Object real = manager.unwrap(load(work, MANAGER));
        Object before = EclipseLinkCalls.read(real, MANAGER, CONTEXT);
        EclipseLinkCalls.write(real, MANAGER, CONTEXT, second);
        EclipseLinkWatch calls = new EclipseLinkWatch();
        return new Loan(
                manager,
                () -> {
                    calls.stop();
                    EclipseLinkCalls.write(real, MANAGER, CONTEXT, before);
                    manager.close();
                },
                watch -> {
                    calls.start(watch);
                    new EclipseLinkEvents(second).tellResults(watch);
                });
    }

    /** Outside a transaction of the database's, each statement takes a connection from the pool. */
    @Override
    public Loan pinned(SessionState state) {
        Object client = get(work, "getParent");
        if (is(client, "isInTransaction") || is(work, "isSynchronized")) {
            return beside(state);
        }
        Loan loan = beside(state);
        return loan.lend(manager -> {
            call(client, "beginTransaction");
            return loan.shared().andThen(() -> call(client, "commitTransaction"));
        });
    }

    private Object second() {
        try {
            return load(work, WORK)
                    .getConstructor(load(work, "internal.sessions.AbstractSession"), load(work, "config.ReferenceMode"))
                    .newInstance(get(work, "getParent"), null);
        } catch (ReflectiveOperationException e) {
            throw EclipseLinkCalls.unsupported(e);
        }
    }

    /** Whether this very instance is in the cache of a session above it. */
    boolean isKeptAbove(Object entity) {
        return Stream.iterate(
                        call(work, "getParent"),
                        Objects::nonNull,
                        session -> call(requireNonNull(session), "getParent"))
                .anyMatch(session -> new EclipseLinkSession(requireNonNull(session)).twin(entity) == entity);
    }

    @Override
    public @Nullable Object twin(Object entity) {
        return invoke(
                get(get(work, "getIdentityMapAccessorInstance"), "getIdentityMapManager"),
                "getFromIdentityMap",
                List.of(Object.class),
                entity);
    }
}
