package io.queryspec.jpa.internal.advice;

import io.queryspec.SortKey.Direction;
import io.queryspec.Window;
import io.queryspec.internal.plan.Filter;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.sql.LateralJoin;
import io.queryspec.jpa.internal.statement.LateralForm;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Joins;
import java.util.Optional;

/**
 * Tells whether each owner's page of a list is best read apart. That pays where an index finds the owner's rows. Under
 * a limit, PostgreSQL would just as soon walk a whole table in the wanted order for each owner, so it must have no cause to.
 */
public record ListPlanner(ColumnFacts facts) {

    /** Empty where all owners' elements are best ranked at once, or one owner's are best cut by a plain limit. */
    public Optional<Statement.Arrangement.Lateral> lateral(Statement statement, Window window) {
        return ListOrder.of(
                        new AttributePath(statement.entity(), statement.path()),
                        statement.order(),
                        statement.filter(),
                        facts)
                .flatMap(order -> form(order, statement, window))
                .map(form -> new Statement.Arrangement.Lateral(window, form));
    }

    private Optional<LateralForm> form(ListOrder order, Statement statement, Window window) {
        StepPlanner steps = new StepPlanner(facts);
        if (order.reading() == ListOrder.Reading.STEPWISE) {
            return steps.form(order, statement, window);
        }
        Joins.BackReference reference =
                LateralJoin.backReference(facts, statement).orElse(null);
        boolean many = statement.owners().size() > 1;
        if (!order.isIndexed(facts)) {
            return many && reference != null && order.isLinkIndexed(facts)
                    ? Optional.of(new LateralForm.FromElements(reference, Direction.ASCENDING, LateralForm.Tie.RANGE))
                    : Optional.empty();
        }
        boolean rival = order.hasRival(facts);
        if (!many && !rival) {
            return Optional.empty();
        }
        // PostgreSQL expects a filter to take it through much of a list, and with few owners, of the table.
        boolean scans = many
                && !statement.filter().equals(Filter.TRUE)
                && facts.vendor().indexes().hasFewOwners(order.link(), facts.em());
        if (reference != null) {
            return Optional.of(new LateralForm.FromElements(
                    reference, order.scan(facts), scans ? LateralForm.Tie.RANGE : LateralForm.Tie.VALUE));
        }
        // The provider's own join gives no way to keep PostgreSQL from the rival, or from those scans.
        Optional<LateralForm> own = many && !scans ? Optional.of(new LateralForm.FromOwner()) : Optional.empty();
        return rival || scans ? steps.form(order, statement, window).or(() -> own) : own;
    }
}
