package io.queryspec.jpa.internal.advice;

import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Indexes;
import io.queryspec.jpa.internal.vendor.Mappings;
import io.queryspec.jpa.internal.vendor.Vendor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the indexes that a statement lacks. It asks the database anew about each table, so that an index counts as soon as it is made. */
public final class IndexAdvisor {
    private final ColumnFacts facts;
    private final SortColumns columns;
    private final Vendor vendor;
    private final String textConfiguration;
    private final Map<String, List<Indexes.Table>> tables = new HashMap<>();

    public IndexAdvisor(ColumnFacts facts, String textConfiguration) {
        this.facts = facts;
        this.columns = new SortColumns(facts);
        this.vendor = facts.vendor();
        this.textConfiguration = textConfiguration;
    }

    /** The statements that create them. {@code limited} is whether only its first rows are read. */
    public List<String> lacked(Statement statement, boolean limited) {
        AttributePath end = new AttributePath(statement.entity(), statement.path());
        AttributePath subject = end.path().isEmpty() ? end : end.elements();
        boolean root = statement.owners().isEmpty();
        Statement.Arrangement arrangement = statement.arrangement();
        Stream<Operand> operands = Stream.concat(
                statement.order().stream().map(Ordering.Key::operand),
                statement.columns().stream()
                        .flatMap(column -> column instanceof Column.Sorted sorted
                                ? Stream.of(sorted.operand())
                                : column instanceof Column.Total total ? Stream.of(total.operand()) : Stream.empty()));
        List<Ordering.Key> order = arrangement instanceof Statement.Arrangement.Grouped
                        || !(limited || arrangement instanceof Statement.Arrangement.Lateral)
                ? List.of()
                : statement.order();
        return Stream.of(
                        root
                                ? page(subject, order)
                                : end.path().isEmpty()
                                        ? Stream.<WantedIndex>empty()
                                        : list(end, order, statement.filter()),
                        searched(statement.filter(), subject, subject, root),
                        (arrangement instanceof Statement.Arrangement.Grouped groups ? keys(groups) : operands)
                                .flatMap(operand -> followed(operand, subject)))
                .flatMap(wanted -> wanted)
                .flatMap(this::creations)
                .toList();
    }

    private Stream<String> creations(WantedIndex wanted) {
        return tables.computeIfAbsent(wanted.table(), table -> vendor.indexes().now(table, facts.em())).stream()
                .flatMap(table -> wanted.creation(table).stream());
    }

    private static Stream<Operand> keys(Statement.Arrangement.Grouped groups) {
        return groups.key().stream().map(key -> key.rerouted(route -> Hop.concat(groups.spread(), route), key.type()));
    }

    /** For the first rows of a table. */
    private Stream<WantedIndex> page(AttributePath entity, List<Ordering.Key> order) {
        boolean served = vendor.dialect() == Dialect.POSTGRESQL
                || order.stream().noneMatch(key -> facts.mayBeNull(entity, key.operand()));
        return !served || order.isEmpty()
                ? Stream.empty()
                : columns
                        .column(entity.after(order.get(0).operand()))
                        .flatMap(first -> columns.of(first.table(), entity, order)
                                .map(keys -> WantedIndex.toSort(first.table(), List.of(), keys)))
                        .stream();
    }

    /** For the elements of some owners' lists, or the first of each. Only PostgreSQL stops early. */
    private Stream<WantedIndex> list(AttributePath list, List<Ordering.Key> order, Filter filter) {
        return ListOrder.of(list, order, filter, facts)
                .map(top -> Stream.of(top.index()))
                .orElseGet(() -> link(list));
    }

    private Stream<WantedIndex> link(AttributePath list) {
        return vendor.catalog().link(list.entity().javaType(), list.names()).stream()
                .map(WantedIndex::toFollow);
    }

