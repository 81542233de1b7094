package io.queryspec.jpa.internal.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.load.EagerRelations.Relation;
import io.queryspec.jpa.internal.statement.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows that eager to-ones lead to from some entities, found by their keys alone, and the order in which to load them. */
final class EagerRows {

    /** Of relations that lead in a circle, such as an employee's manager: how far they are followed, a statement for each step. */
    private static final int MOST_STEPS = 16;

    record Node(ObjectType entity, Object key) {

        /** Whether a statement that is ordered by id gives this row after the other. */
        boolean follows(Node other) {
            return entity == other.entity
                    && (key instanceof Integer || key instanceof Long)
                    && ((Number) key).longValue() > ((Number) other.key).longValue();
        }
    }

    /** Rows that refer only to those of earlier steps or that they follow, and through the {@code tied} relations to each other. */
    record Step(List<Node> rows, Set<Relation> tied) {}

    private record Reference(Relation relation, Node target) {}

    private final Executor executor;
    private final EagerRelations relations;
    private final Set<Node> loaded;
    private final Layers<ObjectType> types;
    private final Map<Node, List<Reference>> references = new LinkedHashMap<>();
    private final Map<ObjectType, List<Object>> unread = new LinkedHashMap<>();

    /** It looks no further at a row that is {@code loaded}. */
    EagerRows(Executor executor, EagerRelations relations, Set<Node> loaded) {
        this.executor = executor;
        this.relations = relations;
        this.loaded = loaded;
        this.types = new Layers<>(
                type -> relations.of(type).stream().map(Relation::target).toList(), (type, target) -> false);
    }

    /** Finds what these entities lead to. False if that is more than {@code most} rows. */
    boolean find(ObjectType entity, Collection<Object> keys, long most) {
        keys.forEach(key -> references.put(new Node(entity, key), new ArrayList<>()));
        unread.put(entity, new ArrayList<>(keys));
        List<ObjectType> read = new ArrayList<>();
        while (!unread.isEmpty() && references.size() <= most) {
            // An entity waits for all that refer to it, so that one statement serves it.
            ObjectType next = Collections.max(unread.keySet(), Comparator.comparingInt(types::of));
            List<Object> some = requireNonNull(unread.remove(next));
            if (Collections.frequency(read, next) < MOST_STEPS) {
                read.add(next);
                relations.of(next).stream()
                        .collect(groupingBy(Relation::holder, LinkedHashMap::new, toList()))
                        .forEach((holder, own) -> read(next, holder, own, some));
            }
        }
        return references.size() <= most;
    }

    private void read(ObjectType entity, ObjectType holder, List<Relation> own, List<Object> keys) {
        if (isSplit(holder)) {
            return;
        }
        SelectList columns = new SelectList();
        Function<Object[], Object> owner = columns.owner(holder, keys);
        Map<Relation, Function<Object[], @Nullable Object>> targets = new LinkedHashMap<>();
        own.stream()
                .filter(relation -> !isSplit(relation.target()))
                .forEach(relation -> targets.put(
                        relation,
                        columns.key(
                                relation.target(),
                                relation.path().stream().map(Hop::read).toList())));
        for (Object[] tuple : executor.rows(Statement.of(holder, List.of(), Filter.TRUE, columns.list()), keys)) {
            List<Reference> from = references.get(new Node(entity, owner.apply(tuple)));
            targets.forEach((relation, reader) -> {
                Object key = reader.apply(tuple);
                if (from != null && isWhole(key) && !loaded.contains(new Node(relation.target(), key))) {
                    from.add(new Reference(relation, meet(new Node(relation.target(), key))));
                }
            });
        }
    }

    private boolean isSplit(ObjectType entity) {
        return executor.vendor().mappings().isSplit(entity.javaType());
    }

    static boolean isWhole(@Nullable Object key) {
        return key instanceof List<?> parts ? parts.stream().allMatch(Objects::nonNull) : key != null;
    }

    private Node meet(Node row) {
        if (references.putIfAbsent(row, new ArrayList<>()) == null
                && !relations.areCovered(row.entity(), EagerRelations.DEPTH)) {
            unread.computeIfAbsent(row.entity(), unused -> new ArrayList<>()).add(row.key());
        }
        return row;
    }

    /** For all the rows. */
    List<Step> steps() {
        return steps(row -> true);
    }

    /** For those that some row refers to. */
    List<Step> stepsOfTargets() {
        Set<Node> targets = new HashSet<>();
        references.values().forEach(some -> some.forEach(reference -> targets.add(reference.target())));
        return steps(targets::contains);
    }

    /** Entity by entity, and row by row only among entities that lead to each other. */
    private List<Step> steps(Predicate<Node> wanted) {
        Layers<Node> rows = new Layers<>(
                row -> inCircle(row).stream().map(Reference::target).toList(), Node::follows);
        Map<Integer, Step> steps = new TreeMap<>();
        for (Node row : references.keySet().stream().filter(wanted).toList()) {
            Step step = steps.computeIfAbsent(
                    types.of(row.entity()) * (MOST_STEPS + 1) + Math.min(rows.of(row), MOST_STEPS),
                    unused -> new Step(new ArrayList<>(), new HashSet<>()));
            step.rows().add(row);
            inCircle(row).stream()
                    .filter(reference ->
                            rows.of(reference.target()) == rows.of(row) && !row.follows(reference.target()))
                    .forEach(reference -> step.tied().add(reference.relation()));
        }
        // The first entity's statement joins the others, so only its order counts.
        steps.values()
                .forEach(step -> step.rows()
                        .sort(Comparator.comparing((Node row) -> !relations.leadToItself(row.entity()))
                                .thenComparingLong(row -> row.key() instanceof Number id ? id.longValue() : 0)));
        return List.copyOf(steps.values());
    }

    private List<Reference> inCircle(Node row) {
        return requireNonNull(references.get(row)).stream()
                .filter(reference -> types.of(reference.target().entity()) == types.of(row.entity()))
                .toList();
    }
}
