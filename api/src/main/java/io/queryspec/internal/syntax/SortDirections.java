package io.queryspec.internal.syntax;

import io.queryspec.SortKey;
import io.queryspec.SortKey.Direction;
import io.queryspec.internal.fault.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Reads the directions in {@code name,desc}, {@code name desc} and {@code name:desc}. A property may be called so, and wins, so the
 * parser leaves them among the keys until there is a model to ask.
 */
public final class SortDirections {
    private static final Pattern WORD = Pattern.compile("(?i)(?:asc|desc)(?:ending)?");

    private SortDirections() {}

    static boolean isWord(SortKey key) {
        return key.direction() == Direction.ASCENDING && isWord(key.path());
    }

    private static boolean isWord(String text) {
        return WORD.matcher(text).matches();
    }

    /** {@code isProperty} is asked of each path that could also be read as a direction. */
    public static List<SortKey> settle(List<SortKey> sort, Predicate<String> isProperty, String parameter) {
        return settle(sort, isProperty, parameter, unheard -> {});
    }

    /** The same, with a notice where a direction may be meant for more keys than it turns. */
    public static List<SortKey> settle(
            List<SortKey> sort, Predicate<String> isProperty, String parameter, Consumer<String> notice) {
        List<SortKey> keys = new ArrayList<>(sort.size());
        boolean open = false;
        // The keys in a row that have no direction of their own.
        int plain = 0;
        for (SortKey key : sort) {
            String path = key.path();
            int gap = Math.max(path.lastIndexOf(' '), path.lastIndexOf(':'));
            if (open && isWord(key) && !isProperty.test(path)) {
                SortKey before = keys.remove(keys.size() - 1);
                SortKey turned = turned(before.path(), before, path, parameter);
                if (plain > 1 && turned.direction() == Direction.DESCENDING) {
                    // To Spring's clients, it turns them all.
                    notice.accept(Faults.quote(path) + " in the sort turns only " + Faults.quote(before.path())
                            + ". Give each key its own direction.");
                }
                keys.add(turned);
                open = false;
                plain = 0;
            } else if (gap > 0 && isWord(path.substring(gap + 1)) && !isProperty.test(path)) {
                String name = path.substring(0, gap).strip();
                keys.add(turned(
                        name.endsWith(":") ? name.substring(0, name.length() - 1) : name,
                        key,
                        path.substring(gap + 1),
                        parameter));
                open = false;
                plain = 0;
            } else {
                keys.add(key);
                open = true;
                plain = key.direction() == Direction.ASCENDING ? plain + 1 : 0;
            }
        }
        return keys;
    }

    private static SortKey turned(String path, SortKey given, String word, String parameter) {
        Direction direction = SortParser.direction(word, parameter);
        if (given.direction() == Direction.DESCENDING && direction == Direction.ASCENDING) {
            throw Faults.conflict(
                    parameter, Faults.quote(path) + " is to be sorted both upwards and downwards. Keep one.");
        }
        return new SortKey(path, direction);
    }
}
