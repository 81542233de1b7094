package io.queryspec.jpa.internal.column;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.vendor.Catalog;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Mappings;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;

/** What the database says of the columns behind attributes. The manager is used only for a table that is not known yet. */
public record ColumnFacts(Vendor vendor, EntityManager em) {
    public Optional<Catalog.Entry> of(AttributePath attribute) {
        return attribute.path().isEmpty()
                ? Optional.empty()
                : vendor.catalog().find(attribute.entity().javaType(), attribute.names(), em);
    }

    /** Whether the database reads a whole table to find the elements of one owner's list, as no index leads to them or few owners have them all. */
    public boolean scans(AttributePath list) {
        // The other databases index their foreign keys, and the plans for them do not depend on it.
        return vendor.dialect() == Dialect.POSTGRESQL
                && vendor.catalog()
                        .link(list.entity().javaType(), list.names())
                        .filter(link -> vendor.indexes().lacksFor(link, em)
                                || vendor.indexes().hasFewOwners(link, em))
                        .isPresent();
    }

    /** Whether a column is of a type that the databases group by, and cheaply. */
    public boolean isGroupable(AttributePath column) {
        return vendor.dialect() != Dialect.OTHER
                && column.isPlainColumn()
                && of(column).filter(Catalog.Entry::isSimple).isPresent();
    }

    /** Whether the key of an entity's table has more columns than its id, as where each tenant numbers its own rows. */
    public boolean idsRepeat(ObjectType entity) {
        List<Mappings.ColumnName> id = Operand.key(entity).stream()
                .flatMap(part -> vendor
                        .mappings()
                        .column(
                                entity.javaType(),
                                part.routes().get(0).stream()
                                        .map(hop -> ((Step.Read) hop.step())
                                                .property()
                                                .attributeName())
                                        .toList())
                        .stream())
                .toList();
        return id.size() == Operand.key(entity).size()
                && Mappings.Link.of(id)
                        .filter(columns -> vendor.indexes().arePartOfKey(columns, em))
                        .isPresent();
    }

    /** The same for the columns that a to-one is joined by: a code of its target's, or the id that its target refers back to. */
    public boolean keysRepeat(AttributePath toOne) {
        return vendor.mappings()
                .referenced(toOne.entity().javaType(), toOne.names())
                .filter(columns -> vendor.indexes().arePartOfKey(columns, em))
                .isPresent();
    }

    /** False only where mapping and database agree that there is a value, so that an index can serve its order. */
    public boolean mayBeNull(AttributePath from, Operand operand) {
        if (operand.zero() != null || operand.end() instanceof Step.Position) {
            return false;
        }
        if (!operand.isRequired()) {
            return true;
        }
        AttributePath column = from;
        for (Hop hop : operand.routes().get(0)) {
            column = column.at(((Step.Read) hop.step()).property());
            if (column.last().storage() == OrmMapping.Storage.TO_ONE) {
                break;
            }
        }
        // No provider has an entity whose whole id is null.
        boolean wholeId =
                column.path().get(0).isId() && Operand.key(from.entity()).size() == 1;
        return !wholeId && of(column).map(Catalog.Entry::nullable).orElse(true);
    }

    /** How the column that an operand ends in is finer than its type; empty if it is not. */
    public Optional<Precision> precision(ObjectType entity, Operand operand) {
        PlainType type = operand.type();
        if (type == null
                || !isOfColumn(operand)
                || (type.kind() != PlainType.Kind.NUMBER && type.kind() != PlainType.Kind.TEMPORAL)) {
            return Optional.empty();
        }
        AttributePath end = AttributePath.of(entity).after(operand);
        return end.path().stream().anyMatch(Property::isPacked)
                ? Optional.empty()
                : of(end).flatMap(column -> Precision.of(type, column, vendor.dialect()));
    }

    /** Whether an operand gives one of a column's values, rather than a number that is computed. */
    public static boolean isOfColumn(Operand operand) {
        return operand.end() instanceof Step.Total total
                ? !total.kind().adds() && isOfColumn(total.operand())
                : !operand.isSize();
    }
}
