package io.queryspec.jpa.internal.advice;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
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
import java.util.function.Function;

/** Finds the columns that an index would need to give rows in some order. */
record SortColumns(ColumnFacts facts) {

    /** In the order as it is declared. Empty unless all keys are columns of the table. */
    Optional<List<WantedIndex.Sorted>> of(String table, AttributePath from, List<Ordering.Key> order) {
        return of(table, List.of(), from, order, operand -> own(from, operand));
    }

    /** The same for a list, less those that have its owner. */
    Optional<List<WantedIndex.Sorted>> of(Mappings.ListTable table, AttributePath elements, List<Ordering.Key> order) {
        return of(table.link().table(), table.link().columns(), elements, order, operand -> {
            if (operand.end() instanceof Step.Position) {
                return table.position();
            }
            if (table.elementId().isPresent()) {
                return own(elements, operand)
                        .filter(any -> isOfId(operand)
                                && Operand.key(elements.entity()).size() == 1)
                        .flatMap(any -> table.elementId());
            }
            if (!elements.path().isEmpty()) {
                // The table of an element collection lacks some owners, but no element.
                return own(elements, operand).map(name -> new Mappings.ColumnName(name.table(), name.column(), false));
            }
            return own(elements, operand).or(() -> ownerInId(table.link(), elements, operand));
        });
    }

    private Optional<List<WantedIndex.Sorted>> of(
            String table,
            List<String> given,
            AttributePath from,
            List<Ordering.Key> order,
            Function<Operand, Optional<Mappings.ColumnName>> names) {
        List<WantedIndex.Sorted> columns = new ArrayList<>();
        for (Ordering.Key key : order) {
            Mappings.ColumnName column = names.apply(key.operand()).orElse(null);
            if (column == null || column.partial() || !column.table().equals(table)) {
                return Optional.empty();
            }
            if (given.stream().noneMatch(column.column()::equalsIgnoreCase)) {
                columns.add(new WantedIndex.Sorted(
                        key.operand().end() instanceof Step.Lower ? lower(column) : column.column(),
                        key,
                        facts.mayBeNull(from, key.operand())));
            }
        }
        return Optional.of(columns).filter(some -> !some.isEmpty());
    }

    private Optional<Mappings.ColumnName> own(AttributePath from, Operand operand) {
        return isOwnColumn(operand) ? column(from.after(operand)) : Optional.empty();
    }

    /** The link's column, if the operand is the part of a derived id that the owner gives. */
    private Optional<Mappings.ColumnName> ownerInId(Mappings.Link link, AttributePath elements, Operand operand) {
        return isOfId(operand)
                        && operand.routes().get(0).get(0).step() instanceof Step.Read read
                        && read.property().storage() == OrmMapping.Storage.TO_ONE
                        && read.property().storedType() instanceof ObjectType target
                        && Operand.key(target).size() == 1
                ? column(elements.at(read.property()))
                        .filter(column -> link.columns().stream().anyMatch(column.column()::equalsIgnoreCase))
                : Optional.empty();
    }

    /** Whether an operand is an entity's id or a part of it, as it is stored. */
    static boolean isOfId(Operand operand) {
        return operand.isRequired()
                && operand.routes().get(0).get(0).step() instanceof Step.Read read
                && read.property().isId();
    }

    /** An enum is sorted by its names, which no index has. A text in a declared order has no type. */
    private boolean isOwnColumn(Operand operand) {
        return operand.routes().size() == 1
                && (operand.type() == null || operand.type().kind() != PlainType.Kind.CONSTANT)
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
