package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.load;
import static java.util.Objects.requireNonNull;

import io.queryspec.jpa.internal.vendor.Plans;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.ParameterExpression;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** EclipseLink translates a Criteria query each time. Its own form of one, once prepared, is shared as a named query is. */
final class EclipseLinkPlans extends Plans {

    private final Object server;
    private final boolean sameSql;
    private final Class<?> managerType;
    private final Class<?> queryType;
    private final Class<?> callType;

    /** {@code sameSql} is whether all tenants have the same tables. */
    EclipseLinkPlans(CriteriaBuilder cb, Object server, boolean sameSql) {
        super(cb);
        this.server = server;
        this.sameSql = sameSql;
        this.managerType = load(cb, "jpa.JpaEntityManager");
        this.queryType = load(cb, "queries.DatabaseQuery");
        this.callType = load(cb, "internal.databaseaccess.DatasourceCall");
    }

    /** A node notes what it is compared with, and converts its value for that, so each use has its own. */
    @Override
    public ParameterExpression<?> parameter(Class<?> type, int index, @Nullable ParameterExpression<?> earlier) {
        return cb.parameter(type, "queryspec" + index);
    }

    @Override
    public Plan once(CriteriaQuery<?> query, List<ParameterExpression<?>> parameters) {
        declare(query, parameters);
        return super.once(query, parameters);
    }

    /** By itself it loses sight of those inside a fragment of SQL. */
    private static void declare(CriteriaQuery<?> query, List<ParameterExpression<?>> parameters) {
        parameters.forEach(parameter -> invoke(query, "addParameter", List.of(ParameterExpression.class), parameter));
    }

    @Override
    public boolean canKeep() {
        return sameSql;
    }

    @Override
    public Plan kept(CriteriaQuery<?> query, List<ParameterExpression<?>> parameters, boolean limited) {
        declare(query, parameters);
        Object shared = get(query, "translate");
        if (limited) {
            // The SQL then has parameters for a limit and an offset. This limit holds for a use that sets the greatest.
            invoke(shared, "setMaxRows", List.of(int.class), Integer.MAX_VALUE);
        }
        invoke(
                shared,
                "checkPrepare",
                List.of(load(cb, "internal.sessions.AbstractSession"), load(cb, "internal.sessions.AbstractRecord")),
                server,
                null);
        boolean prepared = is(shared, "isPrepared");
        return (em, timeout) -> {
            TypedQuery<?> made = timed(
                    (TypedQuery<?>)
                            requireNonNull(invoke(em.unwrap(managerType), "createQuery", List.of(queryType), shared)),
                    timeout);
            // Hints and the application's listeners change only this copy. It has the SQL still, but doubts it.
            Object copy = get(made, "getDatabaseQuery");
            invoke(copy, "setIsPrepared", List.of(boolean.class), prepared);
            invoke(copy, "setIsExecutionClone", List.of(boolean.class), true);
            if (prepared) {
                limit(copy, timeout);
            }
            return made;
        };
    }

    /** A timeout goes from a query to its call only as that is prepared. */
    private void limit(Object query, int millis) {
        Object call = get(get(query, "getCall"), "clone");
        invoke(call, "setQueryTimeout", List.of(int.class), millis);
        invoke(call, "setQueryTimeoutUnit", List.of(TimeUnit.class), TimeUnit.MILLISECONDS);
        invoke(get(query, "getQueryMechanism"), "setCall", List.of(callType), call);
    }
}
