package io.queryspec.jpa.internal.sql;

import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Translates the groups of a statement. A key that is more than a column has parameters, such as those of a row rule, and a
 * database does not take two spellings of it for the same. So outside GROUP BY it stands as its group's minimum.
 */
final class GroupTranslator {
    private final ColumnFacts facts;
    private final Vendor vendor;
    private final CriteriaBuilder cb;
    private final Navigator navigator;
    private final FilterTranslator filters;
    private final Statement.Arrangement.Grouped groups;
    private final CriteriaPosition subject;
    private final Supplier<Expression<?>> rows;
    private final CriteriaPosition sample;
    /** What must hold for the caller to get from the subject to the sample. */
    private final List<Supplier<Predicate>> way = new ArrayList<>();

    private final List<Predicate> conditions = new ArrayList<>();

    /** {@code rows} counts the rows of a group. */
    GroupTranslator(
            ColumnFacts facts,
            Navigator navigator,
            FilterTranslator filters,
            Statement.Arrangement.Grouped groups,
            CriteriaPosition subject,
            Supplier<Expression<?>> rows) {
        this.facts = facts;
        this.vendor = facts.vendor();
        this.cb = vendor.builder();
        this.navigator = navigator;
        this.filters = filters;
        this.groups = groups;
        this.subject = subject;
        this.rows = rows;
        CriteriaPosition at = subject;
        for (Hop hop : groups.spread()) {
            at = hop.step() instanceof Step.Read read ? read(at, read, hop.guard()) : spread(at, hop.guard());
        }
        this.sample = at;
    }

    private CriteriaPosition read(CriteriaPosition at, Step.Read read, Filter guard) {
        if (navigator.gaps().mustEnter(at, read)) {
            return spread(at.into(read.property()), guard);
        }
        CriteriaPosition next = navigator.read(at, read);
        Filter both = Filter.all(navigator.reachable(read), guard);
        if (!both.equals(Filter.TRUE)) {
            way.add(() -> filters.present(both, next));
        }
        return next;
    }

    /** A row for each element that the caller may see. Only a list without any keeps its other rows, which then have no key. */
    private CriteriaPosition spread(CriteriaPosition list, Filter guard) {
        CriteriaPosition element = navigator.spread(list);
        Filter visible = element.type() != null
                        && vendor.joins().showsTooMuch(element.entity().javaType())
                ? Filter.all(new Filter.Has(new Step.Cast(element.entity()), Filter.TRUE), guard)
                : guard;
        Supplier<Predicate> isThere = () -> navigator.all(Stream.of(
                        Stream.ofNullable(filters.isElement(element)),
                        navigator.gaps().lackedBySpread(element).stream(),
                        navigator.gaps().losesCriteria(list)
                                ? Stream.of(navigator.subqueries().contains(list, element))
                                : Stream.<Predicate>empty(),
                        filters.of(visible, element).stream())
                .flatMap(tests -> tests)
                .toList());
        conditions.add(cb.or(
                isThere.get(), navigator.all(filters.of(Filter.not(new Filter.Has(Step.EACH, visible)), list))));
        way.add(isThere);
        return element;
    }

    /** What the joins need in the WHERE. */
    List<Predicate> conditions() {
        return conditions;
    }

    /** Through a list, a subject may reach one group many times. */
    Expression<?> count() {
        return groups.spread().isEmpty()
                ? rows.get()
                : cb.countDistinct(navigator.key(subject).get(0));
    }

    /** The value of a key for the SELECT list. */
    Expression<?> key(int index) {
        Expression<?> value = vendor.nullable(shared(index));
        return Column.endsInUuid(operand(index).routes().get(0)) ? vendor.nullableUuid(value) : value;
    }

    /**
     * Groups, filters and orders a query.
     *
     * @param dependent selected columns that the keys decide
     * @param select is given further columns, of which the last is the number of each group, if it has one
     */
    void arrange(
            CriteriaQuery<?> query,
            List<Expression<?>> owner,
            List<Expression<?>> dependent,
            List<Ordering.Key> order,
            Consumer<Expression<?>> select) {
        int outer = groups.outer().size();
        List<Expression<?>> keys = new ArrayList<>(owner);
        for (int i = 0; i < outer + groups.key().size(); i++) {
            Expression<?> value = ofRow(i);
            if (vendor.dialect() == Dialect.H2 && !(value instanceof Path)) {
                // H2 takes all long expressions for one and the same, unless they have names.
                value = vendor.selected(value, "group_key" + i, subject.from(), select);
            }
            keys.add(value);
        }
        keys.addAll(dependent);
        query.groupBy(keys);
        if (!groups.filter().equals(Filter.TRUE)) {
            query.having(having(groups.filter()));
        }
        OrderTranslator orders = new OrderTranslator(vendor, order, this::ofGroup, operand -> operand.zero() == null);
        if (groups.ranked() != null) {
            select.accept(orders.rank(
                    query,
                    () -> Stream.concat(
                                    owner.stream(), IntStream.range(0, outer).mapToObj(this::shared))
                            .toList(),
                    groups.ranked()));
        } else if (!order.isEmpty()) {
            query.orderBy(orders.orders());
        }
    }

