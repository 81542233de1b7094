package io.queryspec.internal.query;

import io.queryspec.Options;
import io.queryspec.internal.syntax.OptionsDraft;
import io.queryspec.internal.syntax.QueryTree;
import io.queryspec.internal.syntax.Shorthands;
import org.jspecify.annotations.Nullable;

/** A request without the shorthands of its root, for an answer that turns out to be no list. */
record Unpaged(QueryTree tree, Shorthands shorthands) {

    /** The same for what a builder has made of the paged tree. Null if it has changed the root's sort or window, which are then its own. */
    @Nullable
    Unpaged rebuilt(QueryTree paged, QueryTree built) {
        Options root = built.at("");
        return root.equals(withSearch(paged.at(""), root))
                ? new Unpaged(built.with("", withSearch(tree.at(""), root)), shorthands)
                : null;
    }

    private static Options withSearch(Options options, Options searching) {
        return OptionsDraft.with(options, searching.search(), options.sort());
    }

    /** Whether the root's skip in the paged tree comes from the number of a page. */
    boolean lacksSkipOf(QueryTree paged) {
        return paged.at("").skip().isPresent() && tree.at("").skip().isEmpty();
    }
}
