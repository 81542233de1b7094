package io.queryspec.jpa.internal.load;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.engine.Database;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.sql.RootRestriction;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One persistence unit during one run. */
public final class JpaDatabase implements Database {
    /**
     * Where whole entities are loaded, for their getters.
     *
     * @param twin the instance that the application manages for the same row as one loaded there, if it has one
     */
    public record Entities(Loan loan, Function<Object, @Nullable Object> twin) {}

    private final Unit unit;
    private final Run run;
    private final Executor executor;
    private final Supplier<Entities> lender;
    private final Runnable giveBack;
    private final Map<Class<?>, List<Property>> transients = new HashMap<>();
    private @Nullable Entities entities;
    private @Nullable Object entitySession;
    private @Nullable EntityLoader loader;
    private @Nullable Preloader preloader;

    /** {@code lender} is asked when the first getter needs its entity, and {@code giveBack} is run at the end. */
    public JpaDatabase(Executor.Seat seat, Unit unit, Run run, Supplier<Entities> lender, Runnable giveBack) {
        this.unit = unit;
        this.run = run;
        this.executor = new Executor(seat, unit.translations(), run);
        this.lender = lender;
        this.giveBack = giveBack;
    }

    @Override
    public boolean manages(ObjectType entity) {
        return unit.manages(entity.javaType());
    }

    @Override
    public boolean reaches(Member member) {
        return RowReaderFactory.reaches(member, executor.vendor());
    }

    @Override
    public void load(Row.Site site, List<Row.Gap> gaps) {
        new GapLoader(executor, run).fill(site, gaps);
    }

    @Override
    public Slice list(View.Many view) {
        return list(view, List.of());
    }

    public Slice list(View.Many view, List<RootRestriction> restrictions) {
        ObjectType entity = ((View.One) view.element()).level().type();
        if (unit.vendor().mappings().isSplit(entity.javaType())) {
            return inMemory(view.inOrder(), view.filter(), restrictions);
        }
        if (GroupReach.covers(view, executor.vendor().dialect())) {
            return new RootListLoader(executor, run).read(view, restrictions);
        }
        ListParts parts = view.parts();
        ListParts plain =
                new ListParts(false, parts.items(), parts.count(), Summary.NONE, parts.cursors(), parts.grid());
        Slice page = new RootListLoader(executor, run).read(view.showing(view.element(), plain), restrictions);
        // The database has searched, and by its own collation.
        View.Many summary = new View.Many(
                view.element(),
                new View.Membership(Filter.TRUE, false),
                View.Paging.NONE,
                ListParts.of(parts.summary()));
        return new Slice(
                view,
                page.items(),
                page.count(),
                inMemory(summary, view.filter(), restrictions).figures(),
                page.next(),
                page.labels());
    }

    /** Loads all the entities that pass a filter, and leaves the rest to memory. */
    private Slice inMemory(View.Many view, Filter filter, List<RootRestriction> restrictions) {
        ObjectType entity = ((View.One) view.element()).level().type();
        List<Object> candidates = new SplitHierarchy(executor, run).candidates(entity, filter, List.of(), restrictions);
        return (Slice)
                requireNonNull(run.memory().project(view, List.of(candidates)).get(0));
    }

    public @Nullable Object find(View.One view, Object key, List<RootRestriction> restrictions) {
        if (unit.vendor().mappings().isSplit(view.level().type().javaType())) {
            List<Object> found = new SplitHierarchy(executor, run)
                    .candidates(view.level().type(), view.filter(), List.of(key), restrictions);
            return found.isEmpty()
                    ? null
                    : run.memory().project(view, List.of(found.get(0))).get(0);
        }
        SelectList columns = new SelectList();
        RowReaderFactory.Reader reader = new RowReaderFactory(columns, run, executor.vendor()).subject(view);
        Statement statement = Statement.of(view.level().type(), List.of(), view.filter(), columns.list())
                .ownedBy(List.of(key));
        List<Object[]> tuples = executor.execute(statement, restrictions, query -> {});
        return tuples.isEmpty() ? null : reader.read(tuples.get(0), null);
    }

