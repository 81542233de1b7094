package io.queryspec.internal.path;

import io.queryspec.internal.access.Lens;
import io.queryspec.internal.model.Property;
import org.jspecify.annotations.Nullable;

/**
 * Where in a query the binder stands, with what holds there because of the way down to it.
 *
 * @param path the dotted path of property names from the root, by which aimed parameters are found; null where none can be
 * @param selectOnly the property that can only be selected, if the value here is its value or a part of that
 */
public record BindingPosition(
        @Nullable String path,
        Lens lens,
        VariantChoice variants,
        @Nullable Property selectOnly) {
    public static BindingPosition root(Lens lens) {
        return new BindingPosition("", lens, VariantChoice.NONE, null);
    }

    /** One that no parameter is aimed at, or above. */
    public static BindingPosition detached(Lens lens) {
        return root(lens).withoutPath();
    }

    /** The position of a property or an entry of what stands here. */
    public BindingPosition below(String key, Lens inner) {
        return new BindingPosition(
                path == null ? null : path.isEmpty() ? key : path + "." + key, inner, variants, selectOnly);
    }

    public BindingPosition at(@Nullable String other) {
        return new BindingPosition(other, lens, variants, selectOnly);
    }

    public BindingPosition withoutPath() {
        return at(null);
    }

    public BindingPosition through(Lens other) {
        return new BindingPosition(path, other, variants, selectOnly);
    }

    public BindingPosition with(VariantChoice other) {
        return new BindingPosition(path, lens, other, selectOnly);
    }

    /** As that of a property. An object with an id is no part of what refers to it. */
    public BindingPosition of(Property property) {
        Property outer = property.owner().isIdentified() ? null : selectOnly;
        return new BindingPosition(path, lens, variants, property.exposure().selectOnly() ? property : outer);
    }
}
