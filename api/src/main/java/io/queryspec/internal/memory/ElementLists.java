package io.queryspec.internal.memory;

import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.engine.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The elements of many lists. Each is there once, or a cyclic graph would multiply the work. */
final class ElementLists {
    private final List<@Nullable Object> lists;
    private final List<@Nullable Object> distinct = new ArrayList<>();
    private final IdentityHashMap<Object, int[]> members = new IdentityHashMap<>();

    ElementLists(List<@Nullable Object> lists, Unwrapper unwrapper, Budget budget) {
        this.lists = lists;
        IdentityHashMap<@Nullable Object, Integer> places = new IdentityHashMap<>();
        for (Object list : lists) {
            if (list != null && !members.containsKey(list)) {
                members.put(
                        list,
                        (list instanceof Bucket bucket ? bucket.members() : unwrapper.elements(list))
                                .stream()
                                        .mapToInt(element -> places.computeIfAbsent(element, unused -> {
                                            budget.step();
                                            distinct.add(element);
                                            return distinct.size() - 1;
                                        }))
                                        .toArray());
            }
        }
    }

    List<@Nullable Object> distinct() {
        return distinct;
    }

    /** Where the elements of one list are among the distinct ones. */
    IntStream places(int list) {
        return Arrays.stream(members.getOrDefault(lists.get(list), new int[0]));
    }

    /** A result for each list that is there. */
    List<@Nullable Object> each(Function<IntStream, @Nullable Object> result) {
        IdentityHashMap<Object, @Nullable Object> results = new IdentityHashMap<>();
        members.forEach((list, places) -> results.put(list, result.apply(Arrays.stream(places))));
        return Batch.each(lists, results::get);
    }
}
