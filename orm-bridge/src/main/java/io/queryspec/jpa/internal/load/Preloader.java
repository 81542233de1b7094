package io.queryspec.jpa.internal.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.load.EagerRows.Node;
import io.queryspec.jpa.internal.statement.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Loads entities for getters. A provider reads an eager to-one with a statement for each row, unless the target is in
 * its persistence context already. So where joins and batches do not reach, the targets are loaded first. They are
 * found by ordinary queries, and what those miss, the provider still loads by itself.
 */
final class Preloader {

    private final Executor executor;
    private final EntityLoader loader;
    private final EagerRelations relations;
    private final Run run;
    private final Map<Node, Object> loaded = new HashMap<>();

    /** {@code executor} reads keys, and sees the rows that {@code loader} does. */
    Preloader(Executor executor, EntityLoader loader, Run run) {
        this.executor = executor;
        this.loader = loader;
        this.relations = loader.eagerRelations();
        this.run = run;
    }

    List<Object> open(ObjectType entity, Collection<Object> keys) {
        if (!relations.areCovered(entity, EagerRelations.DEPTH)) {
            find(entity, keys).map(EagerRows::steps).ifPresent(this::load);
        }
        List<Object> entities = new ArrayList<>();
        List<Object> missing = new ArrayList<>();
        for (Object key : keys) {
            Optional.ofNullable(loaded.get(new Node(entity, key)))
                    .ifPresentOrElse(entities::add, () -> missing.add(key));
        }
        entities.addAll(kept(entity, loader.open(entity, missing)));
        return entities;
    }

    /** Prepares for a lazy relation of these entities to be read. The provider then loads it for all of them. */
    void expect(ObjectType entity, List<Property> path, Collection<Object> keys) {
        Property relation = path.get(path.size() - 1);
        if (!(relation.storedType().innermost() instanceof ObjectType target)
                || !target.isStoredEntity()
                || !needsHelp(entity, path, target)) {
            return;
        }
        SelectList columns = new SelectList();
        Function<Object[], @Nullable Object> key = columns.key(target, List.of());
        Statement statement =
                Statement.of(entity, path, Filter.TRUE, columns.list()).arranged(Statement.Arrangement.DISTINCT);
        Set<Object> targets = new LinkedHashSet<>();
        for (List<Object> chunk : executor.chunks(statement, keys)) {
            List<Object[]> tuples = executor.page(
                    statement.ownedBy(chunk), List.of(), 0, run.budget().loadable() - targets.size() + 1);
            tuples.stream().map(key).filter(EagerRows::isWhole).forEach(targets::add);
            if (targets.size() > run.budget().loadable()) {
                return;
            }
        }
        List<EagerRows.Step> steps =
                find(target, targets).map(EagerRows::stepsOfTargets).orElse(List.of());
        // The getter may not read the relation after all, and must then not fail for it.
        if (steps.stream()
                .flatMap(step -> step.rows().stream())
                .noneMatch(row -> row.entity().family().stream().anyMatch(ObjectType::isCheckedOnLoad))) {
            load(steps);
        }
    }

    private boolean needsHelp(ObjectType entity, List<Property> path, ObjectType target) {
        OrmMapping.Storage storage = path.get(path.size() - 1).storage();
        boolean joining = executor.vendor().loading().joinsEagerRelations();
        if (executor.vendor().mappings().isSplit(entity.javaType())
                || executor.vendor().mappings().isSplit(target.javaType())) {
            return false;
        }
        if (storage == OrmMapping.Storage.TO_MANY) {
            boolean onlyBack = relations.of(target).size() == 1
                    && entity.isA(relations.of(target).get(0).target());
            return !onlyBack && !relations.areCovered(target, joining ? EagerRelations.DEPTH : 0);
        }
        // Hibernate has a proxy there, whose id a getter can read without a load.
        return storage == OrmMapping.Storage.TO_ONE
                && !joining
                && relations.of(entity).stream().noneMatch(eager -> eager.path().equals(path))
                && !relations.areCovered(target, EagerRelations.DEPTH - 1);
    }

    private Optional<EagerRows> find(ObjectType entity, Collection<Object> keys) {
        List<Object> unloaded = keys.stream()
                .filter(key -> EagerRows.isWhole(key) && !loaded.containsKey(new Node(entity, key)))
                .toList();
        // Some rows are read twice, where a join alone would have counted none.
        return Optional.of(new EagerRows(executor, relations, loaded.keySet()))
                .filter(rows -> rows.find(entity, unloaded, run.budget().loadable() / 2));
    }

    private void load(List<EagerRows.Step> steps) {
        for (EagerRows.Step step : steps) {
            step.rows().stream()
                    .collect(groupingBy(Node::entity, LinkedHashMap::new, mapping(Node::key, toList())))
                    .forEach((entity, keys) -> kept(
                            entity,
                            relations.areCovered(entity, EagerRelations.DEPTH)
                                    ? loader.open(entity, keys)
                                    : loader.openAfterTargets(entity, keys, step.tied())));
        }
    }

    private List<Object> kept(ObjectType entity, List<Object> instances) {
        instances.forEach(instance ->
                loaded.put(new Node(entity, requireNonNull(run.memory().key(entity, instance))), instance));
        return instances;
    }
}
