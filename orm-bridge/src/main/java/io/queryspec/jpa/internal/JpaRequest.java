package io.queryspec.jpa.internal;

import static java.util.Objects.requireNonNull;

import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.Page;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.SortKey;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.query.Export;
import io.queryspec.internal.query.LoadedEntities;
import io.queryspec.internal.query.OwnObjects;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.run.GridReader;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.settings.Setting;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.load.EntityLoader;
import io.queryspec.jpa.internal.load.FetchPaths;
import io.queryspec.jpa.internal.load.JpaDatabase;
import io.queryspec.jpa.internal.load.WrittenGraph;
import io.queryspec.jpa.internal.reads.RequestReads;
import io.queryspec.jpa.internal.sql.RootRestriction;
import io.queryspec.jpa.internal.unit.Unit;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One call of {@code JpaQuery}: it binds the query to the entity, and runs the plan on the caller's entity manager. */
public final class JpaRequest {
    /**
     * What the application adds to the client's query.
     *
     * @param sort the order where the client asks for none
     */
    public record Scope(Condition condition, List<RootRestriction> restrictions, List<SortKey> sort) {
        public static final Scope ALL = new Scope(Condition.always(), List.of(), List.of());
    }

    private final EntityManager em;
    private final Class<?> type;
    private final @Nullable Class<?> shownAs;
    private final Query query;
    private final Scope scope;
    private final List<RootRestriction> restrictions;
    private final RequestReads reads;
    private final Unit unit;
    private Executor.@Nullable Seat seat;

    public JpaRequest(EntityManager em, Class<?> type, QuerySpec query, Scope scope) {
        this(em, type, null, query, scope);
    }

    /** {@code view} is what the answer shows of the entity; null for the entity itself. */
    public JpaRequest(EntityManager em, Class<?> type, @Nullable Class<?> view, QuerySpec query, Scope scope) {
        this.shownAs = view;
        this.em = em;
        this.type = type;
        this.query = Query.of(query);
        this.scope = scope;
        this.restrictions = scope.restrictions();
        this.reads = (RequestReads) this.query.exchange().reads();
        this.unit = reads.unit(em);
    }

    public <T> Result<T> list() {
        Plan plan = answering(plan(Target.Form.LIST));
        if (Export.serves(plan)) {
            return Export.answer(query.exchange(), plan, pages(this::database), this::laterPages);
        }
        try (Run run = run(plan)) {
            if (handsOverEntities(plan)) {
                return loaded(Target.Form.LIST, level(plan), keys(keysOnly(plan.list(), ListParts.ITEMS, run)), run);
            }
            JpaDatabase database = database(run);
            return query.exchange()
                    .answer(run, GridReader.read(plan.list(), view -> database.list(view, restrictions)));
        }
    }

    /** A Criteria predicate is made anew for each page, perhaps from state that ends with the method. */
    private Optional<Export.Source> laterPages() {
        return restrictions.isEmpty()
                ? reads.later(em, unit, type).map(later -> pages(run -> run.using(later.apply(run))))
                : Optional.empty();
    }

    private Export.Source pages(Function<Run, JpaDatabase> databases) {
        return run -> databases.apply(run).list(run.plan().list(), restrictions);
    }

    public <T> Result<T> find(Object id) {
        Plan plan = answering(plan(Target.Form.ONE));
        View.One one = (View.One) plan.root();
        try (Run run = run(plan)) {
            Object key = run.memory().key(one.level().type(), id);
            if (key != null && handsOverEntities(plan)) {
                boolean found = database(run).find(keysOnly(one.level(), one.filter()), key, restrictions) != null;
                return loaded(Target.Form.ONE, one.level(), found ? List.of(key) : List.of(), run);
            }
            return query.exchange()
                    .answer(run, key == null ? null : database(run).find(one, key, restrictions));
        }
    }

    /** Where something may be hidden, by a rule or by the provider, only the library's own reading is sure to hide it. */
    private boolean handsOverEntities(Plan plan) {
        return query.isUnasked()
                && shownAs == null
                && !unit.leadsToState(type)
                && FetchPaths.paths(level(plan), FetchPaths.Reach.ALL).stream()
                        .allMatch(path -> FetchPaths.isLoadable(path, unit.vendor(), em))
                && !new OwnObjects(query, UnaryOperator.identity())
                        .hideInside(level(plan).type());
    }

    private <T> Result<T> loaded(Target.Form form, Level level, List<Object> keys, Run run) {
        EntityLoader loader = reads.wouldWriteInGet(em) ? database(run).loader() : new EntityLoader(seat(), unit, run);
        List<Object> entities = new ArrayList<>(loader.load(level, keys));
        if (form == Target.Form.ONE && entities.isEmpty()) {
            return query.exchange().answer(run, null);
        }
        boolean plain = new WrittenGraph(loader, run, query.exchange().setup().persistence()).complete(level, entities);
        reads.note(entities, em, unit);
        return new LoadedEntities<>(
                query, form == Target.Form.ONE ? entities.get(0) : entities, new Target(form, type), plain);
    }

    private static Level level(Plan plan) {
        return ((View.One) (plan.root() instanceof View.Many many ? many.element() : plan.root())).level();
    }

