package io.queryspec.jpa.internal.load;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.jpa.internal.vendor.Mappings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The to-ones that a provider loads together with an entity, whether or not anything reads them. */
final class EagerRelations {

    /** How many to-ones, one behind the other, an entity's own statement has batched. */
    static final int DEPTH = 3;

    private static final int MOST_JOINS = 20;

    /**
     * One such to-one.
     *
     * @param holder the entity that has it, which may be a subtype of the one that is loaded
     * @param path embedded properties, and then the to-one
     */
    record Relation(ObjectType holder, List<Property> path, ObjectType target, Mappings.Fetch fetch) {

        Property toOne() {
            return path.get(path.size() - 1);
        }

        /** Whether a statement on this entity can be told to join or batch it. */
        boolean isDirectlyOf(ObjectType entity) {
            return path.size() == 1 && entity.isA(holder) && !toOne().isId();
        }
    }

    private final Mappings mappings;
    private final Map<ObjectType, List<Relation>> known = new HashMap<>();

    EagerRelations(Mappings mappings) {
        this.mappings = mappings;
    }

    List<Relation> of(ObjectType entity) {
        return known.computeIfAbsent(
                entity,
                unused -> entity.family().stream()
                        .filter(ObjectType::isStoredEntity)
                        .flatMap(holder -> holder.properties().stream()
                                .filter(property -> holder == entity
                                        || (property.owner() == holder
                                                && entity.javaProperty(property.javaName()) == null))
                                .flatMap(property -> at(holder, List.of(property))))
                        .toList());
    }

    private Stream<Relation> at(ObjectType holder, List<Property> path) {
        Property last = path.get(path.size() - 1);
        if (last.isAlias() || !(last.storedType() instanceof ObjectType target)) {
            return Stream.empty();
        }
        if (last.storage() == OrmMapping.Storage.EMBEDDED) {
            return target.properties().stream().flatMap(inner -> at(holder, append(path, inner)));
        }
        if (last.storage() != OrmMapping.Storage.TO_ONE || !target.isStoredEntity()) {
            return Stream.empty();
        }
        Mappings.Fetch fetch = mappings.fetch(
                holder.javaType(), path.stream().map(Property::attributeName).toList());
        return fetch == Mappings.Fetch.ON_USE ? Stream.empty() : Stream.of(new Relation(holder, path, target, fetch));
    }

    boolean leadToItself(ObjectType entity) {
        return of(entity).stream().anyMatch(relation -> relation.target() == entity);
    }

    /** Whether the joins or batches of one statement, to this depth, leave none of them to be loaded row by row. */
    boolean areCovered(ObjectType entity, int depth) {
        return count(entity, depth) <= MOST_JOINS;
    }

    private int count(ObjectType entity, int depth) {
        int count = 0;
        for (Relation relation : of(entity)) {
            if (depth == 0 || !relation.isDirectlyOf(entity) || count > MOST_JOINS) {
                return MOST_JOINS + 1;
            }
            count += 1 + count(relation.target(), depth - 1);
        }
        return count;
    }

    /** The given paths, and after them those that go on along chosen relations. No path takes a relation twice. */
    List<List<Property>> joins(ObjectType entity, List<List<Property>> given, Predicate<Relation> chosen) {
        List<List<Property>> joins = new ArrayList<>(given);
        for (int i = -1; i < joins.size() && joins.size() < MOST_JOINS; i++) {
            List<Property> path = i < 0 ? List.of() : joins.get(i);
            if ((path.isEmpty() ? entity : path.get(path.size() - 1).storedType()) instanceof ObjectType type) {
                of(type).stream()
                        .filter(relation -> relation.isDirectlyOf(type)
                                && path.stream().noneMatch(before -> isSame(before, relation.toOne()))
                                && chosen.test(relation))
                        .map(relation -> append(path, relation.toOne()))
                        .filter(longer -> !joins.contains(longer))
                        .forEach(joins::add);
            }
        }
        return joins;
    }

    private static boolean isSame(Property one, Property other) {
        return one.attributeName().equals(other.attributeName()) && one.owner() == other.owner();
    }

    private static List<Property> append(List<Property> path, Property last) {
        return Stream.concat(path.stream(), Stream.of(last)).toList();
    }
}
