package io.queryspec.jpa.internal.sql;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.model.Mapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Regex;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.run.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * H2 runs regular expressions with Java's backtracking engine, which no timeout stops. For a pattern that could take
 * long there, this reads the column's distinct values, tests them in linear time, and searches for those that match.
 */
final class RegexSieve {
    private static final int MOST_VALUES = 20_000;

    private final Executor executor;
    private final Budget budget;

    RegexSieve(Executor executor, Budget budget) {
        this.executor = executor;
        this.budget = budget;
    }

    Statement apply(Statement statement) {
        if (statement.filter().equals(Filter.TRUE)) {
            return statement;
        }
        Source source = new Source(statement.entity(), List.of());
        for (Property property : statement.path()) {
            source = source.into(property);
        }
        return statement.filtered(rewrite(statement.filter(), source));
    }

    /** The nearest entity, and the attributes from it to a value. */
    private record Source(ObjectType entity, List<Property> path) {
        Source into(Property property) {
            return property.type().innermost() instanceof ObjectType target && target.isStoredEntity()
                    ? new Source(target, List.of())
                    : new Source(
                            entity,
                            Stream.concat(path.stream(), Stream.of(property)).toList());
        }

        Statement values() {
            int entered = 0;
            while (entered < path.size() && path.get(entered).storage() == Mapping.Storage.EMBEDDED) {
                entered++;
            }
            entered += path.get(entered).storage() == Mapping.Storage.COLUMN ? 0 : 1;
            Column value = new Column.Value(
                    path.subList(entered, path.size()).stream().map(Hop::read).toList());
            return Statement.of(entity, path.subList(0, entered), Filter.TRUE, List.of(value))
                    .arranged(Statement.Arrangement.DISTINCT);
        }
    }

    private Filter rewrite(Filter filter, Source source) {
        if (filter instanceof Filter.All all) {
            return Filter.all(
                    all.filters().stream().map(part -> rewrite(part, source)).toList());
        }
        if (filter instanceof Filter.Any any) {
            return Filter.any(
                    any.filters().stream().map(part -> rewrite(part, source)).toList());
        }
        if (filter instanceof Filter.Not not) {
            return Filter.not(rewrite(not.filter(), source));
        }
        if (filter instanceof Filter.Has has) {
            Source next = has.step() instanceof Step.Read read
                    ? source.into(read.property())
                    : has.step() instanceof Step.Cast cast ? new Source(cast.type(), List.of()) : source;
            return Hop.along(List.of(Hop.of(has.step())), rewrite(has.filter(), next));
        }
        return filter instanceof Filter.Test test && test.values().get(0) instanceof Regex regex && !regex.tame()
                ? sift(regex, test.type(), source)
                : filter;
    }

    private Filter sift(Regex regex, PlainType type, Source source) {
        List<Object> matching = new ArrayList<>();
        List<Object> others = new ArrayList<>();
        for (Object[] row : executor.page(source.values(), List.of(), 0, 2L * MOST_VALUES + 1)) {
            budget.statementSeconds();
            if (row[0] != null) {
                (regex.isFoundIn(row[0].toString()) ? matching : others).add(row[0]);
            }
        }
        if (matching.size() + others.size() >= 2 * MOST_VALUES) {
            throw new QueryException(
                    Fault.Code.LIMIT_EXCEEDED,
                    "search",
                    "On this database and this much data, a regular expression may repeat only one single character without a bound.");
        }
        return matching.size() <= others.size() ? Filter.in(type, matching) : Filter.not(Filter.in(type, others));
    }
}
