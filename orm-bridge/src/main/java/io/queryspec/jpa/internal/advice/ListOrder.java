package io.queryspec.jpa.internal.advice;

import io.queryspec.SortKey.Direction;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.sql.LateralJoin;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Indexes.Part;
import io.queryspec.jpa.internal.vendor.Mappings;
import io.queryspec.jpa.internal.vendor.Vendor;
import java.util.List;
import java.util.Optional;

/**
 * The order of a list, as the columns that an index must have after those of the link, to stop at the end of each page.
 * The planner looks for that index, and explain asks for it.
 */
record ListOrder(Mappings.Link link, List<WantedIndex.Sorted> columns, Reading reading) {

    /** How that index can be read. */
    enum Reading {
        /** By the provider's own query. */
        DIRECT,
        /** In steps beside it, since that query needs a further table, which PostgreSQL may walk for each owner. */
        STEPWISE,
        EITHER
    }

    /** Empty where no index could stop early. */
    static Optional<ListOrder> of(AttributePath list, List<Ordering.Key> order, Filter filter, ColumnFacts facts) {
        Vendor vendor = facts.vendor();
        Class<?> owner = list.entity().javaType();
        Mappings.ListTable table =
                vendor.dialect() == Dialect.POSTGRESQL && list.last().storage() != OrmMapping.Storage.MAP
                        ? vendor.catalog().listTable(owner, list.names()).orElse(null)
                        : null;
        if (table == null) {
            return Optional.empty();
        }
        return new SortColumns(facts).of(table, list.elements(), order).flatMap(columns -> {
            Operand first = order.get(0).operand();
            // Only a join table has its order column, but a filter would be cause to start at the elements.
            boolean startsAtLink =
                    table.elementId().isEmpty() || (first.end() instanceof Step.Position && filter.equals(Filter.TRUE));
            boolean direct =
                    startsAtLink && !vendor.mappings().joinsLoosely(owner, list.names()) && !startsWithRelation(first);
            Optional<Reading> reading = canStep(list, table, columns, facts)
                    ? Optional.of(direct ? Reading.EITHER : Reading.STEPWISE)
                    : direct ? Optional.of(Reading.DIRECT) : Optional.empty();
            return reading.map(way -> new ListOrder(table.link(), columns, way));
        });
    }

    private static boolean startsWithRelation(Operand operand) {
        return operand.reads().flatMap(List::stream).anyMatch(read -> read.storage() == OrmMapping.Storage.TO_ONE);
    }

    /** A step must find about one row, and no step finds a null. The steps name their table, past the provider. */
    private static boolean canStep(
            AttributePath list, Mappings.ListTable table, List<WantedIndex.Sorted> columns, ColumnFacts facts) {
        if (table.link().columns().size() > 1
                || Operand.key(list.entity()).size() > 1
                || !facts.vendor().mappings().hasFixedNames()) {
            return false;
        }
        Operand first = columns.get(0).key().operand();
        if (first.end() instanceof Step.Position) {
            return table.elementId().isPresent()
                    && table.position()
                            .flatMap(column -> facts.vendor().catalog().find(column, facts.em()))
                            .filter(column -> !column.nullable())
                            .isPresent();
        }
        return columns.size() == 1
                && !columns.get(0).nullable()
                && SortColumns.isOfId(first)
                && LateralJoin.canStep(list.elements().after(first), first.type(), facts);
    }

    /** Whether an index has one owner's rows by the first column. */
    boolean isIndexed(ColumnFacts facts) {
        return sorts(link.columns(), List.of(first().part()), facts);
    }

    /** Whether an index has all owners' rows by the first column, mixed. PostgreSQL may prefer it. */
    boolean hasRival(ColumnFacts facts) {
        return sorts(List.of(), List.of(first().part()), facts);
    }

    /** Whether an index has the rows by their owner. */
    boolean isLinkIndexed(ColumnFacts facts) {
        return sorts(List.of(), List.of(owner()), facts);
    }

    /** The direction that the owner's column has, where the index is read in that of the order. */
    Direction scan(ColumnFacts facts) {
        Part first = Part.of(first().column(), first().key().descends(), first().needsNullsLast());
        return sorts(List.of(), List.of(owner(), first), facts) ? Direction.ASCENDING : Direction.DESCENDING;
    }

    private Part owner() {
        return Part.of(link.columns().get(0), false);
    }

    private boolean sorts(List<String> given, List<Part> parts, ColumnFacts facts) {
        return facts.vendor().indexes().sorts(link.table(), given, parts, facts.em());
    }

    WantedIndex.Sorted first() {
        return columns.get(0);
    }

    WantedIndex index() {
        return WantedIndex.toSort(link.table(), link.columns(), columns);
    }
}
