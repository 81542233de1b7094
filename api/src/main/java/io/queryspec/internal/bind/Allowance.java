package io.queryspec.internal.bind;

import static java.util.Objects.requireNonNull;

import io.queryspec.Fields;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One level of an endpoint's allow-list. It permits what its fields would select. */
public final class Allowance {
    private final Selection.Pick pick;
    private final @Nullable Allowance parent;
    private final Lens lens;
    private final Map<ObjectType, Selection> selections = new ConcurrentHashMap<>();
    private final Map<Selection.Pick, Allowance> children = new ConcurrentHashMap<>();
    private final Map<Selection.Pick, Allowance> leaves;

    private Allowance(Selection.Pick pick, @Nullable Allowance parent, Lens lens) {
        this.pick = pick;
        this.parent = parent;
        this.lens = lens;
        // Levels that name nothing are alike wherever they stand; sharing them keeps cyclic models finite.
        this.leaves = parent == null ? new ConcurrentHashMap<>() : parent.leaves;
    }

    static Allowance of(Fields fields, Lens lens) {
        return new Allowance(new Selection.Pick(fields, Selection.Mode.NAMED), null, lens);
    }

    boolean permits(ObjectType type, Property property) {
        return selection(type).picks().containsKey(property);
    }

    Allowance into(ObjectType type, Property property) {
        return child(selection(type)
                .picks()
                .getOrDefault(property, new Selection.Pick(Fields.NONE, Selection.Mode.ID_ONLY)));
    }

    boolean permitsEntry(String key) {
        return EntrySelection.of(pick).selects(key);
    }

    Allowance intoEntry(String key) {
        return child(EntrySelection.of(pick).pick(key));
    }

    private Selection selection(ObjectType type) {
        return selections.computeIfAbsent(type, unused -> Selection.of(pick, type, lens));
    }

    private Allowance child(Selection.Pick inner) {
        int levelsUp = Selection.levelsUp(inner.fields());
        if (levelsUp == 0) {
            return (inner.fields().entries().isEmpty() ? leaves : children)
                    .computeIfAbsent(inner, unused -> new Allowance(inner, this, lens));
        }
        Allowance repeated = this;
        for (int i = 1; i < levelsUp; i++) {
            repeated = requireNonNull(repeated.parent);
        }
        return repeated;
    }
}
