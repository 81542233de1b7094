package io.queryspec;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * What is aimed at the root or at one property. {@link Window#UNLIMITED} stands for {@code *}.
 *
 * @param search the condition; {@link Condition#always()} when there is none
 * @param sort the sort keys
 * @param limit how many from the start
 * @param last how many from the end
 * @param skip how many to pass over
 * @param after the cursor to continue from
 * @param depth how far a recursion goes
 * @param others {@code lang}, parameters of its kind, and options that only the application knows
 */
public record Options(
        Condition search,
        List<SortKey> sort,
        OptionalInt limit,
        OptionalInt last,
        OptionalInt skip,
        Optional<String> after,
        OptionalInt depth,
        Map<String, String> others) {

    /** No option at all. */
    public static final Options NONE = new Options(
            Condition.always(),
            List.of(),
            OptionalInt.empty(),
            OptionalInt.empty(),
            OptionalInt.empty(),
            Optional.empty(),
            OptionalInt.empty(),
            Map.of());

    /** Copies the collections. */
    public Options {
        sort = List.copyOf(sort);
        others = others.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(others));
    }

    /** One option by its main name, as a client would write it. */
    public Optional<String> get(String name) {
        return Optional.ofNullable(asMap().get(name));
    }

    /** Every option but the search, by its main name, as a client would write it. */
    public Map<String, String> asMap() {
        Map<String, String> all = new LinkedHashMap<>();
        if (!sort.isEmpty()) {
            all.put("sort", sort.stream().map(SortKey::toString).collect(joining(",")));
        }
        limit.ifPresent(number -> all.put("limit", text(number)));
        last.ifPresent(number -> all.put("last", text(number)));
        skip.ifPresent(number -> all.put("skip", text(number)));
        after.ifPresent(cursor -> all.put("after", cursor));
        depth.ifPresent(number -> all.put("depth", text(number)));
        others.forEach(all::putIfAbsent);
        return Collections.unmodifiableMap(all);
    }

    private static String text(int number) {
        return number == Window.UNLIMITED ? "*" : Integer.toString(number);
    }
}