    private static View.One keysOnly(Level level, Filter filter) {
        return new View.One(new Level(level.type(), real -> new Shape(real, List.of(), null)), filter, null);
    }

    private Slice keysOnly(View.Many list, ListParts parts, Run run) {
        return database(run)
                .list(list.showing(keysOnly(((View.One) list.element()).level(), Filter.TRUE), parts), restrictions);
    }

    private static List<Object> keys(Slice page) {
        return page.items().stream()
                .map(row -> requireNonNull(((Row) requireNonNull(row)).key()))
                .toList();
    }

    public <T> Result<T> root() {
        Plan plan = query.plan(new Target(Target.Form.ONE, type));
        if (!(plan.root() instanceof View.One view) || view.level().type().kind() != ObjectType.Kind.DATA_ROOT) {
            throw new IllegalArgumentException(type.getName() + " is no root of all data. Annotate it with @DataRoot.");
        }
        if (!view.filter().equals(Filter.TRUE)) {
            throw new QueryException(
                    Fault.Code.UNSUPPORTED,
                    "search",
                    "Aim the search at one of the lists, as in search.albums[title].");
        }
        try (Run run = run(plan)) {
            database(run);
            return query.exchange().answer(run, new Row(view.level().shapes().get(0), null));
        }
    }

    public <T> Page<T> entities(Class<T> entity) {
        Plan plan = plan(Target.Form.LIST);
        View.Many list = plan.list();
        ListParts parts = new ListParts(
                false, list.parts().items(), true, Summary.NONE, list.parts().cursors(), null);
        try (Run run = run(plan)) {
            Slice page = keysOnly(list, parts, run);
            List<T> entities = new EntityLoader(seat(), unit, run)
                    .load(level(plan), keys(page)).stream().map(entity::cast).toList();
            reads.note(entities, em, unit);
            Page<T> read = Page.of(entities, page.count());
            // A query from scratch knows none of the application's rules.
            Page<T> result =
                    query.exchange().setup() == QuerySetup.standard() ? read : read.withRowRulesOf(query.withAnyRule());
            query.exchange().searched().set(true);
            return page.next() == null ? result : result.withNext(page.next());
        }
    }

    public <T> EntityGraph<T> graph(Class<T> entity) {
        boolean one = query.declared()
                .filter(target -> target.form() == Target.Form.ONE)
                .isPresent();
        View view = one
                ? plan(Target.Form.ONE).root()
                : plan(Target.Form.LIST).list().element();
        return FetchPaths.of(
                em.createEntityGraph(entity),
                FetchPaths.unfiltered(
                        FetchPaths.paths(((View.One) view).level(), FetchPaths.Reach.ALL), unit.vendor(), em));
    }

    private Plan plan(Target.Form form) {
        if (!unit.manages(type)) {
            throw new IllegalArgumentException(
                    type.getName() + " is not an entity of this entity manager's persistence unit.");
        }
        Target target = shownAs == null ? new Target(form, type) : new Target(form, shownAs, type);
        Model model = query.exchange().setup().model(target);
        if (shownAs != null) {
            checkView(shownAs, model);
        }

        Plan plan = form == Target.Form.ONE || scope.sort().isEmpty()
                ? query.plan(target)
                : query.binder(model).sortingBy(scope.sort()).bind(target.in(model));
        if (!((plan.root() instanceof View.Many many ? many.element() : plan.root()) instanceof View.One)) {
            throw new IllegalArgumentException(
                    type.getName()
                            + " is written by an adapter or serializer, so no column stands for a property. Return the entities instead.");
        }

        return scope.condition().equals(Condition.always())
                ? plan
                : plan.where(query.binder(plan.model())
                        .trusted(
                                scope.condition(),
                                shownAs == null
                                        ? plan.model().type(type)
                                        : plan.model().objectType(type)));
    }

    /** A method that declares a view has promised to show no more of the entity. */
    private Plan answering(Plan plan) {
        query.declared()
                .filter(declared -> shownAs == null)
                .map(declared -> declared.stored(plan.model()))
                .filter(declared ->
                        declared.entity() != null && declared.entity().isAssignableFrom(type))
                .ifPresent(declared -> {
                    throw new IllegalArgumentException(
                            "This method declares the view " + declared.type().getTypeName()
                                    + ", but would answer with the entity. Call as(...) before list or find.");
                });
        return plan;
    }

    private void checkView(Class<?> view, Model model) {
        if (model.viewed(view).filter(entity -> entity.isAssignableFrom(type)).isEmpty()) {
            throw new IllegalArgumentException(
                    view.getName() + " is no view of " + type.getName() + ". Annotate it with @ViewOf("
                            + type.getSimpleName() + ".class), or declare it in the QuerySetup.");
        }
        if (!(model.type(view) instanceof ObjectType)) {
            throw new IllegalArgumentException(
                    view.getName()
                            + " is written by an adapter or serializer, so no column stands for a property. Remove that, or return the objects from memory.");
        }
    }

    private Run run(Plan plan) {
        return query.exchange().run(plan, Setting.REQUEST_SECONDS);
    }

    private JpaDatabase database(Run run) {
        return run.using(reads.database(seat(), unit, run));
    }

    private Executor.Seat seat() {
        if (seat == null) {
            seat = reads.on(em, unit);
        }
        return seat;
    }
}
