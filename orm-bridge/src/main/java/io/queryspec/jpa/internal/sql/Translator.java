package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import io.queryspec.SortKey.Direction;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Operand;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.LateralForm;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.BareOr;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates one statement, with its values lifted out, to Criteria. */
final class Translator {
    /** How words are searched for. */
    record TextSearch(@Nullable WordSearch own, String configuration) {}

    /**
     * A query, and its parameters by the index of their values.
     *
     * @param nodes its tables and tests, with a table counted as the several nodes that it is
     * @param planning see {@link Subqueries#planning}
     * @param scans what it was told by {@link ColumnFacts#scans}
     * @param bareOrs the filters under which it must not run
     */
    record Translation(
            CriteriaQuery<?> query,
            Map<Integer, Binding> parameters,
            int nodes,
            int planning,
            Map<AttributePath, Boolean> scans,
            List<BareOr> bareOrs) {}

    /** A parameter, and what is made of a value for it. */
    record Binding(ParameterExpression<?> parameter, UnaryOperator<Object> conversion) {}

    private static final int NODES_OF_A_TABLE = 6;

    private final ColumnFacts facts;
    private final Vendor vendor;
    private final CriteriaBuilder cb;
    private final Navigator navigator;
    private final ComparisonTranslator comparisons;
    private final FilterTranslator filters;
    private final OperandTranslator operands;

    Translator(ColumnFacts facts, TextSearch textSearch) {
        this.facts = facts;
        this.vendor = facts.vendor();
        this.cb = vendor.builder();
        this.navigator = new Navigator(facts);
        this.comparisons = new ComparisonTranslator(vendor, navigator, textSearch);
        this.filters = new FilterTranslator(facts, navigator, comparisons);
        this.operands = filters.operands();
    }

    Translation translate(Statement statement, List<RootRestriction> restrictions) {
        return statement.arrangement() instanceof Statement.Arrangement.Lateral lateral
                        && lateral.form() instanceof LateralForm.FromElements form
                ? fromElements(statement, lateral, form)
                : fromOwner(statement, restrictions);
    }

    /** A lateral join whose inner query has no need of the owner's table. Its first column is the owner's key. */
    private Translation fromElements(
            Statement statement, Statement.Arrangement.Lateral lateral, LateralForm.FromElements form) {
        CriteriaQuery<Object[]> query = cb.createQuery(Object[].class);
        CriteriaPosition subject = CriteriaPosition.root(
                query, requireNonNull(Statement.target(statement.path().get(0))));
        List<Selection<?>> selections = new ArrayList<>();
        selections.add(LateralJoin.openingWithKey(vendor, owners(query, statement), statement.entity()));
        statement.columns().stream()
                .skip(1)
                .forEach(column -> selections.add(column(column, navigator.key(subject), subject)));
        List<Predicate> where = new ArrayList<>(filters.of(statement.filter(), subject));
        where.addAll(navigator.gaps().lackedForSubclasses(subject));
        List<Order> orders = new ArrayList<>(order(statement, subject).orders());
        where.add(LateralJoin.tie(vendor, form, subject.from()));
        Expression<?> reference = form.reference().from(subject.from());
        orders.add(0, form.scan() == Direction.DESCENDING ? cb.desc(reference) : cb.asc(reference));
        return translation(query.multiselect(selections)
                .where(navigator.all(where))
                .orderBy(LateralJoin.closing(
                        vendor, orders, navigator.key(subject).get(0), lateral)));
    }

