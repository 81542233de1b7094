package io.queryspec.jpa.internal.load;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.sql.RootRestriction;
import io.queryspec.jpa.internal.statement.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads an entity whose subtypes no one statement reaches. The database searches each class's table, and memory sorts, pages
 * and counts all that it finds, so that must fit the budget of objects.
 */
record SplitHierarchy(Executor executor, Run run) {
    /** The entities that may pass a filter, among those with some keys or, without any, among all. */
    List<Object> candidates(ObjectType declared, Filter filter, List<Object> keys, List<RootRestriction> restrictions) {
        List<Object> found = new ArrayList<>();
        for (ObjectType type : declared.concrete()) {
            if (executor.vendor().lacks(new Step.Cast(type))) {
                continue;
            }
            SelectList columns = new SelectList();
            Function<Object[], Object> key = columns.owner(type, keys);
            Statement statement = Statement.of(type, List.of(), forClass(filter, type), columns.list())
                    .ownedBy(keys);
            List<Object> own = executor
                    .page(statement, restrictions, 0, run.budget().remaining() + 1)
                    .stream()
                    .map(key)
                    .toList();
            run.budget().require((long) found.size() + own.size());
            // The tables of its subtypes have their own turn.
            run.memory().copies(type, own).stream()
                    .filter(entity -> entity.getClass() == type.javaType())
                    .forEach(found::add);
        }
        return found;
    }

    /** The same filter for the rows of one class's table, whose type is known. */
    private static Filter forClass(Filter filter, ObjectType type) {
        if (filter instanceof Filter.All all) {
            return Filter.all(
                    all.filters().stream().map(part -> forClass(part, type)).toList());
        }
        if (filter instanceof Filter.Any any) {
            return Filter.any(
                    any.filters().stream().map(part -> forClass(part, type)).toList());
        }
        if (filter instanceof Filter.Not not) {
            return Filter.not(forClass(not.filter(), type));
        }
        return filter instanceof Filter.Has has && has.step() instanceof Step.Cast cast
                ? (type.isA(cast.type()) ? forClass(has.filter(), type) : Filter.FALSE)
                : filter;
    }
}
