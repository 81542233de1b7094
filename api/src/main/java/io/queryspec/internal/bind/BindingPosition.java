package io.queryspec.internal.bind;

import io.queryspec.internal.access.Lens;
import org.jspecify.annotations.Nullable;

/**
 * Where in a query the binder stands, with what holds there because of the way down to it.
 *
 * @param path the dotted path of property names from the root, by which aimed parameters are found; null where none can be
 */
record BindingPosition(@Nullable String path, Lens lens, VariantChoice variants) {
    static BindingPosition root(Lens lens) {
        return new BindingPosition("", lens, VariantChoice.NONE);
    }

    /** One that no parameter is aimed at, or above. */
    static BindingPosition detached(Lens lens) {
        return root(lens).withoutPath();
    }

    /** The position of a property or an entry of what stands here. */
    BindingPosition below(String key, Lens inner) {
        return new BindingPosition(path == null ? null : path.isEmpty() ? key : path + "." + key, inner, variants);
    }

    BindingPosition at(@Nullable String other) {
        return new BindingPosition(other, lens, variants);
    }

    BindingPosition withoutPath() {
        return at(null);
    }

    BindingPosition through(Lens other) {
        return new BindingPosition(path, other, variants);
    }

    BindingPosition with(VariantChoice other) {
        return new BindingPosition(path, lens, other);
    }
}
