package io.queryspec.internal.bind;

import io.queryspec.internal.access.Lens;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.OrmMapping;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.syntax.Faults;
import org.jspecify.annotations.Nullable;

/** Refuses a path to a value that clients may select, but not compare. */
record ComparabilityCheck(PathResolver.Purpose purpose, String parameter) {
    void check(Property property, Lens lens, @Nullable ObjectType entityPart, String name) {
        boolean trusted = lens.voice() == Lens.Voice.SERVER;
        Property key = property.mapKey();
        if ((property.exposure().selectOnly() || (key != null && key.exposure().selectOnly())) && !trusted) {
            throw Faults.unsupported(
                    parameter, Faults.quote(name) + " can be selected, but not searched, sorted or aggregated.");
        }
        if (entityPart == null) {
            return;
        }
        boolean stored = trusted ? property.storage() != OrmMapping.Storage.OPAQUE : property.isStored();
        boolean packed = entityPart.isManaged()
                && property.storage() == OrmMapping.Storage.COLUMN
                && !(property.type() instanceof PlainType);
        if (!stored || packed) {
            throw Faults.unsupported(
                    parameter,
                    Faults.quote(name)
                            + " is not stored as it is written: it can be selected, but not searched, sorted or aggregated.");
        }
    }

    void refuseInEntity(ResolvedPath at, String what) {
        if (at.inEntity() && purpose != PathResolver.Purpose.AIM) {
            throw Faults.unsupported(parameter, what + " can be selected, but not searched, sorted or aggregated.");
        }
    }
}
