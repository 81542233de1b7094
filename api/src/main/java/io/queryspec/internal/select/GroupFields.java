package io.queryspec.internal.select;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.syntax.FieldMerge;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * One path inside {@code by}, with what is asked of each of its groups.
 *
 * @param own the group's properties by their plain names
 */
public record GroupFields(List<String> path, Map<String, Fields> own, Options options) {
    public static final String KEY = "key";
    public static final String COUNT = "count";

    private static final Set<String> NAMES = Set.of(KEY, COUNT, "sum", "avg", "min", "max", ListFields.BY);

    /**
     * Takes apart what stands inside {@code by}.
     *
     * @param hasProperty whether the value at a path has a property of this name
     */
    public static List<GroupFields> of(Fields by, BiPredicate<List<String>, String> hasProperty) {
        if (by.entries().isEmpty()) {
            throw Faults.syntax("fields", "Name what to group by, as in by(price).");
        }
        List<GroupFields> found = new ArrayList<>();
        paths(List.of(), by, hasProperty, found);
        return found;
    }

    private static void paths(
            List<String> before, Fields level, BiPredicate<List<String>, String> hasProperty, List<GroupFields> found) {
        if (!level.options().equals(Options.NONE)) {
            throw Faults.syntax(
                    "fields", "Inside 'by', options stand where a path ends, as in by(album.artist(count,limit=3)).");
        }
        for (Fields.Entry entry : level.entries()) {
            if (entry.equals(FieldMerge.ALSO_BARE)) {
                continue;
            }
            Fields.Included named = plainName(entry);
            List<String> path =
                    Stream.concat(before.stream(), Stream.of(named.name())).toList();
            Map<String, Fields> own = new LinkedHashMap<>();
            List<String> ordinary = new ArrayList<>();
            boolean alsoBare = named.inner().entries().contains(FieldMerge.ALSO_BARE);
            if (alsoBare) {
                own.put(COUNT, Fields.NONE);
            }
            for (Fields.Entry below : named.inner().entries()) {
                if (below.equals(FieldMerge.ALSO_BARE)) {
                    continue;
                }
                Fields.Included inner = plainName(below);
                if (isOwn(inner.name(), path, hasProperty)) {
                    own.merge(
                            ListFields.plain(inner.name()),
                            inner.inner(),
                            (first, second) -> FieldMerge.merge(List.of(first, second), "fields"));
                } else {
                    ordinary.add(inner.name());
                }
            }
            if (ordinary.isEmpty()) {
                found.add(new GroupFields(
                        path,
                        own.isEmpty() ? Map.of(COUNT, Fields.NONE) : own,
                        named.inner().options()));
            } else if (alsoBare) {
                throw Faults.syntax(
                        "fields",
                        Faults.quote(String.join(".", path))
                                + " and a path that goes on from it would both be written under that name. Ask for one of them in each request.");
            } else if (own.isEmpty()) {
                paths(path, named.inner(), hasProperty, found);
            } else {
                throw Faults.syntax(
                        "fields",
                        Faults.quote(ordinary.get(0))
                                + " stands beside properties of a group. The fields of a related object go inside key, as in by(genre(key(name),count)).");
            }
        }
    }

    /** Whether a name after a path is one of a group's properties. */
    private static boolean isOwn(String name, List<String> path, BiPredicate<List<String>, String> hasProperty) {
        return NAMES.contains(ListFields.plain(name)) && (name.startsWith("$") || !hasProperty.test(path, name));
    }

    private static Fields.Included plainName(Fields.Entry entry) {
        if (entry instanceof Fields.Included named && named.type().isEmpty()) {
            return named;
        }
        throw Faults.syntax("fields", "'by' takes plain names: no '!', '^' or type before a colon.");
    }
}
