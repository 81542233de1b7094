package io.queryspec.jpa.internal.load;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Database;
import io.queryspec.internal.run.Row;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.run.Slice;
import io.queryspec.jpa.internal.sql.Column;
import io.queryspec.jpa.internal.sql.Executor;
import io.queryspec.jpa.internal.sql.RootRestriction;
import io.queryspec.jpa.internal.sql.SortValues;
import io.queryspec.jpa.internal.sql.Statement;
import io.queryspec.jpa.internal.unit.Unit;
import jakarta.persistence.EntityManager;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One persistence unit during one run. */
public final class JpaDatabase implements Database {
    private final EntityManager em;
    private final Unit unit;
    private final Run run;
    private final Executor executor;
    private final Deque<Runnable> cleanUp = new ArrayDeque<>();
    private @Nullable EntityManager ownManager;
    private @Nullable EntityLoader entities;

    private JpaDatabase(EntityManager em, Unit unit, Run run) {
        this.em = em;
        this.unit = unit;
        this.run = run;
        this.executor = new Executor(em, unit.translations(), run);
    }

    /** On the application's entity manager, so that it sees what its transaction has changed. */
    public static JpaDatabase on(EntityManager em, Unit unit, Run run) {
        return new JpaDatabase(em, unit, run);
    }

    /** For after the method, when its entity manager is gone. */
    public static JpaDatabase withOwnManager(Unit unit, Run run) {
        JpaDatabase database = new JpaDatabase(unit.factory().createEntityManager(), unit, run);
        database.ownManager = database.em;
        return database;
    }

    @Override
    public boolean manages(ObjectType entity) {
        return unit.manages(entity.javaType());
    }

    @Override
    public boolean reaches(Member member) {
        return Readers.reaches(member);
    }

    @Override
    public void load(Row.Site site, List<Row.Gap> gaps) {
        new Gaps(executor, run).fill(site, gaps);
    }

    @Override
    public Slice list(View.Many view) {
        return list(view, List.of());
    }

    public Slice list(View.Many view, List<RootRestriction> restrictions) {
        return new RootLists(executor, run).read(view, restrictions);
    }

    public @Nullable Object find(View.One view, Object key, List<RootRestriction> restrictions) {
        Columns columns = new Columns();
        Readers.Reader reader = new Readers(columns, run).subject(view);
        Statement statement = Statement.of(view.level().type(), List.of(), view.filter(), columns.list())
                .ownedBy(List.of(key));
        List<Object[]> tuples = executor.execute(statement, restrictions, query -> {});
        return tuples.isEmpty() ? null : reader.read(tuples.get(0), null);
    }

    @Override
    public Map<Object, @Nullable Object> rows(View.One view, Collection<Object> keys) {
        return new Gaps(executor, run).toOnes(new Row.Site(view.level().type(), List.of()), view, keys);
    }

    @Override
    public List<Object> instances(ObjectType entity, Collection<Object> keys) {
        if (entities == null) {
            // Outside a transaction a container's entity manager detaches at once, and a getter may need more.
            if (ownManager == null && !em.isJoinedToTransaction()) {
                ownManager = unit.factory().createEntityManager();
            }
            EntityManager manager = ownManager != null ? ownManager : em;
            cleanUp.push(unit.vendor().batchLazyLoads(manager));
            entities = new EntityLoader(manager, unit, run);
        }
        return entities.open(entity, keys);
    }

    @Override
    public Set<Object> matching(ObjectType entity, Collection<Object> keys, Filter filter) {
        Columns columns = new Columns();
        Function<Object[], @Nullable Object> owner = columns.owner(entity);
        Set<Object> matching = new HashSet<>();
        executor.rows(Statement.of(entity, List.of(), filter, columns.list()), keys)
                .forEach(tuple -> matching.add(requireNonNull(owner.apply(tuple))));
        return matching;
    }

    @Override
    public Map<Object, @Nullable Object> values(ObjectType entity, Collection<Object> keys, Operand operand) {
        Columns columns = new Columns();
        Function<Object[], @Nullable Object> owner = columns.owner(entity);
        int value = columns.add(new Column.Sorted(operand));
        Map<Object, @Nullable Object> values = new HashMap<>();
        executor.rows(Statement.of(entity, List.of(), Filter.TRUE, columns.list()), keys)
                .forEach(tuple ->
                        values.put(requireNonNull(owner.apply(tuple)), SortValues.read(operand, tuple[value])));
        return values;
    }

    @Override
    public void close() {
        try {
            cleanUp.forEach(Runnable::run);
        } finally {
            if (ownManager != null) {
                ownManager.close();
            }
        }
    }
}
