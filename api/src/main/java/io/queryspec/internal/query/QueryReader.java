package io.queryspec.internal.query;

import io.queryspec.QueryException;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.raw.QueryBody;
import io.queryspec.internal.syntax.QueryParser;
import io.queryspec.internal.syntax.QueryTree;
import io.queryspec.internal.syntax.Shorthands;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Query} of a request's text. */
public final class QueryReader {
    private QueryReader() {}

    /**
     * Parses a request and, if its target is declared, checks it.
     *
     * @throws QueryException with the faults of both
     */
    public static Query read(
            String queryString, @Nullable QueryBody body, Exchange exchange, @Nullable Target declared) {
        RequestPolicy policy = exchange.policy();
        Faults faults = new Faults();
        QueryParser parser = new QueryParser(policy.settings(), faults, policy.notices());
        if (body != null) {
            parser.body(body);
        }
        QueryTree written = parser.queryString(queryString).tree();
        Shorthands shorthands = parser.shorthands();
        Target inMemory = declared == null ? null : declared.inMemory();
        // An old client of an existing API may always have sent a page, to whatever effect.
        boolean asksNothing =
                written.equals(QueryTree.EMPTY) && (shorthands.isEmpty() || (body == null && !shorthands.areNamed()));
        if (policy.settings().isExisting() && asksNothing) {
            faults.throwIfAny();
            return new Query(
                    QueryTree.EMPTY, exchange.with(policy.with(policy.settings().unasked())), inMemory);
        }
        Query query = shorthands.isEmpty()
                ? new Query(written, exchange, inMemory)
                : paged(new Unpaged(shorthands.belowRoot(written, faults), shorthands), exchange, inMemory, faults);
        if (declared != null) {
            faults.attempt(() -> check(query, declared));
        }
        faults.throwIfAny();
        return query;
    }

    private static Query paged(Unpaged unpaged, Exchange exchange, @Nullable Target declared, Faults faults) {
        if (declared != null && declared.form() == Target.Form.ONE && declared.type() != Object.class) {
            unpaged.shorthands().rootIsNoList();
            return new Query(unpaged.tree(), exchange, declared);
        }
        return new Query(unpaged.shorthands().atRoot(unpaged.tree(), faults), exchange, declared, unpaged);
    }

    /** A method may answer with views from memory too. Where only those would do, {@code JpaQuery} finds the fault again. */
    private static void check(Query query, Target target) {
        try {
            query.checked(target);
        } catch (QueryException e) {
            if (target.entity() == null || !fits(query, target.inMemory())) {
                throw e;
            }
        }
    }

    private static boolean fits(Query query, Target target) {
        try {
            query.checked(target);
            return true;
        } catch (QueryException e) {
            return false;
        }
    }
}
