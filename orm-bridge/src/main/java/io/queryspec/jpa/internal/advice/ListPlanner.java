package io.queryspec.jpa.internal.advice;

import io.queryspec.Window;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.sql.LateralForm;
import io.queryspec.jpa.internal.sql.LateralForm.Sorter;
import io.queryspec.jpa.internal.sql.LateralJoin;
import io.queryspec.jpa.internal.sql.Statement;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Mappings;
import io.queryspec.jpa.internal.vendor.Vendor;
import java.util.Optional;

/**
 * Tells whether each owner's page of a list is best read apart. That pays where an index finds the owner's rows. Under
 * a limit, PostgreSQL would just as soon walk a whole table in the wanted order for each owner, so it must have no cause to.
 */
public record ListPlanner(ColumnFacts facts) {

    /** Empty where all owners' elements are best ranked at once. */
    public Optional<Statement.Arrangement.Lateral> lateral(Statement statement, Window window) {
        Vendor vendor = facts.vendor();
        AttributePath list = new AttributePath(statement.entity(), statement.path());
        if (vendor.dialect() != Dialect.POSTGRESQL
                || list.last().storage() != OrmMapping.Storage.TO_MANY
                || vendor.mappings().joinsLoosely(list.entity().javaType(), list.names())
                || facts.scans(list)) {
            return Optional.empty();
        }
        return vendor.catalog()
                .link(list.entity().javaType(), list.names())
                .flatMap(link -> new SortColumns(facts)
                        .of(link.table(), link.columns(), list.elements(), statement.order())
                        .flatMap(order -> form(link, order.get(0).column(), statement)))
                .map(form -> new Statement.Arrangement.Lateral(window, form));
    }

    private Optional<LateralForm> form(Mappings.Link link, String column, Statement statement) {
        Sorter sorter = facts.vendor().indexes().sorts(link, column, facts.em()) ? Sorter.INDEX : Sorter.DATABASE;
        return LateralJoin.backReference(facts.vendor(), statement)
                .<LateralForm>map(reference -> new LateralForm.FromElements(reference, sorter))
                .or(() -> sorter == Sorter.INDEX ? Optional.of(new LateralForm.FromOwner()) : Optional.empty());
    }
}
