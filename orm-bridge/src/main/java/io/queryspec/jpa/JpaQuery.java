package io.queryspec.jpa;

import io.queryspec.Condition;
import io.queryspec.Page;
import io.queryspec.QueryException;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.annotation.DataRoot;
import io.queryspec.annotation.ViewOf;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.query.Query;
import io.queryspec.jpa.internal.JpaRequest;
import io.queryspec.jpa.internal.sql.RootRestriction;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
        /**
         * Called for each statement on the root list. Test a collection with a subquery: a join would repeat rows. An
         * order that it sets does not count: use {@link JpaQuery#defaultSort}. A condition that it sets on the query
         * holds too. Null adds nothing.
         */
        jakarta.persistence.criteria.@Nullable Predicate toPredicate(
                Root<T> root, CriteriaQuery<?> query, CriteriaBuilder builder);
    }

    private final EntityManager em;
    private final Class<T> type;
    private final JpaRequest.Scope scope;

    private JpaQuery(EntityManager em, Class<T> type, JpaRequest.Scope scope) {
        this.em = em;
        this.type = type;
        this.scope = scope;
    }

    /** All objects of an entity. */
    public static <T> JpaQuery<T> of(EntityManager em, Class<T> entity) {
        return new JpaQuery<>(em, entity, JpaRequest.Scope.ALL);
    }

    /** Answers from a root of all data: a type with {@link DataRoot}, each of whose lists is all of one entity. */
    public static <R> Result<R> root(EntityManager em, Class<R> dataRoot, QuerySpec query) {
        return new JpaRequest(em, dataRoot, query, JpaRequest.Scope.ALL).root();
    }

    /** Only those that satisfy a condition too. It may name properties that the caller cannot see. */
    public JpaQuery<T> where(Condition more) {
        return new JpaQuery<>(
                em,
                type,
                new JpaRequest.Scope(
                        scope.condition().and(Conjunction.read(more)), scope.restrictions(), scope.sort()));
    }

    /** Only those that satisfy a Criteria predicate too. */
    @SuppressWarnings("unchecked") // restrictions are applied to roots of this entity alone
    public JpaQuery<T> where(Restriction<T> more) {
        RootRestriction added = RootRestriction.withoutOrder(
                more.getClass(), (root, query, builder) -> more.toPredicate((Root<T>) root, query, builder));
        return new JpaQuery<>(
                em,
                type,
                new JpaRequest.Scope(
                        scope.condition(),
                        Stream.concat(scope.restrictions().stream(), Stream.of(added))
                                .toList(),
                        scope.sort()));
    }

    /**
     * The order of the list where the client asks for none, in place of the entity's {@code @DefaultSort}. It may name
     * properties that the caller cannot see, but then the list has no cursor, which would hold their values.
     *
     * @param sort as a client writes it: {@code -released,title}
     * @throws IllegalArgumentException if it cannot be read
     */
    public JpaQuery<T> defaultSort(String sort) {
        try {
            return new JpaQuery<>(
                    em,
                    type,
                    new JpaRequest.Scope(
                            scope.condition(),
                            scope.restrictions(),
                            Query.of(QuerySpec.builder().sort(sort).build())
                                    .asked("")
                                    .sort()));
        } catch (QueryException e) {
            throw new IllegalArgumentException("The default sort cannot be read: " + e.getMessage(), e);
        }
    }

    /**
     * Answers with a view of the entity in its place: a class with {@link ViewOf}, or one that the setup declares.
     * Conditions and the default sort keep the entity's names.
     */
    public <V> JpaViewQuery<V> as(Class<V> view) {
        return new JpaViewQuery<>(query -> new JpaRequest(em, type, view, query, scope));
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
        return new JpaRequest(em, type, query, scope);
    }
}
