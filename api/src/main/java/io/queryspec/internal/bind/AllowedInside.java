package io.queryspec.internal.bind;

import io.queryspec.Fields;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An allow-list around objects that it was not written for, such as the wrapper in an error's body. It permits all of
 * those, and takes hold at each object of the endpoint's type, or of a type that the list leads to.
 */
final class AllowedInside implements Allowance {

    private final Fields fields;
    private final Lens lens;
    private final AllowedLevel root;
    private final boolean declared;

    /** The nearest place first. */
    private final Map<Class<?>, AllowedLevel> byClass = new LinkedHashMap<>();

    /** {@code target} is null if the endpoint does not say what it answers with. */
    AllowedInside(Fields fields, @Nullable ValueType target, Lens lens) {
        this.fields = fields;
        this.lens = lens;
        this.root = AllowedLevel.of(fields, lens);
        this.declared = target != null && target.innermost() instanceof ObjectType;
        Deque<Map.Entry<ValueType, AllowedLevel>> pending = new ArrayDeque<>();
        if (target != null) {
            pending.add(Map.entry(target, root));
        }
        while (!pending.isEmpty()) {
            Map.Entry<ValueType, AllowedLevel> next = pending.remove();
            AllowedLevel level = next.getValue();
            if (next.getKey().innermost() instanceof ObjectType type
                    && byClass.putIfAbsent(type.javaType(), level) == null) {
                for (ObjectType member : type.family()) {
                    member.properties().stream()
                            .filter(property -> level.permits(member, property))
                            .forEach(property -> pending.add(Map.entry(property.type(), level.into(member, property))));
                }
            }
        }
    }

    /** Null for a type that the list says nothing about. */
    @Nullable
    AllowedLevel at(ObjectType type) {
        if (!declared) {
            return type.hasId() && isNamed(type) ? root : null;
        }
        return byClass.entrySet().stream()
                .filter(place -> place.getKey().isAssignableFrom(type.javaType()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    private boolean isNamed(ObjectType type) {
        return fields.entries().stream()
                .allMatch(entry -> !(entry instanceof Fields.Included named)
                        || named.type().isPresent()
                        || NameCheck.isKnown(Optional.empty(), named.name(), type, lens));
    }

    @Override
    public boolean permits(ObjectType type, Property property) {
        AllowedLevel level = at(type);
        return level == null || level.permits(type, property);
    }

    @Override
    public Allowance into(ObjectType type, Property property) {
        AllowedLevel level = at(type);
        return level == null ? this : level.into(type, property);
    }

    @Override
    public boolean permitsEntry(String key) {
        return true;
    }

    @Override
    public Allowance intoEntry(String key) {
        return this;
    }
}
