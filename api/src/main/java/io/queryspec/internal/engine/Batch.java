package io.queryspec.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An engine works on many values at once, so that a database can serve them together. This splits and rejoins such a batch. */
public final class Batch {
    private Batch() {}

    /** The places of the values in each group. Nulls, and values for which there is no group, are in none. */
    public static <K> Map<K, List<Integer>> indexes(
            List<@Nullable Object> values, Function<Object, @Nullable K> group) {
        Map<K, List<Integer>> indexes = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            K key = value == null ? null : group.apply(value);
            if (key != null) {
                indexes.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
            }
        }
        return indexes;
    }

    public static List<@Nullable Object> pick(List<@Nullable Object> values, List<Integer> indexes) {
        List<@Nullable Object> picked = new ArrayList<>(indexes.size());
        indexes.forEach(index -> picked.add(values.get(index)));
        return picked;
    }

    /** Works on each group, and puts the results in the places of its values. The other places are null. */
    public static <K> List<@Nullable Object> map(
            List<@Nullable Object> values,
            Function<Object, @Nullable K> group,
            BiFunction<K, List<@Nullable Object>, List<@Nullable Object>> work) {
        List<@Nullable Object> results = new ArrayList<>(Collections.nCopies(values.size(), null));
        indexes(values, group).forEach((key, indexes) -> {
            List<@Nullable Object> done = work.apply(key, pick(values, indexes));
            for (int i = 0; i < indexes.size(); i++) {
                results.set(indexes.get(i), done.get(i));
            }
        });
        return results;
    }

    /** Changes each value that is not null. */
    public static List<@Nullable Object> each(
            List<@Nullable Object> values, Function<Object, @Nullable Object> change) {
        List<@Nullable Object> changed = new ArrayList<>(values.size());
        for (Object value : values) {
            changed.add(value == null ? null : change.apply(value));
        }
        return changed;
    }

    /** The values, with null in place of those that are not kept. */
    public static List<@Nullable Object> keep(List<@Nullable Object> values, BitSet kept) {
        List<@Nullable Object> result = new ArrayList<>(values.size());
        for (int i = 0; i < values.size(); i++) {
            result.add(kept.get(i) ? values.get(i) : null);
        }
        return result;
    }

    /** Puts each value that is not null into its place in {@code target}. */
    public static void overlay(List<@Nullable Object> target, List<@Nullable Object> values) {
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) != null) {
                target.set(i, values.get(i));
            }
        }
    }

    public static List<@Nullable Object> flat(List<List<@Nullable Object>> lists) {
        List<@Nullable Object> all = new ArrayList<>();
        lists.forEach(all::addAll);
        return all;
    }

    /** Works on the elements of all the lists at once, and gives each list the results for its own. */
    public static <T extends @Nullable Object> List<List<T>> across(
            List<List<@Nullable Object>> lists, Function<List<@Nullable Object>, List<T>> work) {
        List<T> all = work.apply(flat(lists));
        List<List<T>> results = new ArrayList<>(lists.size());
        int from = 0;
        for (List<@Nullable Object> list : lists) {
            results.add(all.subList(from, from + list.size()));
            from += list.size();
        }
        return results;
    }

    /** What each column has in one place. */
    public static List<@Nullable Object> row(List<List<@Nullable Object>> columns, int place) {
        return columns.stream()
                .<@Nullable Object>map(column -> column.get(place))
                .toList();
    }

    /** Compares rows by their first value that differs. */
    public static Comparator<List<@Nullable Object>> byColumns(List<Comparator<@Nullable Object>> orders) {
        return (first, second) -> {
            int result = 0;
            for (int i = 0; i < orders.size() && result == 0; i++) {
                result = orders.get(i).compare(first.get(i), second.get(i));
            }
            return result;
        };
    }
}
