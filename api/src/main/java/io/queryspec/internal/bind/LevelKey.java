package io.queryspec.internal.bind;

import io.queryspec.Fields;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.path.BindingPosition;
import io.queryspec.internal.select.Selection;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * All that decides how the objects of one level are bound. Equal keys share a level, which is what keeps the plan of a
 * recursion or a cyclic model finite.
 */
record LevelKey(
        ValueType type, BindingPosition position, Selection.Pick pick, RequestedPart.Typing typing, Nesting nesting) {
    /**
     * What a recursion inside the level needs to know of the way to it.
     *
     * @param depth the depth aimed at the property that holds the level
     */
    record Nesting(@Nullable LevelKey parent, OptionalInt depth) {
        static final Nesting NONE = new Nesting(null, OptionalInt.empty());
    }

    /** For a value with fields of its own. */
    static LevelKey named(ValueType type, RequestedPart value, OptionalInt depth) {
        return new LevelKey(type, value.position(), value.pick(), value.typing(), new Nesting(value.holder(), depth));
    }

    /** For a value without, whose level is the same wherever it has this position. */
    static LevelKey unnamed(ValueType type, RequestedPart value, BindingPosition position) {
        return new LevelKey(
                type, position, new Selection.Pick(Fields.NONE, value.pick().mode()), value.typing(), Nesting.NONE);
    }

    /** For a level that no part of the query speaks of. */
    static LevelKey detached(ValueType type, Lens lens, Selection.Pick pick) {
        return new LevelKey(type, BindingPosition.detached(lens), pick, RequestedPart.Typing.AS_DECLARED, Nesting.NONE);
    }

    /** This level again, where a recursion asks for it. */
    LevelKey repeatedFor(ValueType real, RequestedPart value) {
        return new LevelKey(real, value.position().at(position.path()), pick, value.typing(), nesting);
    }

    Lens lens() {
        return position.lens();
    }

    // Hashing the parents all the way up would cost more than the binding, and the path tells them.
    @Override
    public int hashCode() {
        return 31 * (31 * type.hashCode() + Objects.hashCode(position.path()))
                + pick.fields().entries().size();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof LevelKey key
                        && type.equals(key.type)
                        && position.equals(key.position)
                        && pick.equals(key.pick)
                        && typing == key.typing
                        && nesting.equals(key.nesting));
    }
}
