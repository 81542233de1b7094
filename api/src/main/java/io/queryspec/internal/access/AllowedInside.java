package io.queryspec.internal.access;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;

/**
 * An allow-list around objects that it was not written for, such as the wrapper in an error's body. It permits all of
 * those, and takes hold at each object that it was written for.
 */
record AllowedInside(LevelFinder levels) implements Allowance {

    @Override
    public boolean permits(ObjectType type, Property property) {
        Allowance level = levels.at(type);
        Property.Flattening flat = property.flattening();
        return level != null
                ? level.permits(type, property)
                : levels.spares(type, property)
                        && !HiddenAttributes.hidesKeys(property, levels.lens(), () -> this)
                        && (flat == null || permits(flat.type(), flat.inner()));
    }

    @Override
    public Allowance into(ObjectType type, Property property) {
        Allowance level = levels.at(type);
        Property.Flattening flat = property.flattening();
        return level != null ? level.into(type, property) : flat == null ? this : into(flat.type(), flat.inner());
    }

    @Override
    public boolean permitsEntry(String key) {
        return true;
    }

    @Override
    public Allowance intoEntry(String key) {
        return this;
    }

    @Override
    public boolean excludesByType(ObjectType declared) {
        Allowance level = levels.at(declared);
        return level != null && level.excludesByType(declared);
    }

    @Override
    public Allowance intoAdapted(ObjectType source) {
        Allowance level = levels.at(source);
        return level != null ? level.intoAdapted(source) : this;
    }
}
