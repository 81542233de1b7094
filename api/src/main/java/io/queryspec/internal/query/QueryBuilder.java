package io.queryspec.internal.query;

import io.queryspec.Condition;
import io.queryspec.Options;
import io.queryspec.QuerySpec;
import io.queryspec.Window;
import io.queryspec.internal.syntax.QueryParser;
import io.queryspec.internal.syntax.QueryTree;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The library's builder: the query so far, and the path that calls are aimed at. */
record QueryBuilder(
        QueryTree tree,
        String path,
        Exchange exchange,
        @Nullable Target declared) implements QuerySpec.Builder {
    @Override
    public QuerySpec.Builder fields(String fields) {
        return with(new QueryTree(QueryParser.fields(fields, exchange.policy().settings()), tree.aimed()));
    }

    @Override
    public QuerySpec.Builder at(String path) {
        return new QueryBuilder(tree, path, exchange, declared);
    }

    @Override
    public QuerySpec.Builder search(Condition condition) {
        Options old = tree.at(path);
        return with(tree.with(
                path,
                new Options(
                        old.search().and(condition),
                        old.sort(),
                        old.limit(),
                        old.last(),
                        old.skip(),
                        old.after(),
                        old.depth(),
                        old.others())));
    }

    @Override
    public QuerySpec.Builder search(String property, String expression) {
        return expression.isEmpty()
                ? this
                : search(QueryParser.expression(
                        property, expression, exchange.policy().settings()));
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
        return new Query(tree, exchange, declared);
    }

    /** Goes through the parser, so that a builder makes nothing that a URL could not. */
    private QuerySpec.Builder set(String name, String value, String displaced) {
        Options old = tree.at(path);
        Map<String, String> values = new LinkedHashMap<>(old.asMap());
        values.remove(displaced);
        values.put(name, value);
        return with(tree.with(
                path,
                QueryParser.options(old.search(), values, exchange.policy().settings())));
    }

    private QuerySpec.Builder with(QueryTree changed) {
        return new QueryBuilder(changed, path, exchange, declared);
    }

    private static String bound(int number) {
        return number == Window.UNLIMITED ? "*" : Integer.toString(number);
    }
}