    private Translation fromOwner(Statement statement, List<RootRestriction> restrictions) {
        // Hints that load relations apply only to a query whose result is the entity itself.
        boolean whole = statement.columns().get(0) instanceof Column.Entity;
        CriteriaQuery<?> query = whole ? cb.createQuery(statement.entity().javaType()) : cb.createQuery(Object[].class);
        CriteriaPosition owner = CriteriaPosition.root(query, statement.entity());
        CriteriaPosition end = owner.along(statement.path());
        CriteriaPosition subject = end.path().isEmpty() || end.last().storage() == OrmMapping.Storage.EMBEDDED
                ? end
                : navigator.enter(end);
        List<Expression<?>> key = navigator.key(owner);

        Supplier<Expression<?>> count = () -> count(statement.entity(), key.get(0));
        GroupTranslator groups = statement.arrangement() instanceof Statement.Arrangement.Grouped grouped
                ? new GroupTranslator(facts, navigator, filters, grouped, subject, count)
                : null;
        List<Selection<?>> selections = new ArrayList<>();
        for (Column column : statement.columns()) {
            selections.add(
                    column instanceof Column.GroupKey part
                            ? requireNonNull(groups).key(part.index())
                            : !(column instanceof Column.Count)
                                    ? column(column, key, subject)
                                    : groups == null ? count.get() : groups.count());
        }
        List<Predicate> where = new ArrayList<>(navigator.gaps().completed(owner, List.of()));
        if (statement.arrangement() instanceof Statement.Arrangement.Lateral lateral) {
            selections.add(0, LateralJoin.opening(vendor, owners(query, statement), lateral.form()));
            where.addAll(LateralJoin.tie(vendor, key));
            if (lateral.form() instanceof LateralForm.Stepwise steps) {
                where.add(LateralJoin.tieToStep(vendor, operands.of(steps.key().operand(), subject)));
            }
        } else if (!statement.owners().isEmpty()) {
            where.add(hasKey(key, statement.owners()));
        }
        if (!statement.mapKeys().isEmpty()) {
            where.add(filters.hasKey(subject, statement.mapKeys()));
        }
        where.addAll(filters.of(statement.filter(), subject));
        try {
            for (RootRestriction restriction : restrictions) {
                Predicate own = restriction.on((Root<?>) owner.from(), query, cb);
                // It may also have set one on the query, which the next where(...) replaces.
                Stream.of(own, query.getRestriction())
                        .filter(Objects::nonNull)
                        .forEach(condition -> where.add(vendor.enclosed(condition)));
            }
        } catch (RuntimeException e) {
            throw new RootRestriction.Failure(e);
        }

        if (groups != null) {
            where.addAll(groups.conditions());
            groups.arrange(
                    query,
                    statement.owners().isEmpty() ? List.of() : key,
                    statement.columns().stream()
                            .<Expression<?>>flatMap(column -> column instanceof Column.Value value
                                    ? Stream.of(navigator
                                            .follow(subject, value.route())
                                            .value())
                                    : Stream.empty())
                            .toList(),
                    statement.order(),
                    selections::add);
        } else if (statement.arrangement() instanceof Statement.Arrangement.Ranked ranked) {
            // EclipseLink selects a list's order column after its value, and would read it as the next one.
            selections.add(0, order(statement, subject).rank(query, () -> key, ranked));
        } else if (statement.arrangement() instanceof Statement.Arrangement.Lateral lateral) {
            query.orderBy(LateralJoin.closing(vendor, order(statement, subject).orders(), key.get(0), lateral));
        } else if (statement.arrangement() instanceof Statement.Arrangement.ByOwner) {
            query.groupBy(key);
        } else if (!statement.order().isEmpty()) {
            query.orderBy(order(statement, subject).orders());
        }
        // Whole entities are picked by their keys, so one too many does no harm unless it is another tenant's.
        if (!whole && !where.isEmpty()) {
            navigator.restricts(statement.entity());
        } else {
            navigator.startsAt(statement.entity());
        }
        (whole ? query : query.multiselect(selections))
                .distinct(statement.arrangement() instanceof Statement.Arrangement.Distinct);
        return translation(where.isEmpty() ? query : query.where(navigator.all(where)));
    }

