package io.queryspec.internal.access;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import org.jspecify.annotations.Nullable;

/** Refuses a path to a value that clients may select, but not compare. */
public record ComparabilityCheck(String parameter) {
    public void check(Property property, Lens lens, @Nullable ObjectType entityPart, String name) {
        boolean trusted = lens.voice() == Lens.Voice.SERVER;

        if ((property.exposure().selectOnly()
                        || property.keySource().exposures().stream().anyMatch(Exposure::selectOnly))
                && !trusted) {
            throw Faults.unsupported(
                    parameter, Faults.quote(name) + " can be selected, but not searched, sorted or aggregated.");
        }
        if (entityPart == null) {
            return;
        }
        boolean stored = trusted ? property.storage() != OrmMapping.Storage.OPAQUE : property.isStored();
        if (!stored) {
            refuseComputed(property, name);
        }
        boolean sealed = entityPart.isManaged()
                && property.storage() == OrmMapping.Storage.COLUMN
                && !(property.type() instanceof PlainType)
                && !property.isPacked();
        if (!stored || sealed) {
            throw Faults.unsupported(
                    parameter,
                    Faults.quote(name)
                            + " is not stored as it is written: it can be selected, but not searched, sorted or aggregated.");
        }
    }

    public void refuseComputed(Property property, String name) {
        if (property.computes()
                || (property.attribute() == null && property.owner().isManaged() && !property.hasField())) {
            throw Faults.unsupported(
                    parameter,
                    Faults.quote(name)
                            + " is computed by its getter, so it can be selected, but not searched, sorted or aggregated. Use a stored property instead. The application can offer one with @Selectable, @PathAlias or @SearchFunction.");
        }
    }
}
