package io.queryspec.internal.query;

import io.queryspec.Condition;
import io.queryspec.Options;
import io.queryspec.QuerySpec;
import io.queryspec.Window;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.OptionsDraft;
import io.queryspec.internal.syntax.QueryParser;
import io.queryspec.internal.syntax.QueryTree;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The library's builder: the query so far, and the path that calls are aimed at.
 *
 * @param start the query that it was made from
 * @param searches what has been added to the search of each path, kept apart so that a term can join an earlier one
 */
record QueryBuilder(Query start, QueryTree tree, String path, Map<String, List<Consumer<Conjunction>>> searches)
        implements QuerySpec.Builder {
    @Override
    public QuerySpec.Builder fields(String fields) {
        return with(new QueryTree(QueryParser.fields(fields, settings()), tree.aimed()));
    }

    @Override
    public QuerySpec.Builder at(String path) {
        return new QueryBuilder(start, tree, path, searches);
    }

    @Override
    public QuerySpec.Builder search(Condition condition) {
        return searching(search -> search.add(Conjunction.read(condition)));
    }

    @Override
    public QuerySpec.Builder search(String property, String expression) {
        return expression.isEmpty()
                ? this
                : searching(search -> QueryParser.expression(property, expression, settings(), search));
    }

    private QuerySpec.Builder searching(Consumer<Conjunction> more) {
        Map<String, List<Consumer<Conjunction>>> all = new HashMap<>(searches);
        List<Consumer<Conjunction>> added = Stream.concat(
                        searches.getOrDefault(path, List.of()).stream(), Stream.of(more))
                .toList();
        all.put(path, added);
        Conjunction search = new Conjunction();
        search.add(start.tree().at(path).search());
        added.forEach(each -> each.accept(search));
        Options old = tree.at(path);
        return new QueryBuilder(start, tree.with(path, OptionsDraft.with(old, search.finish(), old.sort())), path, all);
    }

    @Override
    public QuerySpec.Builder sort(String keys) {
        return set("sort", keys, "sort");
    }

    @Override
    public QuerySpec.Builder limit(int limit) {
        return set("limit", bound(limit), "limit");
    }

    @Override
    public QuerySpec.Builder skip(int skip) {
        return set("skip", Integer.toString(skip), "after");
    }

    @Override
    public QuerySpec.Builder after(String cursor) {
        return set("after", cursor, "skip");
    }

    @Override
    public QuerySpec.Builder depth(int depth) {
        return set("depth", bound(depth), "depth");
    }

    @Override
    public QuerySpec.Builder variant(String parameter, String value) {
        return set(parameter, value, parameter);
    }

    @Override
    public QuerySpec build() {
        return start.rebuilt(tree);
    }

    /** Goes through the parser, so that a builder makes nothing that a URL could not. */
    private QuerySpec.Builder set(String name, String value, String displaced) {
        Options old = tree.at(path);
        Map<String, String> values = new LinkedHashMap<>(old.asMap());
        values.remove(displaced);
        values.put(name, value);
        return with(tree.with(path, QueryParser.options(old.search(), values, settings())));
    }

    private QuerySpec.Builder with(QueryTree changed) {
        return new QueryBuilder(start, changed, path, searches);
    }

    private Settings settings() {
        return start.exchange().policy().settings();
    }

    private static String bound(int number) {
        return number == Window.UNLIMITED ? "*" : Integer.toString(number);
    }
}