    private Translation translation(CriteriaQuery<?> query) {
        return new Translation(
                query,
                comparisons.parameters(),
                NODES_OF_A_TABLE * navigator.tables() + 2 * comparisons.tests(),
                navigator.subqueries().planning(),
                operands.totals().scans(),
                navigator.bareOrs());
    }

    /** The keys of a statement's owners, as a table. */
    private Subquery<String> owners(CriteriaQuery<?> query, Statement statement) {
        Subquery<String> keys = query.subquery(String.class);
        CriteriaPosition owner = CriteriaPosition.root(keys, statement.entity());
        return keys.select(LateralJoin.columns(vendor, navigator.key(owner)))
                .where(navigator.all(
                        navigator.gaps().completed(owner, List.of(hasKey(navigator.key(owner), statement.owners())))));
    }

    private OrderTranslator order(Statement statement, CriteriaPosition subject) {
        return new OrderTranslator(
                vendor,
                statement.order(),
                operand -> operands.of(operand, subject),
                operand -> facts.mayBeNull(navigator.attribute(subject), operand));
    }

    private Predicate hasKey(List<Expression<?>> key, List<Object> owners) {
        if (key.size() == 1) {
            return comparisons.in(key.get(0), owners);
        }
        return navigator.any(owners.stream()
                .map(owner -> navigator.all(IntStream.range(0, key.size())
                        .mapToObj(i -> ((List<?>) owner).get(i) instanceof Lifting.Slot part
                                        && part.content() == Lifting.Content.NULL
                                ? cb.isNull(key.get(i))
                                : comparisons.in(key.get(i), List.of(((List<?>) owner).get(i))))
                        .toList()))
                .toList());
    }

    private Expression<?> column(Column column, List<Expression<?>> key, CriteriaPosition subject) {
        if (column instanceof Column.Value value) {
            CriteriaPosition at = navigator.follow(subject, value.route());
            // Only a joined entity's key tells whether it is there.
            boolean joinedKey = at.from() != subject.from() && at.path().get(0).isId();
            return Column.endsInUuid(value.route())
                    ? vendor.nullableUuid(at.value())
                    : joinedKey ? vendor.nullable(at.value()) : at.value();
        }
        if (column instanceof Column.Verbatim text) {
            CriteriaPosition at = navigator.follow(subject, text.route());
            return comparisons.verbatim(
                    vendor.dialect() == Dialect.POSTGRESQL
                            ? vendor.sqlOver(vendor.dialect().textSql(), String.class, at.value())
                            : at.value());
        }
        if (column instanceof Column.Owner owner) {
            return key.get(owner.part());
        }
        if (column instanceof Column.Sorted sorted) {
            Expression<?> value = vendor.nullable(operands.of(sorted.operand(), subject));
            return Column.endsInUuid(sorted.operand().routes().get(0)) ? vendor.nullableUuid(value) : value;
        }
        if (column instanceof Column.Exact exact) {
            return exact.precision().select(operands.of(exact.operand(), subject), vendor);
        }
        if (column instanceof Column.Presence presence) {
            Predicate present = filters.presence(navigator.follow(subject, presence.route()));
            return present == null ? key.get(0) : vendor.indexOf(List.of(present));
        }
        if (column instanceof Column.Total total) {
            return operands.totals().shown(total.function(), total.operand(), subject);
        }
        if (column instanceof Column.MapKey) {
            return ((MapJoin<?, ?, ?>) subject.from()).key();
        }
        return column instanceof Column.RealType ? subject.from().type() : subject.from();
    }

    /** The first part of a view's id may be null, and its row still counts. */
    private Expression<?> count(ObjectType entity, Expression<?> firstPart) {
        return cb.count(
                facts.mayBeNull(AttributePath.of(entity), Operand.key(entity).get(0))
                        ? vendor.indexOf(List.of(cb.isNull(firstPart), cb.isNotNull(firstPart)))
                        : firstPart);
    }
}
