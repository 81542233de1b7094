package io.queryspec.internal.path;

import io.queryspec.internal.access.Lens;
import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a dotted path of a search, a sort or an aimed parameter has led.
 *
 * @param relations how many relations it has crossed
 */
public record ResolvedPath(List<Hop> hops, ValueType type, BindingPosition position, Kept kept, int relations)
        implements PathStart {
    /** Where the value is, which decides what can be asked of it. */
    public enum Kept {
        IN_MEMORY,
        /** As a part of an entity, so that only what a database can do is allowed. */
        STORED,
        /** The same, in another form, in which only equality means what it does in Java. */
        CONVERTED,
        /** The same, inside a column that holds an array or JSON. */
        PACKED
    }

    /** Where a path ends. */
    public sealed interface End {
        ResolvedPath resolved();
    }

    /** At a value of a known type. */
    public record Value(ResolvedPath resolved) implements End {}

    /** At a value whose real type decides what the remaining names mean. */
    public record Late(ResolvedPath resolved, List<String> rest) implements End {}

    /** At a virtual name that makes a condition of the value. */
    public record Virtual(ResolvedPath resolved, Declarations.Computation computation) implements End {}

    public static ResolvedPath start(ValueType type, BindingPosition position) {
        return new ResolvedPath(List.of(), type, position, Kept.IN_MEMORY, 0);
    }

    /** Outside any query. */
    public static ResolvedPath start(ValueType type, Lens lens) {
        return start(type, BindingPosition.detached(lens));
    }

    @Override
    public List<End> resolve(PathResolver resolver, List<String> names) {
        return resolver.resolve(this, names);
    }

    /** The step that led here; null at the start. */
    public @Nullable Step last() {
        return hops.isEmpty() ? null : hops.get(hops.size() - 1).step();
    }

    /** The same value, reached another way. */
    public ResolvedPath along(List<Hop> other) {
        return new ResolvedPath(other, type, position, kept, relations);
    }

    public Lens lens() {
        return position.lens();
    }

    public boolean inEntity() {
        return kept != Kept.IN_MEMORY;
    }

    /** Whether a property of this type, read from here, is a part of an entity that a database can reach. */
    boolean entersEntity(ObjectType holder) {
        return !packed()
                && (holder.kind() == ObjectType.Kind.ENTITY
                        || (inEntity() && holder.kind() == ObjectType.Kind.EMBEDDABLE));
    }

    public boolean packed() {
        return kept == Kept.PACKED;
    }

    public boolean converted() {
        return kept == Kept.CONVERTED;
    }

    /** The same position, with the way to it forgotten, for a value of this type. */
    public ResolvedPath restart(ValueType real) {
        return new ResolvedPath(List.of(), real, position, kept, relations);
    }

    public ResolvedPath then(Step step, Filter guard, ValueType next) {
        return new ResolvedPath(Hop.append(hops, new Hop(step, guard)), next, position, kept, relations);
    }

    /** The same value, taken for another type. */
    public ResolvedPath as(ValueType other) {
        return new ResolvedPath(hops, other, position, kept, relations);
    }

    /** One property further. */
    public ResolvedPath into(Property property, Filter guard, BindingPosition next) {
        Step read = new Step.Read(property, lens().voice() == Lens.Voice.SERVER ? Step.Sight.STORED : Step.Sight.SHOWN);
        return new ResolvedPath(
                Hop.append(hops, new Hop(read, guard)), property.storedType(), next, kept, relationsWith(property));
    }

    public int relationsWith(Property property) {
        return relations + (property.storedType().innermost().isIdentified() ? 1 : 0);
    }

    public ResolvedPath at(BindingPosition other) {
        return new ResolvedPath(hops, type, other, kept, relations);
    }

    public ResolvedPath through(Lens other) {
        return new ResolvedPath(hops, type, position.through(other), kept, relations);
    }

    /** The same, as a value that a database computes. */
    ResolvedPath stored() {
        return new ResolvedPath(hops, type, position, Kept.STORED, relations);
    }

    /** {@code stored} is the attribute that holds the value; null if none does. */
    public ResolvedPath within(@Nullable Property stored) {
        OrmMapping.Attribute attribute = stored == null ? null : stored.attribute();
        Kept how = stored == null
                ? Kept.IN_MEMORY
                : stored.isPacked()
                        ? Kept.PACKED
                        : attribute != null && attribute.converted() ? Kept.CONVERTED : Kept.STORED;
        return new ResolvedPath(hops, type, position, how, relations);
    }
}
