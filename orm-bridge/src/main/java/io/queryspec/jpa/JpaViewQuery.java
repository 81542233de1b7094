package io.queryspec.jpa;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jpa.internal.JpaRequest;
import java.util.List;
import java.util.function.Function;

/**
 * A {@link JpaQuery} that answers with a view of its entity. Clients use the view's names, and reach nothing else.
 * Immutable.
 *
 * <pre>{@code
 * return JpaQuery.of(em, Invoice.class).as(InvoiceSummary.class).list(query);
 * }</pre>
 *
 * @param <V> the view
 */
public final class JpaViewQuery<V> {
    private final Function<QuerySpec, JpaRequest> requests;

    JpaViewQuery(Function<QuerySpec, JpaRequest> requests) {
        this.requests = requests;
    }

    /** The page that the query asks for. Where the endpoint allows {@code limit=*}, that answer is streamed. */
    public Result<List<V>> list(QuerySpec query) {
        return requests.apply(query).list();
    }

    /** The view of the entity with this id. One that is missing, or that the caller may not see, is a 404. */
    public Result<V> find(Object id, QuerySpec query) {
        return requests.apply(query).find(id);
    }
}
