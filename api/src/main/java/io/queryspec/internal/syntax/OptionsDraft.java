package io.queryspec.internal.syntax;

import io.queryspec.Condition;
import io.queryspec.Options;
import io.queryspec.SortKey;
import io.queryspec.Window;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.raw.JsonTrees;
import io.queryspec.internal.raw.Tally;
import io.queryspec.internal.raw.Tree;
import io.queryspec.internal.settings.Parameter;
import io.queryspec.internal.settings.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers what is aimed at one path. Two values that disagree are a conflict. */
public final class OptionsDraft {
    /** Stays among a level's other options while that level has no sort for it to turn. */
    public static final String SORT_DIRECTION = "sortDir";

    private final Conjunction search = new Conjunction();
    private List<SortKey> sort = new ArrayList<>();
    private SortKey.@Nullable Direction direction;
    private OptionalInt limit = OptionalInt.empty();
    private OptionalInt last = OptionalInt.empty();
    private OptionalInt skip = OptionalInt.empty();
    private Optional<String> after = Optional.empty();
    private OptionalInt depth = OptionalInt.empty();
    private final Map<String, String> others = new HashMap<>();

    /** Two sets of options for the same property, from two places in a request. */
    public static Options merge(Options first, Options second, String parameter) {
        if (first.equals(Options.NONE) || second.equals(Options.NONE)) {
            return first.equals(Options.NONE) ? second : first;
        }
        OptionsDraft draft = new OptionsDraft();
        for (Options options : List.of(first, second)) {
            draft.search.add(options.search());
            if (!options.sort().isEmpty()) {
                draft.sort = agree(draft.sort.isEmpty() ? null : draft.sort, options.sort(), "sort", parameter);
            }
            options.limit().ifPresent(value -> draft.limit = agree(draft.limit, value, "limit", parameter));
            options.last().ifPresent(value -> draft.last = agree(draft.last, value, "last", parameter));
            options.skip().ifPresent(value -> draft.skip = agree(draft.skip, value, "skip", parameter));
            options.depth().ifPresent(value -> draft.depth = agree(draft.depth, value, "depth", parameter));
            options.after().ifPresent(value -> draft.after(value, parameter));
            options.others().forEach((name, value) -> {
                if (name.equals(SORT_DIRECTION)) {
                    draft.direction = agree(draft.direction, SortParser.direction(value, parameter), name, parameter);
                } else {
                    draft.other(name, value, parameter);
                }
            });
        }
        return draft.finish(parameter);
    }

    /** The same options, with another search and sort. */
    public static Options with(Options old, Condition search, List<SortKey> sort) {
        return new Options(search, sort, old.limit(), old.last(), old.skip(), old.after(), old.depth(), old.others());
    }

    Conjunction search() {
        return search;
    }

    OptionalInt limit() {
        return limit;
    }

    /** A parameter other than fields and search. */
    void parameter(Parameter kind, Tree value, String parameter, Tally tally) {
        if (kind == Parameter.SORT) {
            sort.addAll(SortParser.parse(value, parameter, tally));
            // A word that follows a key may be its direction. The binder, which can tell, counts again.
            long words = sort.stream().filter(SortDirections::isWord).count();
            tally.settings().check(Setting.MAX_SORT_KEYS, Math.max(sort.size() - words, words), parameter, "sort keys");
            sort.forEach(key -> tally.path(parameter, key.path()));
            return;
        }
        String text = Tree.text(value, parameter, "a plain value for " + kind).strip();
        switch (kind) {
            case LIMIT -> limit = agree(limit, bound(text, parameter), "limit", parameter);
            case SKIP -> skip = agree(skip, number(text, parameter, ""), "skip", parameter);
            case DEPTH -> depth = agree(depth, bound(text, parameter), "depth", parameter);
            case AFTER -> after(text, parameter);
            default -> other("lang", text, parameter);
        }
    }

