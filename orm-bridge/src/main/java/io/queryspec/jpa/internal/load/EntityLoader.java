package io.queryspec.jpa.internal.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.queryspec.SortKey;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.statement.Column;
import io.queryspec.jpa.internal.statement.Statement;
import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.vendor.Mappings;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Loads whole entities by key, so that their relations load in batches and never row by row. */
public final class EntityLoader {
    private final EntityManager em;
    private final Unit unit;
    private final Vendor vendor;
    private final Run run;
    private final Executor executor;
    private final EagerRelations eager;

    public EntityLoader(Executor.Seat seat, Unit unit, Run run) {
        this.em = seat.manager();
        this.unit = unit;
        this.vendor = unit.vendor();
        this.run = run;
        this.executor = new Executor(seat, unit.translations(), run);
        this.eager = new EagerRelations(vendor.mappings());
    }

    EagerRelations eagerRelations() {
        return eager;
    }

    void batching(Runnable work) {
        Runnable undo = vendor.loading().batchLazyLoads(em);
        try {
            work.run();
        } finally {
            undo.run();
        }
    }

    /** Outside a transaction, a container detaches an entity at once. */
    boolean canLoad(Object object) {
        try {
            return em.contains(object);
        } catch (IllegalArgumentException noEntity) {
            return false;
        }
    }

    /** For getters, which may read any relation. */
    List<Object> open(ObjectType entity, Collection<Object> keys) {
        return load(entity, keys, withEager(entity, List.of()), List.of());
    }

    /** The same where the targets of their eager to-ones are loaded already, but for those that refer back to them. */
    List<Object> openAfterTargets(ObjectType entity, Collection<Object> keys, Set<EagerRelations.Relation> tied) {
        return load(
                entity,
                keys,
                eager.joins(
                        entity,
                        List.of(),
                        relation -> mayJoin(relation)
                                && (tied.contains(relation)
                                        || (vendor.loading().joinsEagerRelations()
                                                && relation.fetch() == Mappings.Fetch.BY_SEARCH))),
                List.of());
    }

    /** What Hibernate loads at once, it loads row by row unless it is joined. EclipseLink batches it, and has no use for a graph. */
    private List<List<Property>> withEager(ObjectType entity, List<List<Property>> selected) {
        return vendor.loading().joinsEagerRelations() ? eager.joins(entity, selected, this::mayJoin) : List.of();
    }

    private boolean mayJoin(EagerRelations.Relation relation) {
        ObjectType target = relation.target();
        // Hibernate 6.6 leaves the tables of subtypes out of a join that has a filter.
        return !vendor.loading().fetchShowsTooMuch(target.javaType(), em)
                && (target.subtypes().isEmpty() || !unit.isStateful(target.javaType()));
    }

    /** In the order of the keys, with the relations that a level selects. */
    public List<Object> load(Level level, List<Object> keys) {
        List<List<Property>> selected = FetchPaths.paths(level, FetchPaths.Reach.ALL).stream()
                .filter(path -> FetchPaths.isLazy(path.get(path.size() - 1)) && FetchPaths.isLoadable(path, vendor, em))
                .toList();
        Runnable undo = vendor.loading().batchLazyLoads(em);
        try {
            Map<Object, Object> byKey = new HashMap<>();
            // A collection in the same statement would multiply its rows.
            for (Object entity : load(
                    level.type(),
                    keys,
                    withEager(
                            level.type(),
                            FetchPaths.unfiltered(FetchPaths.paths(level, FetchPaths.Reach.TO_ONES), vendor, em)),
                    selected)) {
                byKey.put(requireNonNull(run.memory().key(level.type(), entity)), entity);
            }
            List<Object> entities =
                    keys.stream().map(byKey::get).filter(Objects::nonNull).toList();
            if (!entities.isEmpty() && em.contains(entities.get(0))) {
                selected.forEach(path -> loadAlong(entities, path));
            }
            return entities;
        } finally {
            undo.run();
        }
    }

    private List<Object> load(
            ObjectType entity, Collection<Object> keys, List<List<Property>> joins, List<List<Property>> batched) {
        if (!keys.stream().allMatch(EagerRows::isWhole)) {
            throw Faults.unsupported(
                    "fields",
                    "An object whose id has a null part cannot be loaded whole. Select only stored properties.");
        }
        Set<String> batches = new LinkedHashSet<>();
        relations(entity, "", EagerRelations.DEPTH, batches);
        batched.forEach(path -> batches.add(dotted(path)));
        Consumer<TypedQuery<?>> hints = query -> {
            if (!joins.isEmpty()) {
                vendor.loading()
                        .join(
                                query,
                                () -> FetchPaths.of(em.createEntityGraph(entity.javaType()), joins),
                                joins.stream().map(EntityLoader::dotted).toList());
            }
            vendor.loading().batchLazyLoads(query, em, entity.javaType(), batches);
        };
        Statement statement = Statement.of(entity, List.of(), Filter.TRUE, List.of(new Column.Entity()))
                .ordered(order(entity));
        return executor.rows(statement, keys, hints).stream()
                .map(tuple -> tuple[0])
                .toList();
    }

    /** A row usually refers to an older one of its table, which then needs no statement of its own. */
    private List<Ordering.Key> order(ObjectType entity) {
        List<Operand> id = Operand.key(entity);
        return id.size() == 1
                        && id.get(0).type() != null
                        && id.get(0).type().kind() == PlainType.Kind.NUMBER
                        && eager.leadToItself(entity)
                ? List.of(new Ordering.Key(id.get(0), SortKey.Direction.ASCENDING, false))
                : List.of();
    }

    private static String dotted(List<Property> path) {
        return path.stream().map(Property::attributeName).collect(joining("."));
    }

    /** Reads a path from each entity, which makes the provider load it for all of them. */
    private void loadAlong(List<Object> entities, List<Property> path) {
        Collection<Object> holders = entities;
        for (Property property : path) {
            Set<Object> next = Collections.newSetFromMap(new IdentityHashMap<>());
            holders.forEach(holder -> next.addAll(run.memory().related(holder, property)));
            // Only a query applies the filters. It loads the proxies of those that it finds.
            holders = FetchPaths.isFiltered(property, vendor, em) && property.storedType() instanceof ObjectType target
                    ? open(
                            target,
                            next.stream()
                                    .map(each -> run.memory().key(target, each))
                                    .filter(Objects::nonNull)
                                    .toList())
                    : next;
        }
    }

    private static void relations(ObjectType type, String prefix, int depth, Set<String> paths) {
        for (Property property : type.properties()) {
            String path = prefix + property.attributeName();
            if (FetchPaths.isLazy(property) && !property.isId() && !property.isAlias()) {
                paths.add(path);
            }
            if (depth > 1
                    && property.storage() == OrmMapping.Storage.TO_ONE
                    && paths.contains(path)
                    && property.storedType() instanceof ObjectType target) {
                relations(target, path + ".", depth - 1, paths);
            }
        }
    }
}
