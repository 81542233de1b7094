package io.queryspec.jpa.internal.advice;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Mappings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the columns that an index would need to give rows in some order. */
record SortColumns(ColumnFacts facts) {

    /** In the order as it is declared, less those that are {@code given} already. Empty unless all keys are columns of the table. */
    Optional<List<WantedIndex.Sorted>> of(
            String table, List<String> given, AttributePath from, List<Ordering.Key> order) {
        List<WantedIndex.Sorted> columns = new ArrayList<>();
        for (Ordering.Key key : order) {
            Mappings.ColumnName column = isOwnColumn(key.operand())
                    ? column(from.after(key.operand())).orElse(null)
                    : null;
            if (column == null || column.partial() || !column.table().equals(table)) {
                return Optional.empty();
            }
            if (given.stream().noneMatch(column.column()::equalsIgnoreCase)) {
                columns.add(new WantedIndex.Sorted(
                        key.operand().end() instanceof Step.Lower ? lower(column) : column.column(),
                        key.descends() != key.reversed(),
                        facts.mayBeNull(from, key.operand())));
            }
        }
        return Optional.of(columns).filter(some -> !some.isEmpty());
    }

    /** An enum is sorted by its names, which no index has. */
    private boolean isOwnColumn(Operand operand) {
        return operand.routes().size() == 1
                && operand.type() != null
                && operand.type().kind() != PlainType.Kind.CONSTANT
                && operand.routes().get(0).stream()
                        .allMatch(hop -> hop.guard().equals(Filter.TRUE)
                                && (hop.step() instanceof Step.Read read
                                        ? read.property().storage() != OrmMapping.Storage.TO_ONE
                                        : hop.step() instanceof Step.Lower
                                                && facts.vendor().dialect() == Dialect.POSTGRESQL));
    }

    static String lower(Mappings.ColumnName column) {
        return "lower(" + column.column() + ")";
    }

    Optional<Mappings.ColumnName> column(AttributePath attribute) {
        return attribute.path().isEmpty() || attribute.path().stream().anyMatch(Property::isPacked)
                ? Optional.empty()
                : facts.vendor().catalog().name(attribute.entity().javaType(), attribute.names());
    }
}
