package io.queryspec.internal.bind;

import io.queryspec.internal.access.Lens;
import org.jspecify.annotations.Nullable;

/**
 * Where in a query the binder stands, with what holds there because of the way down to it.
 *
 * @param path the dotted path of property names from the root, by which aimed parameters are found; null where none can be
 */
record QueryPosition(@Nullable String path, Lens lens, VariantChoice variants) {
    static QueryPosition root(Lens lens) {
        return new QueryPosition("", lens, VariantChoice.NONE);
    }

    /** One that no parameter is aimed at, or above. */
    static QueryPosition detached(Lens lens) {
        return root(lens).withoutPath();
    }

    /** The position of a property or an entry of what stands here. */
    QueryPosition below(String key, Lens inner) {
        return new QueryPosition(path == null ? null : path.isEmpty() ? key : path + "." + key, inner, variants);
    }

    QueryPosition at(@Nullable String other) {
        return new QueryPosition(other, lens, variants);
    }

    QueryPosition withoutPath() {
        return at(null);
    }

    QueryPosition through(Lens other) {
        return new QueryPosition(path, other, variants);
    }

    QueryPosition with(VariantChoice other) {
        return new QueryPosition(path, lens, other);
    }
}
