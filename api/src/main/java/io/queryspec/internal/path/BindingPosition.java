package io.queryspec.internal.path;

import io.queryspec.internal.access.Lens;
import org.jspecify.annotations.Nullable;

/**
 * Where in a query the binder stands, with what holds there because of the way down to it.
 *
 * @param path the dotted path of property names from the root, by which aimed parameters are found; null where none can be
 */
public record BindingPosition(@Nullable String path, Lens lens, VariantChoice variants) {
    public static BindingPosition root(Lens lens) {
        return new BindingPosition("", lens, VariantChoice.NONE);
    }

    /** One that no parameter is aimed at, or above. */
    public static BindingPosition detached(Lens lens) {
        return root(lens).withoutPath();
    }

    /** The position of a property or an entry of what stands here. */
    public BindingPosition below(String key, Lens inner) {
        return new BindingPosition(path == null ? null : path.isEmpty() ? key : path + "." + key, inner, variants);
    }

    public BindingPosition at(@Nullable String other) {
        return new BindingPosition(other, lens, variants);
    }

    public BindingPosition withoutPath() {
        return at(null);
    }

    public BindingPosition through(Lens other) {
        return new BindingPosition(path, other, variants);
    }

    public BindingPosition with(VariantChoice other) {
        return new BindingPosition(path, lens, other);
    }
}
