package io.queryspec.jpa.internal.hibernate;

import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.jpa.internal.vendor.SessionState;
import java.sql.Connection;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.hibernate.SessionBuilder;
import org.hibernate.SessionFactory;
import org.hibernate.engine.spi.FilterDefinition;
import org.hibernate.engine.spi.LoadQueryInfluencers;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.internal.FilterImpl;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.jspecify.annotations.Nullable;

/**
 * The tenant and the filters of a Hibernate session. Making a session builder asks the application for the current
 * tenant, which it may have forgotten by the time that one is needed, so the builder is made here and kept.
 */
final class HibernateState implements SessionState {

    /** When it was taken. What a resolver gives later, perhaps on another thread, says nothing of a load. */
    enum Taken {
        AT_LOAD,
        LATER
    }

    private final SessionImplementor source;
    private final Taken taken;
    private final @Nullable Object tenant;
    private final StatementInspector inspector;

    /** By name, the arguments that the application has set. */
    private final Map<String, Map<String, Object>> given;

    /** The same, with those that the filters' resolvers gave. */
    private final Map<String, Map<String, Object>> filters;

    private final Supplier<SessionBuilder> builder;

    private HibernateState(
            SessionImplementor source,
            Taken taken,
            Map<String, Map<String, Object>> given,
            Map<String, Map<String, Object>> filters,
            Supplier<SessionBuilder> builder) {
        this.source = source;
        this.taken = taken;
        this.tenant = HibernateVersion.TYPES_TENANTS ? source.getTenantIdentifierValue() : source.getTenantIdentifier();
        this.inspector = source.getJdbcSessionContext().getStatementInspector();
        this.given = given;
        this.filters = filters;
        this.builder = builder;
    }

    /** That of a session as the factory opens it. */
    static Loan plain(SessionFactory factory) {
        return Loan.own(factory.openSession())
                .lend(lender -> of((SessionImplementor) lender, Taken.LATER).beside((SessionImplementor) lender));
    }

    static HibernateState of(SessionImplementor session, Taken taken) {
        Map<String, Map<String, Object>> given = arguments(session);
        return new HibernateState(
                session, taken, given, resolved(given, session), early(() -> builder(session.getFactory())));
    }

    private static Map<String, Map<String, Object>> resolved(
            Map<String, Map<String, Object>> given, SessionImplementor session) {
        Map<String, Map<String, Object>> filters = new HashMap<>();
        given.forEach((name, own) -> {
            Map<String, Object> arguments = new HashMap<>(own);
            FilterDefinition definition = session.getFactory().getFilterDefinition(name);
            for (String parameter : definition.getParameterNames()) {
                Supplier<?> resolver =
                        HibernateVersion.RESOLVES_PARAMETERS ? definition.getParameterResolver(parameter) : null;
                if (resolver != null && !arguments.containsKey(parameter)) {
                    arguments.put(parameter, resolver.get());
                }
            }
            filters.put(name, arguments);
        });
        return filters;
    }

    @Override
    public SessionState resolvedAnew() {
        return given.equals(filters)
                ? this
                : new HibernateState(source, taken, given, atOwnTime(resolved(given, source)), builder);
    }

    /** A resolver that reads the clock never gives the same twice. Its first reading serves the whole answer. */
    private Map<String, Map<String, Object>> atOwnTime(Map<String, Map<String, Object>> other) {
        Map<String, Map<String, Object>> same = new HashMap<>();
        other.forEach((name, theirs) -> {
            Map<String, Object> arguments = new HashMap<>(theirs);
            filters.getOrDefault(name, Map.of()).forEach((parameter, value) -> {
                boolean time = value instanceof TemporalAccessor || value instanceof Date || value instanceof Calendar;
                if (time && !given.getOrDefault(name, Map.of()).containsKey(parameter)) {
                    arguments.put(parameter, value);
                }
            });
            same.put(name, arguments);
        });
        return same;
    }

    /** The implementor's own method returns another type in Hibernate 7, so this goes through the API's. */
    static SessionBuilder builder(SessionFactory factory) {
        return factory.withOptions();
    }

    private static Supplier<SessionBuilder> early(Supplier<SessionBuilder> maker) {
        try {
            SessionBuilder builder = maker.get();
            return () -> builder;
        } catch (RuntimeException withoutTenant) {
            return maker;
        }
    }

    private static Map<String, Map<String, Object>> arguments(SessionImplementor session) {
        LoadQueryInfluencers influencers = session.getLoadQueryInfluencers();
        Map<String, Map<String, Object>> filters = new HashMap<>();
        for (String name : influencers.getEnabledFilterNames()) {
            Map<String, Object> arguments =
                    new HashMap<>(((FilterImpl) influencers.getEnabledFilter(name)).getParameters());
            // The application may go on to use its list for something else.
            arguments.replaceAll(
                    (parameter, value) -> value instanceof Collection<?> list ? new ArrayList<>(list) : value);
            filters.put(name, arguments);
        }
        return filters;
    }