    /** An option inside fields. One that the language does not know is kept for the application. */
    void option(String name, Tree value, String parameter, Tally tally) {
        if (value instanceof Tree.Leaf leaf && leaf.isBlank()) {
            return;
        }
        Parameter kind =
                name.equals("first") ? Parameter.LIMIT : tally.settings().parameter(name);
        if (kind == null && Set.of("limit", "skip", "sort", "depth", "lang").contains(name)) {
            // The main names work inside fields, whatever the URL's parameters are called.
            kind = Parameter.valueOf(name.toUpperCase(Locale.ROOT));
        }
        if (kind != null && kind != Parameter.FIELDS && kind != Parameter.SEARCH && kind != Parameter.AFTER) {
            parameter(kind, value, parameter, tally);
        } else if (name.equals("last")) {
            last = agree(
                    last, bound(Tree.text(value, parameter, "a number for last").strip(), parameter), name, parameter);
        } else if (name.equals(SORT_DIRECTION)) {
            direction = agree(
                    direction,
                    SortParser.direction(Tree.text(value, parameter, "'asc' or 'desc'"), parameter),
                    name,
                    parameter);
        } else {
            other(name, value instanceof Tree.Leaf leaf ? leaf.text() : JsonTrees.write(value), parameter);
        }
    }

    void other(String name, String value, String parameter) {
        others.put(name, agree(others.get(name), value, name, parameter));
    }

    Options finish(String parameter) {
        if (limit.isPresent() && last.isPresent()) {
            throw Faults.conflict(parameter, "'last' cannot be combined with 'first' or 'limit'.");
        }
        if (after.isPresent() && (skip.isPresent() || last.isPresent())) {
            throw Faults.conflict(parameter, "'after' cannot be combined with 'skip' or 'last'.");
        }
        if (direction == SortKey.Direction.ASCENDING && sort.stream().anyMatch(key -> key.direction() != direction)) {
            throw Faults.conflict(parameter, "'sortDir' says ascending, and 'sort' says descending. Keep one.");
        }
        if (direction != null && sort.isEmpty()) {
            // Its sort may yet come from another place of the request.
            others.put(SORT_DIRECTION, direction == SortKey.Direction.DESCENDING ? "desc" : "asc");
        }
        List<SortKey> keys = sort.stream()
                .map(key -> direction == null ? key : new SortKey(key.path(), direction))
                .toList();
        return new Options(search.finish(), keys, limit, last, skip, after, depth, others);
    }

    private void after(String cursor, String parameter) {
        after = Optional.of(agree(after.orElse(null), cursor, "after", parameter));
    }

    private static OptionalInt agree(OptionalInt earlier, int value, String name, String parameter) {
        return OptionalInt.of(agree(
                earlier.isPresent() ? Integer.valueOf(earlier.getAsInt()) : null,
                Integer.valueOf(value),
                name,
                parameter));
    }

    private static <T> T agree(@Nullable T earlier, T value, String name, String parameter) {
        if (earlier != null && !earlier.equals(value)) {
            throw Faults.conflict(parameter, Faults.quote(name) + " is given twice with different values. Keep one.");
        }
        return value;
    }

    private static int bound(String text, String parameter) {
        return text.equals("*") ? Window.UNLIMITED : number(text, parameter, ", or *");
    }

    private static int number(String text, String parameter, String alternative) {
        int number = wholeNumber(text);
        if (number < 0) {
            throw Faults.badValue(
                    parameter, "Expected a whole number from 0" + alternative + ", not " + Faults.quote(text) + ".");
        }
        return number;
    }

    /** Negative for any other text. A number too large for an int is past every list's end and every limit, as is the one that stands in for it. */
    static int wholeNumber(String text) {
        long number = text.isEmpty() ? -1 : 0;
        for (int i = 0; i < text.length() && number >= 0; i++) {
            int digit = text.charAt(i) - '0';
            number = digit < 0 || digit > 9 ? -1 : Math.min(number * 10 + digit, Window.UNLIMITED - 1);
        }
        return (int) number;
    }
}
