package io.queryspec.jpa.internal.advice;

import io.queryspec.Window;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.statement.LateralForm;
import io.queryspec.jpa.internal.statement.Statement;
import java.util.List;
import java.util.Optional;

/** Tells whether a list is best read {@linkplain LateralForm.Stepwise in steps}. That pays where each step is cheap. */
record StepPlanner(ColumnFacts facts) {

    /** Passing over a list so many times costs about as much as ranking it. */
    private static final int FEW_STEPS = 10;

    /**
     * Where most lists are short, PostgreSQL may look for a step's row in any index that starts with the owner, and so
     * pass over a long list at each step. Beside such an index, the steps must be few.
     */
    Optional<LateralForm> form(ListOrder order, Statement statement, Window window) {
        AttributePath list = new AttributePath(statement.entity(), statement.path());
        AttributePath elements = list.elements();
        if (order.reading() == ListOrder.Reading.DIRECT
                || !order.isIndexed(facts)
                || !isFoundById(AttributePath.of(statement.entity()))
                || !isFoundById(elements)) {
            return Optional.empty();
        }
        String table = order.link().table();
        String owner = order.link().columns().get(0);
        WantedIndex.Sorted step = order.first();
        boolean pays = facts.vendor().indexes().findsWithout(table, owner, step.column(), facts.em())
                ? takesFewSteps(list, statement.filter(), window)
                : isTestedRowByRow(statement.filter(), elements);
        return pays
                ? Optional.of(new LateralForm.Stepwise(table, owner, order.scan(facts), step.column(), step.key()))
                : Optional.empty();
    }

    /** A step that finds a row that is filtered out or deleted brings the end of the page no nearer. */
    private boolean takesFewSteps(AttributePath list, Filter filter, Window window) {
        return (long) window.skip() + window.limit() <= FEW_STEPS
                && filter.equals(Filter.TRUE)
                && !facts.vendor().mappings().joinsLoosely(list.entity().javaType(), list.names());
    }

    /** Each step looks up its owner and its element. Without a key, as of a view, that could be a scan each time. */
    private boolean isFoundById(AttributePath entity) {
        List<Operand> key = Operand.key(entity.entity());
        return key.size() > 1
                || new SortColumns(facts)
                        .column(entity.after(key.get(0)))
                        .filter(id -> facts.vendor().indexes().mayFind(id, facts.em()))
                        .isPresent();
    }

    /** Whether the database has no better way to what passes a filter than to test each element: no index, and no other table. */
    private boolean isTestedRowByRow(Filter filter, AttributePath at) {
        if (filter instanceof Filter.All all) {
            return all.filters().stream().allMatch(part -> isTestedRowByRow(part, at));
        }
        if (filter instanceof Filter.Any any) {
            return any.filters().stream().allMatch(part -> isTestedRowByRow(part, at));
        }
        if (filter instanceof Filter.Not not) {
            return isTestedRowByRow(not.filter(), at);
        }
        if (!(filter instanceof Filter.Has has)) {
            return true;
        }
        if (!(has.step() instanceof Step.Read read)) {
            return false;
        }
        AttributePath attribute = at.at(read.property());
        return read.property().storage() == OrmMapping.Storage.EMBEDDED
                ? isTestedRowByRow(has.filter(), attribute)
                : read.property().storage() == OrmMapping.Storage.COLUMN
                        && new SortColumns(facts)
                                .column(attribute)
                                .filter(column -> !facts.vendor().indexes().mayFind(column, facts.em()))
                                .isPresent();
    }
}
