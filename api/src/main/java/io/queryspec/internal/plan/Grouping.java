package io.queryspec.internal.plan;

import io.queryspec.Window;
import io.queryspec.internal.model.ObjectType;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One path inside {@code by}. Its filter and its order speak of a group: they start with a size, a total or a sample.
 *
 * @param path the keys that it is written under; none for one that only a {@link Grid} shows
 * @param paging of the groups of one list, or of one group above
 * @param count whether each group's count is written
 */
public record Grouping(List<String> path, Key key, Filter filter, View.Paging paging, boolean count, Summary summary) {
    /** What leads to a key, whatever leads to its list. */
    public static final Member KEY = Member.constant("key", null);

    /**
     * What the elements of one group share.
     *
     * @param spread from an element through all the lists on the way; none if there is no list
     * @param parts from there on: one value, or the parts of a related object's id
     * @param related null unless the key is an object
     * @param among holds for the elements that have one of these keys, and perhaps for more. Only for a key that spreads nothing.
     */
    public record Key(
            List<Hop> spread,
            List<Operand> parts,
            @Nullable Related related,
            Function<Collection<List<@Nullable Object>>, Filter> among) {}

    /** A key that is an object: the ways to it from the end of the spread, and how it is shown. */
    public record Related(Operand routes, ObjectType type, View.One view) {}

    public Window window() {
        return paging.window();
    }

    /** The same groups, with other things asked of them. */
    public Grouping with(Filter otherFilter, Summary otherSummary) {
        return new Grouping(path, key, otherFilter, paging, count, otherSummary);
    }
}
