package io.queryspec.internal.memory;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.reflect.Instantiation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes stand-ins, which no provider knows, for getters that need more than an entity has loaded. They have all that the
 * originals have, since the application may have narrowed or masked that. The rest is that of fresh copies.
 */
final class StandInFactory {
    private final Unwrapper unwrapper;
    private final LoadedGraph graph;
    private final IdentityHashMap<Object, Object> standIns = new IdentityHashMap<>();

    private StandInFactory(Unwrapper unwrapper, LoadedGraph graph) {
        this.unwrapper = unwrapper;
        this.graph = graph;
    }

    /** The objects on which to call the getters of some originals, each of which has its copy in the same place. */
    static List<Object> standIns(ObjectReaders readers, Budget budget, List<Object> roots, List<Object> theirCopies) {
        LoadedGraph graph = new LoadedGraph(readers, budget, roots, theirCopies);
        // A copy is among the elements of the lazy collections that lead back to it, and a stand-in is not.
        return graph.isUnchanged() ? theirCopies : new StandInFactory(readers.unwrapper(), graph).make(roots);
    }

    private List<Object> make(List<Object> roots) {
        graph.originals().forEach(original -> standIns.put(original, Instantiation.of(original.getClass())));
        // A set or a map asks for the values of its elements, so those come first.
        graph.originals().forEach(original -> fill(original, property -> !LoadedGraph.isCollection(property)));
        graph.originals().forEach(original -> fill(original, LoadedGraph::isCollection));
        return roots.stream().map(root -> requireNonNull(standIns.get(root))).toList();
    }

    private void fill(Object original, Predicate<Property> chosen) {
        Object standIn = requireNonNull(standIns.get(original));
        Object copy = graph.copyOf(original);
        for (Property property : unwrapper.realType(original).properties()) {
            if (!chosen.test(property)) {
                continue;
            }
            if (graph.isOwn(original, property)) {
                boolean asItIs = property.attribute() == null || property.storage() == OrmMapping.Storage.COLUMN;
                property.copyField(original, standIn, asItIs ? UnaryOperator.identity() : this::standIn);
            } else if (copy != null) {
                LoadedGraph.stored(copy, property);
                property.copyField(copy, standIn);
            }
        }
    }

    private @Nullable Object standIn(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> entries = map instanceof SortedMap<?, ?> sorted
                    ? new TreeMap<>(order(sorted.comparator()))
                    : new LinkedHashMap<>();
            map.forEach((key, each) -> entries.put(standIn(key), standIn(each)));
            return entries;
        }
        if (value instanceof Collection<?> all) {
            Collection<@Nullable Object> elements = all instanceof SortedSet<?> sorted
                    ? new TreeSet<>(order(sorted.comparator()))
                    : all instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
            all.forEach(each -> elements.add(standIn(each)));
            return elements;
        }
        Object real = unwrapper.plain(value);
        return real instanceof Hollow proxy ? graph.entityOf(proxy) : standIns.getOrDefault(real, value);
    }

    @SuppressWarnings("unchecked") // a stand-in is of its original's class
    private static @Nullable Comparator<@Nullable Object> order(@Nullable Comparator<?> comparator) {
        return (Comparator<@Nullable Object>) comparator;
    }
}
