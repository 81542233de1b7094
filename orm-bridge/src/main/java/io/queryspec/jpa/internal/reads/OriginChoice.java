package io.queryspec.jpa.internal.reads;

import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.unit.UnitRegistry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Settles on one origin for an entity: that of the answer's objects, else of the request's other sessions and beans, else the application's one unit. */
record OriginChoice(UnitRegistry units, OriginFinder origins, Sightings sightings, RequestBeans beans) {
    Origin of(Class<?> entity) {
        if (origins.hasUnknownUnit()) {
            beans.origins();
        }
        if (origins.hasUnknownUnit()) {
            throw Refusal.NO_UNIT.of(entity);
        }
        List<Origin> found = origins.of(entity);
        if (found.size() > 1) {
            throw Refusal.MIXED.of(entity);
        }
        if (found.size() == 1 && found.get(0).knowledge() instanceof Origin.Known) {
            return found.get(0);
        }
        List<Origin> others = ofRequest(entity);
        return found.isEmpty()
                ? unitAmong(others, entity)
                : others.stream()
                        .filter(other -> other.unit() == found.get(0).unit())
                        .reduce(found.get(0), (one, other) -> one.and(other));
    }

    /** The request's other sessions and beans, which may just not have needed the filters that the entity's session had. */
    private List<Origin> ofRequest(Class<?> entity) {
        Map<Unit, Origin> byUnit = new LinkedHashMap<>();
        Stream.concat(
                        sightings.sessions().stream().flatMap(sighting -> origins.ofSighting(sighting).stream()),
                        beans.origins().stream())
                .filter(origin -> origin.unit().manages(entity))
                .forEach(origin -> byUnit.merge(origin.unit(), origin, (one, other) -> one.and(other)));
        return byUnit.values().stream()
                .map(origin -> origin.and(Origin.untold(origin.unit())))
                .toList();
    }

    /** A unit that only another request has shown may be another tenant's. */
    private Origin unitAmong(List<Origin> own, Class<?> entity) {
        List<Origin> candidates = !own.isEmpty()
                ? own
                : units.all().stream()
                        .filter(unit -> unit.manages(entity) && unit.factory().isOpen())
                        .filter(unit -> units.isShared(unit) || (beans.areKnown() && units.isDeclared(unit)))
                        .map(Origin::untold)
                        .toList();
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        List<Origin> declared = candidates.stream()
                .filter(origin -> units.isDeclared(origin.unit()))
                .toList();
        if (declared.size() != 1) {
            throw (candidates.isEmpty() ? Refusal.NO_UNIT : Refusal.SEVERAL_UNITS).of(entity);
        }
        return declared.get(0);
    }
}
