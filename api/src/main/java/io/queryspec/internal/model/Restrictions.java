package io.queryspec.internal.model;

import java.util.List;
import java.util.function.Predicate;

/**
 * Which of the access rules count.
 *
 * @param ruled the classes of which a row rule may deny an object
 * @param admitting whether a property is open
 * @param narrowed the types that an allow-list narrows
 * @param written the properties that the writer goes through
 * @param suspected whether what cannot be looked into counts as restricted
 */
public record Restrictions(
        Predicate<Class<?>> ruled,
        Predicate<Exposure> admitting,
        Predicate<ObjectType> narrowed,
        Predicate<Property> written,
        boolean suspected) {
    /** Every rule and role, whoever the caller is. */
    public static Restrictions all(Model model) {
        return new Restrictions(
                model::hasRowRule,
                exposure -> exposure.roles().isEmpty(),
                type -> false,
                property -> property.exposure().presence() == Exposure.Presence.WRITTEN,
                true);
    }

    public Restrictions narrowing(Predicate<ObjectType> types) {
        return new Restrictions(ruled, admitting, types, written, suspected);
    }

    /** Only those that keep something from one caller. */
    public Restrictions against(List<Class<?>> ruledTypes, Predicate<String> roles) {
        return new Restrictions(
                type -> ruledTypes.stream().anyMatch(other -> other.isAssignableFrom(type)),
                exposure -> exposure.admits(roles),
                narrowed,
                written,
                suspected);
    }

    /** For an application that is known to declare none, so that only one that is found counts. */
    public Restrictions unsuspected() {
        return new Restrictions(ruled, admitting, narrowed, written, false);
    }

    /** For a writer of which nothing is known, but that XML has its own way to leave a property out. */
    public Restrictions forAnyWriter() {
        return new Restrictions(
                ruled,
                admitting,
                narrowed,
                property -> written.test(property)
                        || property.accessor().foreign("jakarta.xml.bind.annotation.XmlTransient") == null,
                suspected);
    }

    boolean hidePropertiesOf(ObjectType type) {
        return narrowed.test(type)
                || !type.properties().stream().map(Property::exposure).allMatch(admitting);
    }
}
