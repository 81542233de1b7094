package io.queryspec.jpa.internal.load;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * Numbers the nodes of a graph so that each comes after all that it needs. Nodes that need each other, however
 * indirectly, share a number. This is Tarjan's search for strongly connected components.
 */
final class Layers<N> {

    /** Past this, a need is passed over rather than overflow the stack. */
    private static final int DEEPEST = 200;

    private final Function<N, Collection<N>> needs;
    private final BiPredicate<N, N> follows;
    private final Map<N, Integer> layers = new HashMap<>();
    private final List<N> open = new ArrayList<>();
    private final Map<N, Integer> places = new HashMap<>();

    /** A node that {@code follows} one that it needs comes after it anyway, and can share its number. */
    Layers(Function<N, Collection<N>> needs, BiPredicate<N, N> follows) {
        this.needs = needs;
        this.follows = follows;
    }

    /** 0 for a node that needs nothing below it. */
    int of(N node) {
        if (!layers.containsKey(node)) {
            visit(node, 0);
        }
        return layers.getOrDefault(node, 0);
    }

    /** Returns the first place among the open nodes that this one leads to. */
    private int visit(N node, int depth) {
        int place = open.size();
        open.add(node);
        places.put(node, place);
        int first = place;
        for (N needed : needs.apply(node)) {
            if (places.containsKey(needed)) {
                first = Math.min(first, places.get(needed));
            } else if (!layers.containsKey(needed) && depth < DEEPEST) {
                first = Math.min(first, visit(needed, depth + 1));
            }
        }
        if (first == place) {
            close(open.subList(place, open.size()));
        }
        return first;
    }

    private void close(List<N> component) {
        int layer = component.stream()
                .flatMapToInt(member -> needs.apply(member).stream()
                        .mapToInt(needed -> layers.getOrDefault(needed, -1) + (follows.test(member, needed) ? 0 : 1)))
                .max()
                .orElse(0);
        for (N member : component) {
            layers.put(member, Math.max(0, layer));
            places.remove(member);
        }
        component.clear();
    }
}
