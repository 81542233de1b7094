package io.queryspec.jpa.internal.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.syntax.Faults;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.sql.Column;
import io.queryspec.jpa.internal.sql.Statement;
import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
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
import java.util.stream.Stream;

/** Loads whole entities by key, so that their relations load in batches and never row by row. */
public final class EntityLoader {
    /** Without weaving, EclipseLink loads every to-one at once; this far they are batched. */
    private static final int EAGER_DEPTH = 3;

    private static final int MOST_JOINS = 20;

    private final EntityManager em;
    private final Unit unit;
    private final Vendor vendor;
    private final Run run;
    private final Executor executor;

    public EntityLoader(Executor.Seat seat, Unit unit, Run run) {
        this.em = seat.manager();
        this.unit = unit;
        this.vendor = unit.vendor();
        this.run = run;
        this.executor = new Executor(seat, unit.translations(), run);
    }

    void batching(Runnable work) {
        Runnable undo = vendor.batchLazyLoads(em);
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
        return load(entity, keys, List.of(), List.of());
    }

    /** In the order of the keys, with the relations that a level selects. */
    public List<Object> load(Level level, List<Object> keys) {
        List<List<Property>> selected = FetchPaths.paths(level, FetchPaths.Reach.ALL).stream()
                .filter(path -> FetchPaths.isLazy(path.get(path.size() - 1)) && FetchPaths.isLoadable(path, vendor, em))
                .toList();
        Runnable undo = vendor.batchLazyLoads(em);
        try {
            Map<Object, Object> byKey = new HashMap<>();
            // A collection in the same statement would multiply its rows.
            for (Object entity : load(
                    level.type(),
                    keys,
                    FetchPaths.unfiltered(FetchPaths.paths(level, FetchPaths.Reach.TO_ONES), vendor, em),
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
            ObjectType entity, Collection<Object> keys, List<List<Property>> joined, List<List<Property>> batched) {
        if (keys.stream()
                .anyMatch(key -> key instanceof List<?> parts && parts.stream().anyMatch(Objects::isNull))) {
            throw Faults.unsupported(
                    "fields",
                    "An object whose id has a null part cannot be loaded whole. Select only stored properties.");
        }
        Set<String> batches = new LinkedHashSet<>();
        relations(entity, "", EAGER_DEPTH, batches);
        batched.forEach(
                path -> batches.add(path.stream().map(Property::attributeName).collect(joining("."))));
        // What Hibernate loads at once, it loads row by row unless it is joined. A join would go past a filter.
        List<List<Property>> joins = new ArrayList<>(joined);
        for (int i = -1; i < joins.size() && joins.size() < MOST_JOINS; i++) {
            List<Property> path = i < 0 ? List.of() : joins.get(i);
            if ((path.isEmpty() ? entity : path.get(path.size() - 1).type()) instanceof ObjectType type) {
                type.properties().stream()
                        .filter(other -> !other.isAlias()
                                && unit.loadsAtOnce(other)
                                && path.stream()
                                        .noneMatch(
                                                before -> before.attributeName().equals(other.attributeName())
                                                        && before.owner() == other.owner())
                                && !FetchPaths.isFiltered(other, vendor, em))
                        .map(other ->
                                Stream.concat(path.stream(), Stream.of(other)).toList())
                        .filter(longer -> !joins.contains(longer))
                        .forEach(joins::add);
            }
        }
        Consumer<TypedQuery<?>> hints = query -> {
            if (!joins.isEmpty()) {
                vendor.load(query, FetchPaths.of(em.createEntityGraph(entity.javaType()), joins));
            }
            vendor.batchLazyLoads(query, em, entity.javaType(), batches);
        };
        Statement statement = Statement.of(entity, List.of(), Filter.TRUE, List.of(new Column.Entity()));
        return executor.rows(statement, keys, hints).stream()
                .map(tuple -> tuple[0])
                .toList();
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
