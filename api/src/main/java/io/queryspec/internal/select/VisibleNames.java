package io.queryspec.internal.select;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The names that a selection may choose among. Whoever gives them decides what is hidden. */
public interface VisibleNames {
    /** Null for a property that is hidden, as for one that does not exist. */
    @Nullable
    Property find(ObjectType type, String name);

    /** The name under which a property is found and written. */
    String key(ObjectType type, Property property);

    /** The key under which objects of this type have their type's name, if they have it. */
    @Nullable
    String typeKey(ObjectType type);

    boolean sees(ObjectType type, Property property);

    /** The map whose entries stand among a type's properties, and that so has every name that they have not. */
    default @Nullable Property spread(ObjectType type) {
        for (Property property : type.properties()) {
            if (property.isSpread() && sees(type, property)) {
                return property;
            }
        }
        return null;
    }

    /** Not if all its members are hidden. */
    default boolean hasGroup(ObjectType type, String name) {
        List<Property> members = type.group(name);
        return members != null && (members.isEmpty() || members.stream().anyMatch(member -> sees(type, member)));
    }

    /** Whether an id is written, which it is without being selected. */
    boolean showsId(ObjectType type, Property id);

    /** Whether the type or one of its subtypes has the property. */
    default boolean findsInFamily(ValueType type, String name) {
        if (type instanceof ObjectType object) {
            for (ObjectType member : object.family()) {
                if (find(member, name) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether some type that the condition admits has a property, a group or a type key of this name. */
    default boolean isKnown(Optional<String> condition, String name, ObjectType type) {
        return Selection.isPreset(name)
                || type.family().stream()
                        .filter(member -> condition.map(member::isCalled).orElse(true))
                        .anyMatch(member -> find(member, name) != null
                                || spread(member) != null
                                || hasGroup(member, name)
                                || name.equals(typeKey(member)));
    }
}
