package io.queryspec.jpa;

import io.queryspec.Condition;
import io.queryspec.Page;
import io.queryspec.QueryException;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.annotation.DataRoot;
import io.queryspec.jpa.internal.JpaRequest;
import io.queryspec.jpa.internal.sql.RootRestriction;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lets the database answer a query. Only the selected columns are read, and the number of statements follows the
 * query's shape, never the number of rows. Immutable.
 *
 * <pre>{@code
 * return JpaQuery.of(em, Album.class).where(Condition.equal("artist", artistId)).list(query);
 * }</pre>
 *
 * <p>The methods that take a query throw {@link QueryException} when it cannot be answered. Let it pass: it becomes the
 * error envelope.
 *
 * @param <T> the entity
 */
public final class JpaQuery<T> {
    /**
     * A condition in Criteria.
     *
     * @param <T> the entity
     */
    @FunctionalInterface
    public interface Restriction<T> {
        /** Called for each statement on the root list. Test a collection with a subquery: a join would repeat rows. */
        jakarta.persistence.criteria.Predicate toPredicate(
                Root<T> root, CriteriaQuery<?> query, CriteriaBuilder builder);
    }

    private final EntityManager em;
    private final Class<T> type;
    private final Condition condition;
    private final List<RootRestriction> restrictions;

    private JpaQuery(EntityManager em, Class<T> type, Condition condition, List<RootRestriction> restrictions) {
        this.em = em;
        this.type = type;
        this.condition = condition;
        this.restrictions = restrictions;
    }

    /** All objects of an entity. */
    public static <T> JpaQuery<T> of(EntityManager em, Class<T> entity) {
        return new JpaQuery<>(em, entity, Condition.always(), List.of());
    }

    /** Answers from a root of all data: a type with {@link DataRoot}, each of whose lists is all of one entity. */
    public static <R> Result<R> root(EntityManager em, Class<R> dataRoot, QuerySpec query) {
        return new JpaRequest(em, dataRoot, query).root();
    }

    /** Only those that satisfy a condition too. It may name properties that the caller cannot see. */
    public JpaQuery<T> where(Condition more) {
        return new JpaQuery<>(em, type, condition.and(more), restrictions);
    }

    /** Only those that satisfy a Criteria predicate too. */
    @SuppressWarnings("unchecked") // restrictions are applied to roots of this entity alone
    public JpaQuery<T> where(Restriction<T> more) {
        RootRestriction added = (root, query, builder) -> more.toPredicate((Root<T>) root, query, builder);
        return new JpaQuery<>(
                em,
                type,
                condition,
                Stream.concat(restrictions.stream(), Stream.of(added)).toList());
    }

    /** The page that the query asks for. Where the endpoint allows {@code limit=*}, that answer is streamed. */
    public Result<List<T>> list(QuerySpec query) {
        return request(query).list();
    }

    /** The object with this id. One that is missing, or that the caller may not see, is a 404. */
    public Result<T> find(Object id, QuerySpec query) {
        return request(query).find(id);
    }

    /**
     * The same page as managed entities, with the selected relations loaded whole. The row rules choose the page; the
     * entities' own properties and relations are unfiltered until the page is returned from a resource method.
     */
    public Page<T> entities(QuerySpec query) {
        return request(query).entities(type);
    }

    /** The entity graph of the query's fields, for a query of your own. It holds no hidden property. */
    public EntityGraph<T> graph(QuerySpec query) {
        return request(query).graph(type);
    }

    private JpaRequest request(QuerySpec query) {
        return new JpaRequest(em, type, query, condition, restrictions);
    }
}
