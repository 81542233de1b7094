package io.queryspec.jpa.internal.execute;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Regex;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.vendor.Dialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tests the patterns that a database cannot be trusted with. It reads the column's distinct values, tests them in linear
 * time, and searches for those that match.
 */
final class RegexSieve {

    private static final int MOST_VALUES = 20_000;

    /** H2 looks at its clock only between batches of rows, which this keeps to about a second. */
    private static final double MOST_EFFORT = 60_000;

    /** PostgreSQL keeps so many compiled, and with more it compiles each again for every row. */
    private static final int MOST_COMPILED = 32;

    private final Executor executor;
    private final Budget budget;
    private final Predicate<Regex> chosen;
    private final Map<AttributePath, List<Object>> columns = new HashMap<>();
    private long started;
    private int seconds;
    private int searched;

    RegexSieve(Executor executor, Budget budget, Predicate<Regex> chosen) {
        this.executor = executor;
        this.budget = budget;
        this.chosen = chosen;
    }

    /**
     * H2 runs a pattern with Java's backtracking engine, which no timeout stops. PostgreSQL takes seconds to compile one
     * with many optional parts, or refuses it.
     */
    static Predicate<Regex> unsafe(Filter filter, Dialect dialect) {
        List<Regex> all = patterns(filter).toList();
        if (dialect != Dialect.H2) {
            return regex -> dialect == Dialect.POSTGRESQL && (regex.sprawling() || all.size() > MOST_COMPILED);
        }
        Predicate<Regex> wild = regex -> regex.backtracking() == Regex.Backtracking.WILD;
        return all.stream().filter(wild.negate()).mapToDouble(Regex::effort).sum() > MOST_EFFORT ? regex -> true : wild;
    }

    static boolean has(Filter filter, Predicate<Regex> kind) {
        return patterns(filter).anyMatch(kind);
    }

    private static Stream<Regex> patterns(Filter filter) {
        if (filter instanceof Filter.Test test) {
            return test.values().get(0) instanceof Regex regex ? Stream.of(regex) : Stream.empty();
        }
        return filter instanceof Filter.Has has
                ? patterns(has.filter())
                : parts(filter).stream().flatMap(RegexSieve::patterns);
    }

    Statement apply(Statement statement) {
        if (!has(searches(statement), chosen)) {
            return statement;
        }
        started = System.nanoTime();
        seconds = budget.statementSeconds();
        AttributePath source = AttributePath.of(statement.entity());
        for (Property property : statement.path()) {
            source = source.into(property);
        }
        Statement sifted = statement.filtered(rewrite(statement.filter(), source));
        return statement.arrangement() instanceof Statement.Arrangement.Grouped groups
                ? sifted.arranged(
                        groups.filtered(rewrite(groups.filter(), source.after(Operand.of(groups.spread(), null)))))
                : sifted;
    }

    /** All that a client may have given a pattern for. */
    static Filter searches(Statement statement) {
        return statement.arrangement() instanceof Statement.Arrangement.Grouped groups
                ? Filter.all(statement.filter(), groups.filter())
                : statement.filter();
    }

    private static Statement distinctValues(AttributePath source) {
        List<Property> path = source.path();
        int entered = 0;
        while (entered < path.size() && path.get(entered).storage() == OrmMapping.Storage.EMBEDDED) {
            entered++;
        }
        entered += path.get(entered).storage() == OrmMapping.Storage.COLUMN ? 0 : 1;
        Column value = new Column.Verbatim(
                path.subList(entered, path.size()).stream().map(Hop::read).toList());
        return Statement.of(source.entity(), path.subList(0, entered), Filter.TRUE, List.of(value))
                .arranged(Statement.Arrangement.DISTINCT);
    }

    private Filter rewrite(Filter filter, AttributePath source) {
        if (isSifted(filter)) {
            return sift(filter, source);
        }
        if (filter instanceof Filter.All || filter instanceof Filter.Any) {
            // The patterns of one value become one list of values.
            Function<List<Filter>, Filter> junction = filter instanceof Filter.All ? Filter::all : Filter::any;
            List<Filter> parts = new ArrayList<>(parts(filter));
            List<Filter> patterns = parts.stream().filter(this::isSifted).toList();
            parts.removeAll(patterns);
            parts.replaceAll(part -> rewrite(part, source));
            if (!patterns.isEmpty()) {
                parts.add(sift(junction.apply(patterns), source));
            }
            return junction.apply(parts);
        }
        if (filter instanceof Filter.Not not) {
            return Filter.not(rewrite(not.filter(), source));
        }
        // A column that holds many values has no list of its distinct ones.
        if (filter instanceof Filter.Has has
                && !(has.step() instanceof Step.Read read && read.property().isPacked())) {
            return Hop.along(List.of(Hop.of(has.step())), rewrite(has.filter(), source.after(has.step())));
        }
        return filter;
    }

    private static List<Filter> parts(Filter filter) {
        return filter instanceof Filter.All all
                ? all.filters()
                : filter instanceof Filter.Any any
                        ? any.filters()
                        : filter instanceof Filter.Not not ? List.of(not.filter()) : List.of();
    }

    /** Whether it is made of chosen patterns alone. */
    private boolean isSifted(Filter filter) {
        return filter instanceof Filter.Test
                ? has(filter, chosen)
                : !parts(filter).isEmpty() && parts(filter).stream().allMatch(this::isSifted);
    }

    private static PlainType type(Filter patterns) {
        return patterns instanceof Filter.Test test
                ? test.type()
                : type(parts(patterns).get(0));
    }

    private Filter sift(Filter patterns, AttributePath source) {
        List<Object> matching = new ArrayList<>();
        List<Object> others = new ArrayList<>();
        for (Object value : values(source)) {
            if (System.nanoTime() - started > TimeUnit.SECONDS.toNanos(seconds)) {
                throw budget.statementTimeout(seconds);
            }
            (Filter.holds(patterns, value) ? matching : others).add(value);
        }
        List<Object> fewer = matching.size() <= others.size() ? matching : others;
        searched += fewer.size();
        if (searched > MOST_VALUES) {
            throw tooMuch();
        }
        Filter among = fewer.isEmpty() ? Filter.FALSE : new Filter.Test(Comparison.VERBATIM, type(patterns), fewer);
        return fewer == matching ? among : Filter.not(among);
    }

    private List<Object> values(AttributePath source) {
        return columns.computeIfAbsent(source, unused -> {
            List<Object[]> rows = executor.page(distinctValues(source), List.of(), 0, 2L * MOST_VALUES + 1);
            if (rows.size() > 2 * MOST_VALUES) {
                throw tooMuch();
            }
            return rows.stream().map(row -> row[0]).filter(Objects::nonNull).toList();
        });
    }

    private static QueryException tooMuch() {
        return new QueryException(
                Fault.Code.LIMIT_EXCEEDED,
                "search",
                "On this database and this much data, a regular expression must be simpler: one repeat without a bound, of a single character, and few optional parts.");
    }
}
