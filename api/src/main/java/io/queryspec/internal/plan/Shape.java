package io.queryspec.internal.plan;

import io.queryspec.internal.model.ObjectType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that an object of one real type is written with. */
public final class Shape {
    private final ObjectType type;
    private final Member[] members;
    private final @Nullable Member typeKey;

    /** {@code typeKey} is what a reference to the object has beside its id. */
    public Shape(ObjectType type, List<Member> members, @Nullable Member typeKey) {
        this.type = type;
        this.members = members.toArray(new Member[0]);
        this.typeKey = typeKey;
    }

    public ObjectType type() {
        return type;
    }

    public int size() {
        return members.length;
    }

    public Member member(int index) {
        return members[index];
    }

    public List<Member> members() {
        return Collections.unmodifiableList(Arrays.asList(members));
    }

    public boolean isId(Member member) {
        return member.hasProperty() && type.ids().contains(member.property());
    }

    public @Nullable Member typeKey() {
        return typeKey;
    }
}