    private Operand operand(int index) {
        int outer = groups.outer().size();
        return index < outer ? groups.outer().get(index) : groups.key().get(index - outer);
    }

    private Expression<?> ofRow(int index) {
        Operand operand = operand(index);
        boolean outer = index < groups.outer().size();
        CriteriaPosition from = outer ? subject : sample;
        Expression<?> value = filters.operands().of(operand, from);
        PlainType type = operand.type();
        value = value instanceof Subquery ? vendor.nullable(value) : value;
        value = type == null || !ColumnFacts.isOfColumn(operand)
                ? value
                : ColumnForm.shown(value, type, navigator.attribute(from).after(operand), facts);
        return outer || groups.spread().isEmpty() ? value : orZero(reached(value), operand);
    }

    /** A value of the sample, or null where the caller cannot get there. */
    private Expression<?> reached(Expression<?> value) {
        return groups.spread().isEmpty()
                ? value
                : vendor.firstOf(
                        List.of(navigator.all(way.stream().map(Supplier::get).toList())), List.of(value));
    }

    /** A column stands as it is, so that its index can give the groups in order. */
    private Expression<?> shared(int index) {
        Expression<?> value = ofRow(index);
        return value instanceof Path ? value : any(value, operand(index));
    }

    /** The one value that all the rows of a group have. PostgreSQL has no minimum of booleans or UUIDs. */
    @SuppressWarnings("unchecked") // the binder lets only ordered values be keys
    private Expression<?> any(Expression<?> value, Operand operand) {
        PlainType type = operand.type();
        if (vendor.dialect() == Dialect.POSTGRESQL && type != null && type.kind() == PlainType.Kind.UUID) {
            return vendor.sqlOver("min(cast(? as text))", String.class, value);
        }
        return vendor.dialect() == Dialect.POSTGRESQL && OperandTranslator.isBoolean(operand)
                ? vendor.sqlOver("bool_and(?)", Boolean.class, value)
                : cb.least((Expression<Comparable<Object>>) vendor.nullable(value));
    }

    private static boolean startsAtSample(Operand operand) {
        return operand.routes().get(0).get(0).step() instanceof Step.Sample;
    }

    private Expression<?> ofGroup(Operand operand) {
        if (!startsAtSample(operand)) {
            return total(operand.routes().get(0).get(0).step());
        }
        Operand ofSample = operand.rerouted(route -> route.subList(1, route.size()), operand.type());
        int own = groups.key().indexOf(ofSample);
        Expression<?> value = own >= 0
                ? shared(groups.outer().size() + own)
                : any(reached(filters.operands().of(ofSample, sample)), ofSample);
        return groups.spread().isEmpty() ? value : orZero(value, operand);
    }

    /** A list that cannot be reached is empty. */
    private Expression<?> orZero(Expression<?> value, Operand operand) {
        Object zero = operand.zero();
        return zero == null ? value : vendor.coalesce(List.of(value, cb.literal(zero)));
    }

    private Expression<?> total(Step step) {
        return step instanceof Step.Total total ? filters.operands().totals().compared(total, subject) : count();
    }

    /** Negations are pushed down to the flags, which are null or not. */
    private Predicate having(Filter filter) {
        boolean negated = filter instanceof Filter.Not;
        Filter positive = filter instanceof Filter.Not not ? not.filter() : filter;
        if (positive instanceof Filter.Has has) {
            Expression<?> flag = has.step() instanceof Step.Sample
                    ? any(
                            navigator
                                    .subqueries()
                                    .flag(navigator.all(Stream.concat(
                                                    way.stream().map(Supplier::get), passes(has.filter()).stream())
                                            .toList())),
                            Operand.of(List.of(), null))
                    : filters.flag(
                            has.filter(),
                            subject,
                            Operand.of(List.of(Hop.of(has.step())), null),
                            () -> total(has.step()));
            return negated ? cb.isNull(flag) : cb.isNotNull(flag);
        }
        List<Predicate> parts = (positive instanceof Filter.All all ? all.filters() : ((Filter.Any) positive).filters())
                .stream().map(part -> having(negated ? Filter.not(part) : part)).toList();
        return positive instanceof Filter.All != negated ? navigator.all(parts) : navigator.any(parts);
    }

    private List<Predicate> passes(Filter filter) {
        return filter.equals(Filter.TRUE) && way.isEmpty()
                ? List.of(cb.isNotNull(navigator.key(subject).get(0)))
                : filters.of(filter, sample);
    }
}
