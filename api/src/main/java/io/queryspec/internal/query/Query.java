package io.queryspec.internal.query;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.Page;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.SortKey;
import io.queryspec.Window;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.bind.Binder;
import io.queryspec.internal.describe.ExposedFields;
import io.queryspec.internal.describe.SelectionCheck;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.syntax.JsonPrinter;
import io.queryspec.internal.syntax.QueryTree;
import io.queryspec.internal.syntax.TextPrinter;
import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The library's {@link QuerySpec}: a parsed query in its request, which is bound once its target is known. */
public final class Query implements QuerySpec {
    private record Bound(Model model, Target target, Plan plan) {}

    private final QueryTree tree;
    private final @Nullable Unpaged unpaged;
    private final Exchange exchange;
    private final @Nullable Target declared;
    private volatile @Nullable Bound bound;

    Query(QueryTree tree, Exchange exchange, @Nullable Target declared) {
        this(tree, exchange, declared, null);
    }

    Query(QueryTree tree, Exchange exchange, @Nullable Target declared, @Nullable Unpaged unpaged) {
        this.unpaged = unpaged;
        this.tree = tree;
        this.exchange = exchange;
        this.declared = declared;
    }

    /** The query behind what an application hands back. */
    public static Query of(QuerySpec spec) {
        if (spec.snapshot() instanceof Query query) {
            return query;
        }
        throw new IllegalArgumentException(
                "Only the library makes a QuerySpec: inject one, or use QuerySpec.parse or QuerySpec.builder.");
    }

    public Exchange exchange() {
        return exchange;
    }

    /**
     * Whether it is for a request to an existing API that uses none of the library's parameters. The method may have given it a
     * search, a sort or a window of its own, which leave the objects as they are.
     */
    public boolean isUnasked() {
        return exchange.policy().settings().isUnasked()
                && tree.fields().equals(Fields.NONE)
                && Set.of("").containsAll(tree.aimed().keySet());
    }

    /** The same query for a page to compare row conditions by, which no back end reads. */
    public Query withAnyRule() {
        RequestPolicy policy = exchange.policy();
        return policy.rules().isEmpty()
                ? this
                : new Query(
                        tree,
                        exchange.with(policy.with(policy.settings().with(Map.of("back-end", "elements")))),
                        declared);
    }

    QueryTree tree() {
        return tree;
    }

    /** Another query in the same request. */
    Query with(QueryTree other) {
        return new Query(other, exchange, declared);
    }

    /** The same from a builder. */
    Query rebuilt(QueryTree other) {
        return new Query(other, exchange, declared, unpaged == null ? null : unpaged.rebuilt(tree, other));
    }

    /** What is aimed at a path, as the library itself reads it. */
    public Options asked(String path) {
        BackEndView view = new BackEndView(this);
        // Each list's links ask for the root's, and exposing the fields costs as much as binding them.
        boolean byParameters = path.isEmpty()
                && tree.levels("").stream().allMatch(level -> level.options().equals(Options.NONE));
        return new QueryTree(byParameters ? Fields.NONE : fields(), view.aimed()).options(path, view::hasItems);
    }

    /** Whether the root's skip comes from the number of a page. */
    public boolean isPaged() {
        return unpaged != null && unpaged.lacksSkipOf(tree);
    }

    public boolean asksNothing() {
        return tree.equals(QueryTree.EMPTY);
    }

    /** The same request, for an answer that is written another way. */
    public Query writing(Mappers.Choice choice) {
        Setup other = exchange.setup().writing(choice);
        return other == exchange.setup() ? this : new Query(tree, exchange.with(other), declared, unpaged);
    }

    /** What the resource method says that it returns. */
    public Optional<Target> declared() {
        return Optional.ofNullable(declared);
    }

    public Binder binder(Model model) {
        return new Binder(tree, model, exchange.policy());
    }

    /** The same request and the same text, under other allow-lists. */
    Query allowing(AllowLists other) {
        return new Query(tree, exchange.with(exchange.policy().allowing(other)), declared, unpaged);
    }

