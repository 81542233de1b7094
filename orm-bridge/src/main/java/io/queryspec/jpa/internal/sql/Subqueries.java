package io.queryspec.jpa.internal.sql;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Operand;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the subqueries of one statement. */
final class Subqueries {
    private static final int FREE_TABLES = 16;

    /** A subquery that is tied to the row of the query around it. */
    record Nested(Subquery<Object> query, CriteriaPosition start, Predicate tie) {}

    private final Navigator navigator;
    private final Vendor vendor;
    private final CriteriaBuilder cb;
    private final IdentityHashMap<AbstractQuery<?>, Integer> depths = new IdentityHashMap<>();

    Subqueries(Navigator navigator, Vendor vendor) {
        this.navigator = navigator;
        this.vendor = vendor;
        this.cb = vendor.builder();
    }

    int count() {
        return depths.size();
    }

    /** What they cost a planner that merges each into the one around it: the squares of their depths. */
    int planning() {
        return depths.values().stream().mapToInt(depth -> depth * depth).sum();
    }

    /**
     * Starts a subquery at the same place, with its entity taken as this type. Tying it by key needs neither
     * {@code treat} nor {@code correlate}, which EclipseLink gets wrong without a word.
     */
    @SuppressWarnings("unchecked") // callers select a value of the type that they name
    Nested nest(CriteriaPosition at, ObjectType entity, Class<?> selected) {
        Subquery<Object> query = (Subquery<Object>) at.scope().query().subquery(selected);
        int depth = depths.getOrDefault(at.scope().query(), 0) + 1;
        depths.put(query, depth);
        navigator.restricts(entity);
        CriteriaPosition start = CriteriaPosition.root(query, entity).along(at.path());
        return new Nested(query, start, tie(query, start, at));
    }

    /** Holds where a place inside a subquery and one outside it are in the same entity. */
    private Predicate tie(Subquery<?> query, CriteriaPosition inside, CriteriaPosition at) {
        List<Expression<?>> inner = navigator.key(inside);
        List<Expression<?>> outer = navigator
                .keyParts(at)
                .<Expression<?>>map(part -> new CriteriaPosition(
                                part.scope(), vendor.joins().seenFrom(query, part.from()), part.type(), part.path())
                        .value())
                .toList();
        return navigator.all(IntStream.range(0, inner.size())
                .mapToObj(i -> cb.equal(inner.get(i), outer.get(i)))
                .toList());
    }

    /** Holds where an inner join to the relation that a place is at finds this entity. */
    Predicate contains(CriteriaPosition relation, CriteriaPosition entity) {
        Nested nested = nest(relation, relation.entity(), Object.class);
        return exists(nested, List.of(tie(nested.query(), navigator.enter(nested.start()), entity)));
    }

    /**
     * H2 runs a tied subquery anew for each row, so that lists inside lists multiply; an untied one it runs once. The
     * outermost stays tied, since it may be wanted for a few rows only.
     */
    boolean prefersSets(CriteriaPosition list) {
        return vendor.dialect() == Dialect.H2
                && list.scope().query() instanceof Subquery
                && Operand.key(list.entity()).size() == 1;
    }

    /** The keys of all that satisfy the conditions, with no tie to the query around. */
    @SuppressWarnings("unchecked") // the subquery was made for the key's type
    Subquery<?> keys(Nested nested, List<Predicate> conditions) {
        Subquery<Object> keys = nested.query()
                .select((Expression<Object>) navigator.key(nested.start()).get(0));
        return where(keys, nested, conditions);
    }

    /** Some columns for each owner, of its elements that satisfy the conditions, with no tie to the query around. */
    @SuppressWarnings("unchecked") // the subquery takes its type from what it selects
    Expression<?> perOwner(Nested nested, Expression<?> columns, List<Predicate> conditions) {
        Subquery<Object> groups =
                nested.query().select((Expression<Object>) columns).groupBy(navigator.key(nested.start()));
        return vendor.scalar(where(groups, nested, conditions));
    }

    /**
     * The same condition, kept apart once the statement has many tables. PostgreSQL would make joins of all the subqueries
     * that must hold, and search the orders of those joins for minutes.
     */
    Predicate fenced(Predicate condition) {
        return vendor.dialect() == Dialect.POSTGRESQL && navigator.tables() > FREE_TABLES
                ? cb.isNotNull(flag(condition))
                : condition;
    }

    /** Null unless the condition holds. */
    Expression<?> flag(Predicate condition) {
        return vendor.indexOf(List.of(condition));
    }

    /** Whether a subquery may select a {@link #flag}, which Jakarta Persistence does not promise. */
    boolean testsInSelect() {
        return vendor.dialect() != Dialect.OTHER;
    }

    Predicate exists(Nested nested, List<Predicate> conditions) {
        return cb.exists(select(nested, navigator.key(nested.start()).get(0), conditions));
    }

    Expression<?> scalar(Nested nested, Expression<?> value, List<Predicate> conditions) {
        return vendor.scalar(select(nested, value, conditions));
    }

    @SuppressWarnings("unchecked") // the subquery takes its type from what it selects
    private Subquery<Object> select(Nested nested, Expression<?> value, List<Predicate> conditions) {
        return where(
                nested.query().select((Expression<Object>) value),
                nested,
                Stream.concat(Stream.of(nested.tie()), conditions.stream()).toList());
    }

    private Subquery<Object> where(Subquery<Object> query, Nested nested, List<Predicate> conditions) {
        List<Predicate> all = navigator.gaps().completed(nested.start(), conditions);
        return all.isEmpty() ? query : query.where(navigator.all(all));
    }
}
