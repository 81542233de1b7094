package io.queryspec.internal.order;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.path.BinderState;
import io.queryspec.internal.path.PathResolver;
import io.queryspec.internal.path.PathStart;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.syntax.SortDirections;
import java.util.List;

/** Tells the directions among a client's sort keys from properties that are called like them. */
public final class SortSpelling {
    private SortSpelling() {}

    /** The application's own keys stay as they are: one of them may name what this caller cannot see. */
    public static List<SortKey> settle(BinderState state, List<SortKey> sort, PathStart from, String parameter) {
        if (from instanceof ResolvedPath at && at.lens().voice() != Lens.Voice.CLIENT) {
            return sort;
        }
        return SortDirections.settle(sort, path -> isProperty(state, path, from), parameter, state.notices()::add);
    }

    /** Where any key may occur, as in a map, a word alone is one, and a name with a word after it is not. */
    private static boolean isProperty(BinderState state, String path, PathStart from) {
        List<ResolvedPath.End> ends;
        try {
            ends = from.resolve(new PathResolver(state, PathResolver.Purpose.SORT, ""), PathResolver.names(path));
        } catch (QueryException e) {
            return isWordAlone(path) && e.code() != Fault.Code.UNKNOWN_PROPERTY;
        }
        if (ends.stream()
                .anyMatch(end ->
                        end instanceof ResolvedPath.Value && !(end.resolved().last() instanceof Step.Entry))) {
            return true;
        }
        if (isWordAlone(path)) {
            state.notices()
                    .add(Faults.quote(path) + " in the sort is read as a key, which these objects may have."
                            + " To sort downwards, put - before the name.");
        }
        return isWordAlone(path);
    }

    private static boolean isWordAlone(String path) {
        return path.chars().allMatch(Character::isLetter);
    }
}
