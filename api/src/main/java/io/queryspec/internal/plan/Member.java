package io.queryspec.internal.plan;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.model.Dto;
import io.queryspec.internal.model.DtoPath;
import io.queryspec.internal.model.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One key of a shape. Shapes of subtypes share a member where they agree, so that it is loaded for all at once. */
public final class Member {
    /**
     * What ends a branch through this member.
     *
     * @param name the members of one recursion have the same
     * @param depth how often one branch expands it. If unlimited, an ancestor is written as a reference.
     * @param perShape whether only an ancestor with the very same keys is, since the mapper may end a cycle by leaving one out
     */
    public record Recursion(String name, int depth, boolean perShape) {
        public Recursion(String name, int depth) {
            this(name, depth, false);
        }
    }

    /** How the value of a view's property is worked out from members that are loaded, but not written. */
    public sealed interface Source {}

    /**
     * The value at the end of a path, or a total of the list there.
     *
     * @param keys of one unwritten member in each row on the way
     * @param aggregate the list's that is meant; null for a count, and where no total is
     */
    public record Path(List<String> keys, DtoPath.@Nullable Total total, Summary.@Nullable Aggregate aggregate)
            implements Source {}

    /** What a getter returns on an instance of the view. */
    public record Computed(Instance instance) implements Source {}

    /**
     * How an instance of a view is made from a row.
     *
     * @param checked only its constructor looks at these, so a stand-in serves for one that has no value
     */
    public record Instance(Dto dto, List<Input> inputs, List<Input> checked) {}

    /**
     * One field of such an instance.
     *
     * @param path null where the caller may not see it
     * @param nested makes the view that it holds, or each of them; null if it holds none
     */
    public record Input(
            Property field, @Nullable Path path, @Nullable Instance nested) {}

    private final String key;
    private final byte[] encodedKey;
    private final @Nullable Property property;
    private final @Nullable Property shown;
    private final @Nullable Source source;
    private final View view;
    private final @Nullable Recursion recursion;
    private final Omission omission;

    public Member(
            String key, @Nullable Property property, View view, @Nullable Recursion recursion, Omission omission) {
        this.key = key;
        this.encodedKey =
                property != null && property.name().equals(key) ? property.encodedName() : JsonOutput.encodeKey(key);
        this.property = property;
        this.shown = property;
        this.source = null;
        this.view = view;
        this.recursion = recursion;
        this.omission = omission;
    }

    private Member(Member written, @Nullable Property property, @Nullable Source source) {
        this.key = written.key;
        this.encodedKey = written.encodedKey;
        this.property = property;
        this.shown = written.shown;
        this.source = source;
        this.view = written.view;
        this.recursion = written.recursion;
        this.omission = written.omission;
    }

    /** The same key, with the value of an entity's property. */
    public Member reading(Property stored) {
        return new Member(this, stored, null);
    }

    /** The same key, with a value that no engine loads. */
    public Member from(Source other) {
        return new Member(this, null, other);
    }

    public static Member constant(String key, @Nullable String text) {
        return new Member(key, null, new View.Constant(text), null, Omission.ASKED_FOR);
    }

    public String key() {
        return key;
    }

    public byte[] encodedKey() {
        return encodedKey;
    }

    public boolean isConstant() {
        return view instanceof View.Constant;
    }

    /** False for a constant, for an entry of a map, and where it has a source. */
    public boolean hasProperty() {
        return property != null;
    }

    public Property property() {
        return requireNonNull(property);
    }

    /** The property that it is written as, which under a view is not the one that is read. */
    public @Nullable Property shown() {
        return shown;
    }

    public @Nullable Source source() {
        return source;
    }

    public View view() {
        return view;
    }

    public @Nullable Recursion recursion() {
        return recursion;
    }

    public Omission omission() {
        return omission;
    }
}