    @Override
    public Map<Object, @Nullable Object> rows(View.One view, Collection<Object> keys) {
        return new GapLoader(executor, run).toOnes(new Row.Site(view.level().type(), List.of()), view, keys);
    }

    @Override
    public List<Object> instances(ObjectType entity, Collection<Object> keys) {
        return preloader().open(entity, keys);
    }

    @Override
    public void expect(Row.Site site, Collection<Object> keys, Property property) {
        for (Property read : property.owner().properties()) {
            if (!read.isAlias() && property.fieldsRead().contains(read.javaName())) {
                preloader()
                        .expect(
                                site.path().isEmpty() && !site.entity().isA(read.owner())
                                        ? read.owner()
                                        : site.entity(),
                                site.into(read).path(),
                                keys);
            }
        }
    }

    private Preloader preloader() {
        if (preloader == null) {
            preloader = new Preloader(executor, loader(), run);
        }
        return preloader;
    }

    /** Loads whole entities where they cannot be written. */
    public EntityLoader loader() {
        if (loader == null) {
            entities = lender.get();
            EntityManager manager = entities.loan().manager();
            entitySession = unit.vendor().session(manager).identity();
            unit.vendor().loading().batchLazyLoads(manager);
            Function<Object, @Nullable Object> twins = entities.twin();
            entities.loan()
                    .watcher()
                    .accept(new BudgetWatch(run.budget(), executor, copy -> takeTransients(copy, twins)));
            Executor.Seat seat = new Executor.Seat(manager, FlushModeType.COMMIT, entities.loan()::shared);
            loader = new EntityLoader(seat, unit, run);
        }
        return loader;
    }

    /** No database has what the method has put into the transient fields of its own instances. */
    private void takeTransients(Object copy, Function<Object, @Nullable Object> twins) {
        List<Property> fields = transients.computeIfAbsent(
                copy.getClass(),
                type -> !unit.manages(type) || unit.embeds(type)
                        ? List.of()
                        : run.plan().model().objectType(type).properties().stream()
                                .filter(JpaDatabase::isTransient)
                                .toList());
        Object twin = fields.isEmpty() ? null : twins.apply(copy);
        if (twin != null && twin.getClass() == copy.getClass()) {
            fields.forEach(field -> field.copyField(twin, copy));
        }
    }

    /** Whether its whole entities are those of this session. */
    public boolean loadsIn(ProviderSession session) {
        return session.identity().equals(entitySession);
    }

    @Override
    public boolean mayHaveOverreached(Object value) {
        return entities != null
                && unit.vendor()
                        .loading()
                        .loadShowsTooMuch(value.getClass(), entities.loan().manager())
                && unit.vendor().loading().mayHaveLoaded(value, entities.loan().manager());
    }

    /** Under property access, a stored attribute's field may have any name. */
    private static boolean isTransient(Property field) {
        return field.attribute() == null
                && field.owner().properties().stream()
                        .noneMatch(other -> other.attribute() != null
                                && other.isStored()
                                && other.fieldsRead().contains(field.javaName()));
    }

    @Override
    public Set<Object> matching(ObjectType entity, Collection<Object> keys, Filter filter) {
        SelectList columns = new SelectList();
        Function<Object[], Object> owner = columns.owner(entity, keys);
        Set<Object> matching = new HashSet<>();
        executor.rows(Statement.of(entity, List.of(), filter, columns.list()), keys)
                .forEach(tuple -> matching.add(owner.apply(tuple)));
        return matching;
    }

    @Override
    public Map<Object, @Nullable Object> values(ObjectType entity, Collection<Object> keys, Operand operand) {
        SelectList columns = new SelectList();
        Function<Object[], Object> owner = columns.owner(entity, keys);
        Function<Object[], @Nullable Object> value = columns.sorted(operand);
        Map<Object, @Nullable Object> values = new HashMap<>();
        executor.rows(Statement.of(entity, List.of(), Filter.TRUE, columns.list()), keys)
                .forEach(tuple -> values.put(owner.apply(tuple), value.apply(tuple)));
        return values;
    }

    @Override
    public void close() {
        try {
            if (entities != null) {
                entities.loan().close();
            }
        } finally {
            giveBack.run();
        }
    }
}