    boolean isKeptBy(SessionImplementor session) {
        return arguments(session).entrySet().containsAll(given.entrySet());
    }

    boolean isThatOf(SessionImplementor session) {
        return session == source && given.equals(arguments(session));
    }

    @Override
    public boolean isBlank() {
        return tenant == null && filters.isEmpty();
    }

    @Override
    public boolean isComplete() {
        return filters.keySet().containsAll(source.getFactory().getDefinedFilterNames());
    }

    /** An inspector of the application's may rewrite the SQL for the thread's tenant. */
    @Override
    public boolean isPortable() {
        return (inspector == null || inspector.getClass().getName().startsWith("org.hibernate.")) && !asksResolver();
    }

    /** Hibernate does for an argument that is null. */
    @Override
    public boolean asksResolver() {
        return filters.values().stream().anyMatch(arguments -> arguments.containsValue(null));
    }

    @Override
    public @Nullable SessionState and(SessionState state) {
        HibernateState other = (HibernateState) state;
        Map<String, Map<String, Object>> theirs = atOwnTime(other.filters);
        if (other.source == source && other.taken == Taken.LATER) {
            theirs.keySet()
                    .removeIf(name -> given.containsKey(name) && given.get(name).equals(other.given.get(name)));
            if (theirs.keySet().stream().anyMatch(other::isResolved)) {
                return null;
            }
        }
        Map<String, Map<String, Object>> both = SessionState.union(filters, theirs);
        if (both == null || !Objects.equals(tenant, other.tenant)) {
            return null;
        }
        return both.equals(filters) ? this : new HibernateState(source, taken, given, both, builder);
    }

    private boolean isResolved(String filter) {
        return given.containsKey(filter) && !given.get(filter).equals(filters.get(filter));
    }

    @Override
    public Loan open() {
        return Loan.own(on(null)).lend(lender -> beside((SessionImplementor) lender));
    }

    /** The lender keeps its connection until it next runs a statement of its own, or the loan ends. */
    Loan beside(SessionImplementor lender) {
        WatchedConnection lent = new WatchedConnection(
                () -> lender.getJdbcCoordinator().getLogicalConnection().getPhysicalConnection());
        Runnable release = () -> {
            lender.getJdbcCoordinator().afterStatementExecution();
            lender.afterOperation(true);
        };
        try {
            Session session = on(lent.connection());
            return new Loan(session, Loan.own(session).giveBack(), watch -> {
                        lent.watch(watch);
                        HibernateSession.WATCHED.put(session, watch);
                    })
                    .andThen(() -> HibernateSession.WATCHED.remove(session))
                    .andThen(release);
        } catch (RuntimeException e) {
            release.run();
            throw e;
        }
    }

    /** A session whose statements go to another inspector, and which joins no transaction. */
    Session inspected(StatementInspector other) {
        return session(
                options -> options.connection(null).autoJoinTransactions(false).statementInspector(other));
    }

    /** Without a connection, it takes its own and joins a JTA transaction. */
    private Session on(@Nullable Connection connection) {
        return session(options -> options.connection(connection)
                .autoJoinTransactions(connection == null)
                .statementInspector(inspector));
    }

    private Session session(UnaryOperator<SessionBuilder> own) {
        SessionBuilder options = builder.get();
        Session session;
        synchronized (options) {
            session = own.apply(withTenant(options))
                    .autoClose(false)
                    .interceptor(source.getInterceptor())
                    .flushMode(FlushMode.MANUAL)
                    .openSession();
        }
        session.setDefaultReadOnly(true);
        // The second-level cache knows neither row security nor what is uncommitted.
        session.setCacheMode(CacheMode.IGNORE);
        List.copyOf(((SessionImplementor) session).getLoadQueryInfluencers().getEnabledFilterNames())
                .forEach(session::disableFilter);
        filters.forEach((name, arguments) -> {
            org.hibernate.Filter filter = session.enableFilter(name);
            arguments.forEach((parameter, value) -> {
                if (value instanceof Collection<?> list) {
                    filter.setParameterList(parameter, list);
                } else {
                    filter.setParameter(parameter, value);
                }
            });
        });
        return session;
    }

    @SuppressWarnings("removal") // all that Hibernate 6.2 has
    private SessionBuilder withTenant(SessionBuilder options) {
        return tenant == null
                ? options
                : HibernateVersion.TYPES_TENANTS
                        ? options.tenantIdentifier(tenant)
                        : options.tenantIdentifier((String) tenant);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HibernateState state
                && Objects.equals(tenant, state.tenant)
                && filters.equals(state.filters);
    }

    @Override
    public int hashCode() {
        return Objects.hash(tenant, filters);
    }
}
