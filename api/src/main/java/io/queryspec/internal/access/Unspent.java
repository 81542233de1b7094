package io.queryspec.internal.access;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fields;
import io.queryspec.Options;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.select.Selection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one level of an allow-list takes away, inside a map or a wrapper that has no such property. A star gives the values of
 * those whole, so each entry waits for the first object below that has its name.
 */
record Unspent(AllowedLevel level, List<Taken> entries, Lens lens) implements Allowance {

    /** @param kept what remains of the property; empty if nothing does */
    record Taken(Optional<String> type, String name, Optional<Fields> kept) {}

    static Unspent of(AllowedLevel level, Fields fields, boolean hasStar, Lens lens) {
        List<Taken> entries = fields.entries().stream()
                .<Taken>mapMulti((entry, taken) -> {
                    if (entry instanceof Fields.Excluded excluded) {
                        taken.accept(new Taken(excluded.type(), excluded.name(), Optional.empty()));
                    } else if (hasStar
                            && entry instanceof Fields.Included named
                            && !named.inner().entries().isEmpty()) {
                        taken.accept(new Taken(named.type(), named.name(), Optional.of(named.inner())));
                    }
                })
                .filter(taken -> !Selection.isPreset(taken.name()))
                .toList();
        return new Unspent(level, entries, lens);
    }

    /** Another allowance, and this one too if it has anything left. */
    Allowance and(Allowance other) {
        return entries.isEmpty() ? other : Both.of(other, this);
    }

    /** What is left below an object. An entity is no wrapper. */
    Unspent past(ObjectType type) {
        return new Unspent(
                level,
                entries.stream()
                        .filter(taken -> !type.isManaged() && !isSpentOn(taken, type))
                        .toList(),
                lens);
    }

    /** Not on a property that is never written. */
    private boolean isSpentOn(Taken taken, ObjectType type) {
        return type.properties().stream()
                .filter(property -> property.exposure().presence() != Exposure.Presence.HIDDEN)
                .flatMap(property -> Stream.concat(
                        Stream.of(property),
                        Stream.ofNullable(property.flattening()).map(Property.Flattening::holder)))
                .anyMatch(property -> denotes(taken.name(), type, property));
    }

    private boolean names(Taken taken, ObjectType type, Property property) {
        return taken.type().map(type::isCalled).orElse(true) && denotes(taken.name(), type, property);
    }

    private boolean denotes(String name, ObjectType type, Property property) {
        return lens.find(type, name) == property
                || (property.isSpread() && property.javaName().equals(name))
                || requireNonNullElse(type.group(name), List.<Property>of()).contains(property);
    }

    @Override
    public boolean permits(ObjectType type, Property property) {
        Property.Flattening flat = property.flattening();
        return entries.stream().noneMatch(taken -> taken.kept().isEmpty() && names(taken, type, property))
                && (flat == null
                        || (permits(type, flat.holder())
                                && into(type, flat.holder()).permits(flat.type(), flat.inner())));
    }

    @Override
    public Allowance into(ObjectType type, Property property) {
        Stream<Fields> named =
                entries.stream().filter(taken -> names(taken, type, property)).flatMap(taken -> taken.kept().stream());
        Allowance inside = Stream.concat(named, property.isSpread() ? asKeys(type) : Stream.empty())
                .<Allowance>map(kept -> level.child(new Selection.Pick(kept, Selection.Mode.NAMED)))
                .reduce(past(type), Both::of);
        Property.Flattening flat = property.flattening();
        return flat == null ? inside : Both.of(inside, into(type, flat.holder()).into(flat.type(), flat.inner()));
    }

    /** The entries of an any-getter stand among an object's properties, so each is taken like one. */
    private Stream<Fields> asKeys(ObjectType type) {
        Stream<Fields.Entry> own = entries.stream()
                .filter(taken -> taken.type().map(type::isCalled).orElse(true))
                .map(taken -> taken.kept()
                        .<Fields.Entry>map(kept -> new Fields.Included(Optional.empty(), taken.name(), kept))
                        .orElse(new Fields.Excluded(Optional.empty(), taken.name())));
        Fields.Entry star = new Fields.Included(Optional.empty(), Selection.STAR, Fields.NONE);
        return entries.isEmpty()
                ? Stream.empty()
                : Stream.of(new Fields(Stream.concat(Stream.of(star), own).toList(), Options.NONE));
    }

    @Override
    public boolean permitsEntry(String key) {
        return true;
    }

    @Override
    public Allowance intoEntry(String key) {
        return this;
    }

    /** The keys that an adapter writes stand for the properties of its object, written or not. */
    @Override
    public Allowance intoAdapted(ObjectType source) {
        return entries.stream().anyMatch(taken -> lens.isKnown(Optional.empty(), taken.name(), source)) ? level : this;
    }

    @Override
    public boolean excludesByType(ObjectType declared) {
        return entries.stream().anyMatch(taken -> taken.type().isPresent());
    }
}