    /**
     * For a filter on what is held at {@code at}, to which the attribute {@code by} has led. {@code selective} is whether the
     * database could start at the rows that pass it, rather than at owners that it has already.
     */
    private Stream<WantedIndex> searched(Filter filter, AttributePath by, AttributePath at, boolean selective) {
        if (filter instanceof Filter.All all) {
            return all.filters().stream().flatMap(part -> searched(part, by, at, selective));
        }
        if (filter instanceof Filter.Any any) {
            return any.filters().stream().flatMap(part -> searched(part, by, at, selective));
        }
        if (filter instanceof Filter.Not not) {
            return searched(not.filter(), by, at, false);
        }
        if (filter instanceof Filter.Test test) {
            return selective ? columns.column(at).flatMap(column -> tested(test, column)).stream() : Stream.empty();
        }
        if (!(filter instanceof Filter.Has has)) {
            return Stream.empty();
        }
        Step step = has.step();
        if (step instanceof Step.Read read) {
            return read.property().isPacked()
                    ? Stream.empty()
                    : searched(has.filter(), at.at(read.property()), at.into(read.property()), selective);
        }
        return Stream.concat(
                followed(step, by, at),
                step instanceof Step.Each || step instanceof Step.Cast
                        ? searched(has.filter(), by, at.after(step), selective)
                        : Stream.empty());
    }

    private Stream<WantedIndex> followed(Operand operand, AttributePath from) {
        List<WantedIndex> wanted = new ArrayList<>();
        for (List<Hop> route : operand.routes()) {
            AttributePath by = from;
            AttributePath at = from;
            for (Hop hop : route) {
                followed(hop.step(), by, at).forEach(wanted::add);
                by = hop.step() instanceof Step.Read read ? at.at(read.property()) : by;
                at = at.after(hop.step());
            }
        }
        return wanted.stream();
    }

    /** For a step into a list or a map. */
    private Stream<WantedIndex> followed(Step step, AttributePath list, AttributePath elements) {
        if (step instanceof Step.Total total) {
            return Stream.of(
                            link(list),
                            searched(total.filter(), list, elements, false),
                            followed(total.operand(), elements))
                    .flatMap(wanted -> wanted);
        }
        if (step instanceof Step.Size size) {
            return Stream.concat(link(list), searched(size.filter(), list, elements, false));
        }
        return step instanceof Step.Each || step instanceof Step.Entry ? link(list) : Stream.empty();
    }

    private Optional<WantedIndex> tested(Filter.Test test, Mappings.ColumnName column) {
        String table = column.table();
        Optional<WantedIndex> plain = Optional.of(WantedIndex.toFind(table, column.column()));
        Function<WantedIndex, Optional<WantedIndex>> onPostgreSql =
                wanted -> Optional.of(wanted).filter(any -> vendor.dialect() == Dialect.POSTGRESQL);
        return switch (test.comparison()) {
            // Half of a table is read faster without one.
            case IN, VERBATIM, GREATER, AT_LEAST, LESS, AT_MOST ->
                plain.filter(any -> test.type().javaType() != Boolean.class);
            case EQUAL_IGNORE_CASE ->
                onPostgreSql.apply(WantedIndex.onExpression(table, SortColumns.lower(column), "(%s)", ""));
            case STARTS_WITH ->
                onPostgreSql.apply(WantedIndex.onExpression(
                        table, SortColumns.lower(column), "(%s text_pattern_ops)", "_(pattern|trgm)_ops"));
            case CONTAINS, ENDS_WITH ->
                onPostgreSql.apply(WantedIndex.onExpression(
                        table, SortColumns.lower(column), "using gin (%s gin_trgm_ops)", "_trgm_ops"));
            case WORDS ->
                onPostgreSql.apply(WantedIndex.onExpression(
                        table,
                        "to_tsvector('" + textConfiguration + "', " + column.column() + ")",
                        "using gin (%s)",
                        ""));
            case REGEX, INCLUDES -> Optional.empty();
        };
    }
}
