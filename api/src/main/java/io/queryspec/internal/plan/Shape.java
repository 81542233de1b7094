package io.queryspec.internal.plan;

import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that an object of one real type is written with. */
public final class Shape {
    /**
     * What the mapper puts around the keys, or in their place.
     *
     * @param wrapping where the type's name stands, if it stands outside the object
     */
    public record Frame(TypeInfo.@Nullable Placement wrapping, TypeInfo.@Nullable Identity identity) {
        static final Frame NONE = new Frame(null, null);
    }

    private final ObjectType type;
    private final ObjectType shown;
    private final Member[] members;
    private final int written;
    private final @Nullable Member typeKey;
    private final Frame frame;
    private final int[] slots;
    private final int[] variables;
    private final long constantBytes;

    /** {@code typeKey} is what a reference to the object has beside its id. */
    public Shape(ObjectType type, List<Member> members, @Nullable Member typeKey) {
        this(type, members, typeKey, Frame.NONE);
    }

    public Shape(ObjectType type, List<Member> members, @Nullable Member typeKey, Frame frame) {
        this(type, type, members, members.size(), typeKey, frame);
    }

    private Shape(
            ObjectType type,
            ObjectType shown,
            List<Member> members,
            int written,
            @Nullable Member typeKey,
            Frame frame) {
        this.frame = frame;
        this.type = type;
        this.shown = shown;
        this.written = written;
        this.members = members.toArray(new Member[0]);
        this.typeKey = typeKey;
        this.slots = new int[this.members.length];
        int variable = 0;
        long bytes = 0;
        for (int i = 0; i < slots.length; i++) {
            Member member = this.members[i];
            slots[i] = member.isConstant() ? -1 : variable++;
            bytes += member.isConstant() ? member.encodedKey().length + "\"\"".length() : 0;
        }
        this.variables =
                IntStream.range(0, slots.length).filter(i -> slots[i] >= 0).toArray();
        this.constantBytes = bytes;
    }

    /** The shape of a view, over the rows of an entity. {@code tied} stand in the places of its members. */
    public Shape over(ObjectType entity, List<Member> tied) {
        return new Shape(entity, shown, tied, written, typeKey, frame);
    }

    /** With more members at its end, which are loaded where a {@link Member.Source} needs them, and never written. */
    public Shape carrying(List<Member> more) {
        return new Shape(
                type, shown, Stream.concat(members().stream(), more.stream()).toList(), written, typeKey, frame);
    }

    /** The index of such a member. */
    public int carried(String key) {
        int index = written;
        while (!members[index].key().equals(key)) {
            index++;
        }
        return index;
    }

    /** The type whose objects or rows have the values. */
    public ObjectType type() {
        return type;
    }

    /** The type that the answer shows: the same, or a view of it. */
    public ObjectType shown() {
        return shown;
    }

    /** Its first members, which are those of the answer. */
    public List<Member> written() {
        return members().subList(0, written);
    }

    public int writtenSize() {
        return written;
    }

    public int size() {
        return members.length;
    }

    /** How many members are no constants. A client can name thousands that are, and a row holds nothing for those. */
    public int variables() {
        return variables.length;
    }

    /** The index of the member that is this one among the variables. */
    public int variable(int slot) {
        return variables[slot];
    }

    /** A member's place among the variables; -1 for a constant. */
    public int slot(int index) {
        return slots[index];
    }

    /** The least that its constants take in an answer. */
    public long constantBytes() {
        return constantBytes;
    }

    public Member member(int index) {
        return members[index];
    }

    public List<Member> members() {
        return Collections.unmodifiableList(Arrays.asList(members));
    }

    public boolean isId(Member member) {
        Property property = member.shown();
        return property != null && shown.ids().contains(property.source());
    }

    public @Nullable Member typeKey() {
        return typeKey;
    }

    public Frame frame() {
        return frame;
    }
}
