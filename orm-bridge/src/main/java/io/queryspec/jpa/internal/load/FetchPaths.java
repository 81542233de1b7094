package io.queryspec.jpa.internal.load;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.View;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Subgraph;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes entity graphs from the levels of a plan. */
public final class FetchPaths {
    public enum Reach {
        ALL,
        TO_ONES
    }

    private static final int MOST_TO_ONES = 12;

    private FetchPaths() {}

    /** Adds paths to a graph. Each must come after the one that holds it. */
    public static <T> EntityGraph<T> of(EntityGraph<T> graph, Collection<List<Property>> properties) {
        List<List<String>> paths = properties.stream()
                .map(path -> path.stream().map(Property::attributeName).toList())
                .distinct()
                .toList();
        Map<List<String>, Subgraph<?>> subgraphs = new HashMap<>();
        for (List<String> path : paths) {
            String name = path.get(path.size() - 1);
            Subgraph<?> holder = subgraphs.get(path.subList(0, path.size() - 1));
            if (paths.stream()
                    .anyMatch(other -> other.size() > path.size()
                            && other.subList(0, path.size()).equals(path))) {
                subgraphs.put(path, holder == null ? graph.addSubgraph(name) : holder.addSubgraph(name));
            } else if (holder == null) {
                graph.addAttributeNodes(name);
            } else {
                holder.addAttributeNodes(name);
            }
        }
        return graph;
    }

    /** The selected attributes of the declared types, each after the one that holds it. A recursion counts once. */
    public static List<List<Property>> paths(Level level, Reach reach) {
        Set<List<Property>> paths = new LinkedHashSet<>();
        collect(level, List.of(), reach, paths);
        return List.copyOf(paths);
    }

    /** The paths, less those along which the provider would load what a filter hides, or fail. */
    public static List<List<Property>> unfiltered(List<List<Property>> paths, Vendor vendor, EntityManager em) {
        return paths.stream()
                .filter(path -> path.stream().noneMatch(property -> isFiltered(property, vendor, em))
                        && isLoadable(path, vendor, em))
                .toList();
    }

    /** Whether a session can load all that a path leads through. */
    public static boolean isLoadable(List<Property> path, Vendor vendor, EntityManager em) {
        return path.stream().noneMatch(FetchPaths::leadsToLargeObject)
                || vendor.loading().loadsLargeObjects(em);
    }

    private static boolean leadsToLargeObject(Property relation) {
        return relation.storedType().innermost() instanceof ObjectType target
                && target.family().stream()
                        .flatMap(type -> type.properties().stream())
                        .anyMatch(property -> property.attribute() != null
                                && property.attribute().encoding() == OrmMapping.Encoding.LARGE_OBJECT);
    }

    static boolean isFiltered(Property property, Vendor vendor, EntityManager em) {
        return property.storage() == OrmMapping.Storage.TO_ONE
                && property.storedType() instanceof ObjectType target
                && vendor.loading().loadShowsTooMuch(target.javaType(), em);
    }

    static boolean isLazy(Property property) {
        return Set.of(
                        OrmMapping.Storage.TO_ONE,
                        OrmMapping.Storage.TO_MANY,
                        OrmMapping.Storage.ELEMENTS,
                        OrmMapping.Storage.MAP)
                .contains(property.storage());
    }

    private static void collect(Level level, List<Property> before, Reach reach, Set<List<Property>> paths) {
        for (Member member : level.shapes().stream()
                .flatMap(shape -> shape.members().stream())
                .filter(Member::hasProperty)
                .distinct()
                .toList()) {
            Property property = member.property();
            View view = member.view() instanceof View.Many many ? many.element() : member.view();
            boolean unwritten =
                    member.view() instanceof View.Many many && !many.parts().items();
            boolean inReach = reach == Reach.ALL || property.storage() == OrmMapping.Storage.TO_ONE;
            if (!property.isStored() || !level.type().isA(property.owner()) || unwritten || !inReach) {
                continue;
            }
            List<Property> path =
                    Stream.concat(before.stream(), Stream.of(property)).toList();
            // What the mapper would write has no end but the data's; a to-one can be followed until it repeats.
            boolean goesOn = member.recursion() == null
                    || (member.recursion().name().isEmpty()
                            && reach == Reach.TO_ONES
                            && !before.contains(property)
                            && paths.size() < MOST_TO_ONES);
            if (paths.add(path)
                    && goesOn
                    && view instanceof View.One one
                    && one.level().type().isManaged()) {
                collect(one.level(), path, reach, paths);
            }
        }
    }
}
