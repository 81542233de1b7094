package io.queryspec.jpa.internal.reads;

import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.unit.UnitRegistry;
import io.queryspec.jpa.internal.vendor.Vendor;
import java.util.List;
import java.util.stream.Stream;

/** Settles on one origin for an entity: that of the answer's objects, else of the request's other sessions and beans, else the application's one unit. */
record OriginChoice(UnitRegistry units, OriginFinder origins, Sightings sightings, RequestBeans beans) {
    Origin of(Class<?> entity) {
        if (origins.hasUnknownUnit()) {
            beans.learn();
        }
        if (origins.hasUnknownUnit()) {
            throw Refusal.NO_UNIT.of(entity);
        }
        List<Origin> found = origins.of(entity);
        if (found.size() > 1) {
            throw Refusal.MIXED.of(entity);
        }
        Origin origin = found.isEmpty()
                ? origins.withOrphans(Origin.untold(unitAmong(ofRequest(entity).toList(), entity)))
                : found.get(0);
        confirm(origin.unit(), entity);
        if (origin.knowledge() == Origin.Unknown.UNTOLD) {
            return standIn(ofRequest(entity), origin);
        }
        // Any other session may have been another tenant's, such as that of a sign-in.
        return origin.knowledge() == Origin.Unknown.UNPROVEN ? standIn(beans.origins().stream(), origin) : origin;
    }

    /** Refuses a unit that some object may not come from, unless the application has named it as the one of several replicas. */
    void confirm(Unit unit, Class<?> entity) {
        if (origins.isInDoubt(unit)
                && (!declared(entity).equals(List.of(unit)) || unit.vendor().twins() == Vendor.Twins.OPENED_LATER)) {
            throw Refusal.SEVERAL_UNITS.of(entity);
        }
    }

    private Stream<Origin> ofRequest(Class<?> entity) {
        return Stream.concat(
                        sightings.sessions().stream().flatMap(sighting -> origins.ofSighting(sighting).stream()),
                        beans.origins().stream())
                .filter(origin -> origin.unit().manages(entity));
    }

    /** These may just not have needed the filters that the objects' own session had. */
    private static Origin standIn(Stream<Origin> others, Origin origin) {
        Unit unit = origin.unit();
        return others.filter(other -> other.unit() == unit)
                .reduce((one, other) -> one.and(other))
                .filter(all -> all.isComplete() || !(unit.hasState() && all.knowledge() instanceof Origin.Known))
                .filter(all -> all.knowledge() != Origin.Unknown.UNTOLD)
                .orElse(origin);
    }

    private List<Unit> declared(Class<?> entity) {
        return units.all().stream()
                .filter(unit -> unit.manages(entity) && units.isDeclared(unit))
                .toList();
    }

    /** A unit that only another request has shown may be another tenant's. */
    private Unit unitAmong(List<Origin> own, Class<?> entity) {
        List<Unit> candidates = !own.isEmpty()
                ? own.stream().map(Origin::unit).distinct().toList()
                : units.all().stream()
                        .filter(unit -> unit.manages(entity) && unit.factory().isOpen())
                        .filter(unit -> units.isShared(unit)
                                || (beans.areKnown() && (units.isDeclared(unit) || units.isSole(unit, entity))))
                        .toList();
        List<Unit> chosen = candidates.size() == 1
                ? candidates
                : candidates.stream().filter(units::isDeclared).toList();
        if (chosen.size() != 1) {
            throw (candidates.isEmpty() ? Refusal.NO_UNIT : Refusal.SEVERAL_UNITS).of(entity);
        }
        return chosen.get(0);
    }
}
