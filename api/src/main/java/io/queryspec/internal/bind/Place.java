package io.queryspec.internal.bind;

import io.queryspec.internal.model.ValueType;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * All that decides how the objects of one level are bound. Equal places share a level, which is what keeps the plan
 * of a recursion or a cyclic model finite.
 *
 * @param depth the depth aimed at the property that holds this level
 */
record Place(
        ValueType type,
        Selection.Pick pick,
        @Nullable Place parent,
        @Nullable String path,
        Lens lens,
        Variants variants,
        Spot.Typing typing,
        OptionalInt depth) {

    // The parent is left out: comparing it all the way up would cost more than the binding, and the path tells it.
    @Override
    public int hashCode() {
        return 31 * (31 * type.hashCode() + Objects.hashCode(path))
                + pick.fields().entries().size();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Place place
                        && type.equals(place.type)
                        && Objects.equals(path, place.path)
                        && pick.equals(place.pick)
                        && lens.equals(place.lens)
                        && variants.equals(place.variants)
                        && typing == place.typing
                        && depth.equals(place.depth)
                        && Objects.equals(parent, place.parent));
    }
}
