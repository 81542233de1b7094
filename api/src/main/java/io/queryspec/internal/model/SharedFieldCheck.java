package io.queryspec.internal.model;

import io.queryspec.internal.mapper.MapperProperty;
import java.util.List;
import java.util.Set;

/** What is said of the field {@code isFired} would not hold for the getter {@code isFired()}, whose property is "fired", nor the reverse. */
record SharedFieldCheck(Class<?> type, String mapper, List<Property> all) {
    /** Throws where a property's annotations would miss the property that shows its value. */
    void check(Property declared, MapperProperty.Treatment treatment) {
        if (!isRestricted(declared) && !isDescribed(declared)) {
            return;
        }
        List<Property> readers = all.stream()
                .filter(other -> other != declared && !isHidden(other) && shows(other, declared))
                .toList();
        for (Property other : readers) {
            if (isRestricted(declared) && !covers(other, declared)) {
                throw new IllegalStateException(type.getName() + ": '" + declared.javaName() + "' is restricted, but "
                        + mapper + " reads it through '" + other.javaName() + "'. Restrict that "
                        + (other.accessor().usesGetter() ? "getter" : "field") + " alike.");
            }
        }
        if (isHidden(declared)
                && isDescribed(declared)
                && declared.accessor().getter() == null
                && treatment == MapperProperty.Treatment.OVERLOOKED
                && readers.stream().noneMatch(SharedFieldCheck::isDescribed)) {
            throw new IllegalStateException(
                    type.getName() + ": " + mapper + " does not write the field '" + declared.javaName()
                            + "', so its annotations would do nothing. Put them on its getter, or add @Selectable.");
        }
    }

    private static boolean shows(Property other, Property declared) {
        return (isHidden(declared) && other.fieldsRead().contains(declared.javaName())) || isSameValue(other, declared);
    }

    private static boolean isSameValue(Property one, Property other) {
        return !one.computes() && !other.computes() && one.fieldsRead().equals(other.fieldsRead());
    }

    /** One that computes may mask, and one of two that are both written may be meant for another role. */
    private static boolean covers(Property other, Property declared) {
        List<Set<String>> roles = declared.exposure().roles();
        if (roles.isEmpty()) {
            return !isHidden(declared) || other.exposure().selectOnly() || isRestricted(other);
        }
        if (!isSameValue(other, declared)) {
            return isRestricted(other);
        }
        return isHidden(declared)
                ? roles.stream()
                        .allMatch(needed -> other.exposure().roles().stream().anyMatch(needed::containsAll))
                : !other.exposure().roles().isEmpty();
    }

    private static boolean isHidden(Property property) {
        return property.exposure().presence() == Exposure.Presence.HIDDEN;
    }

    /** What the mapper renders is kept out of searches, but not from any caller. */
    private static boolean isRestricted(Property property) {
        return (property.exposure().selectOnly() && property.shown() == property)
                || !property.exposure().roles().isEmpty();
    }

    private static boolean isDescribed(Property property) {
        return !property.groups().isEmpty() || property.variant() != null || property.defaultSort() != null;
    }
}
