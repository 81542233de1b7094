package io.queryspec.internal.access;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fields;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.select.EntrySelection;
import io.queryspec.internal.select.Selection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One level of an endpoint's allow-list. It permits what its fields would select. */
final class AllowedLevel implements Allowance {
    private final Selection.Pick pick;
    private final @Nullable AllowedLevel parent;
    private final Lens lens;
    private final Map<ObjectType, Selection> selections = new ConcurrentHashMap<>();
    private final Map<Selection.Pick, AllowedLevel> children = new ConcurrentHashMap<>();
    private final Map<Selection.Pick, AllowedLevel> leaves;
    private final EntrySelection entries;
    private final Unspent unspent;

    private AllowedLevel(Selection.Pick pick, @Nullable AllowedLevel parent, Lens lens) {
        this.pick = pick;
        this.parent = parent;
        this.lens = lens;
        this.entries = EntrySelection.of(pick);
        this.unspent = Unspent.of(this, pick.fields(), entries.rest() != null, lens);
        // Levels that name nothing are alike wherever they stand; sharing them keeps cyclic models finite.
        this.leaves = parent == null ? new ConcurrentHashMap<>() : parent.leaves;
    }

    static AllowedLevel of(Fields fields, Lens lens) {
        return new AllowedLevel(new Selection.Pick(fields, Selection.Mode.NAMED), null, lens);
    }

    @Override
    public boolean permits(ObjectType type, Property property) {
        return selection(type).picks().containsKey(property)
                && (!isUnwrapped(property) || unspent.permits(type, property))
                && !HiddenAttributes.hidesKeys(property, lens, () -> below(type, property).unspent);
    }

    /** No answer has the name of what holds such a property, so a selection passes over that name. */
    private static boolean isUnwrapped(Property property) {
        return property.flattening() != null || property.isSpread();
    }

    @Override
    public Allowance into(ObjectType type, Property property) {
        AllowedLevel below = below(type, property);
        return isUnwrapped(property) && !unspent.entries().isEmpty()
                ? Both.of(below, unspent.into(type, property))
                : unspent.past(type).and(below);
    }

    Fields fields() {
        return pick.fields();
    }

    /** Whether none of its exclusions names the property. */
    boolean spares(ObjectType type, Property property) {
        return unspent.permits(type, property);
    }

    private AllowedLevel below(ObjectType type, Property property) {
        return child(selection(type)
                .picks()
                .getOrDefault(property, new Selection.Pick(Fields.NONE, Selection.Mode.ID_ONLY)));
    }

    @Override
    public boolean permitsEntry(String key) {
        return entries.selects(key);
    }

    @Override
    public Allowance intoEntry(String key) {
        return unspent.and(child(entries.pick(key)));
    }

    @Override
    public boolean narrowsEntries() {
        return entries.rest() == null || !entries.excluded().isEmpty();
    }

    @Override
    public boolean excludesByType(ObjectType declared) {
        return pick.fields().entries().stream()
                .anyMatch(entry -> entry instanceof Fields.Excluded excluded
                        ? excluded.type().isPresent()
                        : entry instanceof Fields.Included named
                                && named.type().isPresent()
                                && AllowLists.excludes(named));
    }

    private Selection selection(ObjectType type) {
        return selections.computeIfAbsent(type, unused -> Selection.of(pick, type, lens));
    }

    AllowedLevel child(Selection.Pick inner) {
        int levelsUp = Selection.levelsUp(inner.fields());
        if (levelsUp == 0) {
            // An any-getter passes the names of its level on, without end if it holds its own class.
            for (AllowedLevel above = this; above != null; above = above.parent) {
                if (above.pick.equals(inner)) {
                    return above;
                }
            }
            return (inner.fields().entries().isEmpty() ? leaves : children)
                    .computeIfAbsent(inner, unused -> new AllowedLevel(inner, this, lens));
        }
        AllowedLevel repeated = this;
        for (int i = 1; i < levelsUp; i++) {
            // A level that stands alone has nothing above it.
            repeated = requireNonNullElse(repeated.parent, repeated);
        }
        return repeated;
    }
}
