package io.queryspec.internal.engine;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One object of the answer: a slot for each member of its shape that is no constant. A slot holds a plain value, a {@link Typed} one, a
 * row, a {@link Slice}, or {@link #UNLOADED} until the walk reaches it.
 */
public final class Row {
    public static final Object UNLOADED = new Object();

    /**
     * Where a database has a row's values.
     *
     * @param path the embedded properties that lead from the entity to the row; empty for the entity itself
     */
    public record Site(ObjectType entity, List<Property> path) {
        public Site into(Property embedded) {
            return new Site(
                    entity, Stream.concat(path.stream(), Stream.of(embedded)).toList());
        }
    }

    /** A slot that waits for its value. */
    public record Gap(Row row, int index) {
        public Member member() {
            return row.shape.member(index);
        }

        public void fill(@Nullable Object value) {
            row.set(index, value);
        }
    }

    /** A plain value whose member's view does not tell its type. */
    public record Typed(PlainType type, Object value) {}

    private final Shape shape;
    private final @Nullable Object[] slots;
    private final @Nullable Object instance;
    private @Nullable Site site;
    private @Nullable Object key;
    private Row original = this;

    /** {@code instance} is the application's object; null for a row that a statement gave. */
    public Row(Shape shape, @Nullable Object instance) {
        this.shape = shape;
        this.instance = instance;
        this.slots = new Object[shape.variables()];
        Arrays.fill(slots, UNLOADED);
    }

    public Shape shape() {
        return shape;
    }

    public @Nullable Object get(int index) {
        int slot = shape.slot(index);
        return slot < 0 ? null : slots[slot];
    }

    public void set(int index, @Nullable Object value) {
        slots[shape.slot(index)] = value;
    }

    /** Says which entity this row is, or is embedded in. */
    public Row at(@Nullable Site site, @Nullable Object key) {
        this.site = site;
        this.key = key;
        return this;
    }

    /** Null where no database has the row. */
    public @Nullable Site site() {
        return site;
    }

    /** The id of the row or of the entity around it: one value, or a list of its parts. */
    public @Nullable Object key() {
        return key;
    }

    /** Whether it stands for an object of the application, whose loaded values win over the database's. */
    public boolean isFromMemory() {
        return instance != null;
    }

    @Nullable
    public Object instance() {
        return instance;
    }

    /** The same for every row of one object: an entity's key, or else the instance. */
    public Object identity() {
        return site != null && key != null
                ? List.of(shape.shown().javaType(), site.path(), key)
                : new Same(instance != null ? instance : this);
    }

    private record Same(Object instance) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Same same && same.instance == instance;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(instance);
        }
    }

    /** Says that another row has the values of this one, whose own gaps stay. */
    public void repeats(Row other) {
        original = other;
    }

    public Row original() {
        return original;
    }

    /** Whether a slot has objects in it, or may have once it is loaded. */
    public static boolean leadsOn(@Nullable Object slot) {
        return slot == UNLOADED || slot instanceof Row || slot instanceof Slice;
    }

    public boolean isFlat() {
        for (Object slot : slots) {
            if (leadsOn(slot)) {
                return false;
            }
        }
        return true;
    }

    public boolean isSameObject(Row other) {
        if (shape.shown().javaType() != other.shape.shown().javaType()) {
            return false;
        }
        return (instance != null && instance == other.instance)
                || (shape.type().hasId() && key != null && key.equals(other.key));
    }
}
