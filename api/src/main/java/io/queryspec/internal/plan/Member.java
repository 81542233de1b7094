package io.queryspec.internal.plan;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.model.Property;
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

    private final String key;
    private final byte[] encodedKey;
    private final @Nullable Property property;
    private final View view;
    private final @Nullable Recursion recursion;
    private final Omission omission;

    public Member(
            String key, @Nullable Property property, View view, @Nullable Recursion recursion, Omission omission) {
        this.key = key;
        this.encodedKey =
                property != null && property.name().equals(key) ? property.encodedName() : JsonOutput.encodeKey(key);
        this.property = property;
        this.view = view;
        this.recursion = recursion;
        this.omission = omission;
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

    /** False for a constant, and for an entry of a map. */
    public boolean hasProperty() {
        return property != null;
    }

    public Property property() {
        return requireNonNull(property);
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