    /** The model that the declared answer is seen through. */
    Model model() {
        return exchange.setup().model(declared);
    }

    /** A cursor fits one order, and without a sort the method may yet choose that. It is then read when the list is. */
    Plan checked(Target target) {
        Options root = tree.at("");
        if (root.after().isEmpty()
                || target.form() != Target.Form.LIST
                || !tree.options("").sort().isEmpty()) {
            return plan(target);
        }
        Options rest = new Options(
                root.search(),
                root.sort(),
                root.limit(),
                root.last(),
                root.skip(),
                Optional.empty(),
                root.depth(),
                root.others());
        return new Query(tree.with("", rest), exchange, declared).plan(target);
    }

    public Plan plan(Target target) {
        return plan(target, exchange.setup().model(target));
    }

    Plan plan(Target target, Model model) {
        if (unpaged != null && !(target.in(model).unadapted() instanceof ValueType.ListType)) {
            unpaged.shorthands().rootIsNoList();
            return with(unpaged.tree()).plan(target, model);
        }
        Bound known = bound;
        if (known == null || known.model() != model || !known.target().equals(target)) {
            Binder binder = binder(model);
            known = new Bound(
                    model,
                    target,
                    target.form() == Target.Form.PAGE
                            ? binder.bindPage(model.type(target.type()))
                            : binder.bind(target.in(model)));
            bound = known;
        }
        return known.plan();
    }

    @Override
    public <T> Result<T> applyTo(T object) {
        return new ReturnedValue(this).answer(object, declared);
    }

    @Override
    public <T> Result<List<T>> applyTo(Iterable<? extends T> objects, Class<T> type) {
        return new ReturnedValue(this).answer(objects, new Target(Target.Form.LIST, type));
    }

    @Override
    public <T> Result<List<T>> applyTo(Page<? extends T> page, Class<T> type) {
        return new ReturnedValue(this).answer(page, new Target(Target.Form.PAGE, type));
    }

    @Override
    public Fields fields() {
        return declared == null
                ? tree.fields()
                : ExposedFields.of(tree.fields(), declared.in(model()), model(), exchange.policy());
    }

    @Override
    public boolean selects(String path) {
        return declared == null ? SelectionCheck.selects(tree, path) : SelectionCheck.selects(checked(declared), path);
    }

    @Override
    public Condition search() {
        return new BackEndView(this).search("", asked(""));
    }

    @Override
    public List<SortKey> sort() {
        return new BackEndView(this).sort("", asked(""));
    }

    @Override
    public Window window() {
        return Binder.window(asked(""), exchange.policy().settings());
    }

    @Override
    public Options options(String path) {
        return new BackEndView(this).options(path);
    }

    @Override
    public String option(String path, String name, String fallback) {
        return (name.equals("sort") ? options(path) : asked(path)).get(name).orElse(fallback);
    }

    @Override
    public Caller caller() {
        return exchange.policy().caller();
    }

    @Override
    public Condition rowCondition(Class<?> type) {
        return new BackEndView(this).rowCondition(type);
    }

    @Override
    public JsonObject toJson() {
        return JsonPrinter.body(exposed(), exchange.policy().settings().claiming(Set.of()));
    }

    @Override
    public String toQueryString() {
        return TextPrinter.queryString(exposed(), exchange.policy().settings());
    }

    private QueryTree exposed() {
        return new QueryTree(fields(), new BackEndView(this).aimed());
    }

    @Override
    public Builder toBuilder() {
        return new QueryBuilder(this, tree, "", Map.of());
    }

    @Override
    public QuerySpec snapshot() {
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof QuerySpec spec
                && spec.snapshot() instanceof Query query
                && exposed().equals(query.exposed());
    }

    @Override
    public int hashCode() {
        return exposed().hashCode();
    }

    @Override
    public String toString() {
        return toQueryString();
    }
}
