package io.queryspec.jpa.support;

import io.queryspec.QuerySpec;
import io.queryspec.internal.engine.Trace;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.jpa.JpaQuery;
import jakarta.persistence.EntityManager;
import java.util.List;

/** What explain tells about a request, without a server. */
public final class Explained {

    private Explained() {}

    /** {@code like} is any query with the setup and the caller that are meant. */
    public static Trace of(EntityManager em, Class<?> entity, QuerySpec like, String queryString) {
        Trace trace = new Trace(Trace.Detail.TEXT);
        Exchange plain = Query.of(like).exchange();
        QuerySpec query = QueryReader.read(
                queryString, null, new Exchange(plain.setup(), plain.policy(), plain.reads(), null, trace), null);
        JpaQuery.of(em, entity).list(query).toJson();
        return trace;
    }

    public static List<String> lackedIndexes(TestUnit unit, Class<?> entity, QuerySpec like, String queryString) {
        return unit.read(em -> of(em, entity, like, queryString)).lackedIndexes();
    }
}
