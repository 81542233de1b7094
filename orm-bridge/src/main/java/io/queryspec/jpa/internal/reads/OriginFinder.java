package io.queryspec.jpa.internal.reads;

import io.queryspec.internal.run.RequestThread;
import io.queryspec.jpa.internal.unit.ProviderDetection;
import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.unit.UnitRegistry;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.SessionState;
import io.queryspec.jpa.internal.vendor.Vendor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the origins of one run's objects, from what was noted as they were loaded and from the sessions that they keep. */
final class OriginFinder {

    private final UnitRegistry units;
    private final Sightings sightings;
    private final RequestThread thread;
    private final Predicate<ProviderSession> own;
    private final List<Object> unread = new ArrayList<>();
    private final Map<Unit, Origin> byUnit = new LinkedHashMap<>();
    private final Set<Object> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, Set<Class<?>>> linkedTypes = new IdentityHashMap<>();
    private final Set<Object> unnoted = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Class<?>> orphans = new HashSet<>();
    private final Set<Class<?>> homeless = new HashSet<>();
    private final List<ProviderSession> ofUnknownUnits = new ArrayList<>();

    /** {@code own} tells the library's own sessions, whose entities come from where the run reads already. */
    OriginFinder(UnitRegistry units, Sightings sightings, RequestThread thread, Predicate<ProviderSession> own) {
        this.own = own;
        this.units = units;
        this.sightings = sightings;
        this.thread = thread;
    }

    /** Most answers need no database, so the object is looked at only once one does. */
    void meet(Object value) {
        if (value.getClass().getClassLoader() != null) {
            unread.add(value);
        }
    }

    /** One for each unit that manages the entity and that some object comes from. */
    List<Origin> of(Class<?> entity) {
        unread.forEach(this::read);
        unread.clear();
        return byUnit.values().stream()
                .filter(origin -> origin.unit().manages(entity))
                .map(this::withOrphans)
                .toList();
    }

    /** This origin, together with the entities of its unit that have forgotten their session. */
    Origin withOrphans(Origin origin) {
        return orphans.stream()
                .filter(origin.unit()::manages)
                .map(Origin.stranger(origin.unit())::concerning)
                .reduce(origin, (one, other) -> one.and(other));
    }

    /** Whether some entity may be of this unit, or of another factory for the same classes. */
    boolean isInDoubt(Unit unit) {
        return homeless.stream().anyMatch(unit::manages) && unit.vendor().twins() != Vendor.Twins.NONE;
    }

    /** Whether an entity comes from a factory that is not known, even now. */
    boolean hasUnknownUnit() {
        ofUnknownUnits.removeIf(session -> add(ofLink(session)));
        return !ofUnknownUnits.isEmpty();
    }

    private void read(Object value) {
        Optional<Sightings.Sighting> noted = sightings.of(value);
        noted.filter(counted::add).ifPresent(sighting -> add(ofSighting(sighting)));
        Unit unit = units.managing(value.getClass());
        if (unit != null && unit.embeds(value.getClass())) {
            // No listener hears of it. Its owner has its links.
            return;
        }
        List<Object> links = unit == null
                ? List.of(value)
                : SessionLinkFinder.in(value, unit).toList();
        ProviderSession linked = links.stream()
                .map(ProviderDetection::behind)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (linked != null && own.test(linked)) {
            return;
        }
        if (linked != null
                && noted.isEmpty()
                && unit != null
                && !sightings.statesOf(linked).isEmpty()
                && unnoted.add(linked.identity())) {
            add(ofSighting(new Sightings.Sighting(linked, List.of())));
        }
        Class<?> entity = unit != null ? value.getClass() : entityBehind(value);
        if (entity != null) {
            noted.ifPresent(sighting -> readEarly(sighting, entity));
        }
        if (linked != null) {
            readLink(linked, entity);
        } else if (noted.isEmpty() && entity != null && links.stream().anyMatch(ProviderDetection::isOrphan)) {
            readOrphan(value, entity);
        }
    }

    /** The entity that a proxy stands for. A lazy collection has none, and is judged by its owner. */
    private @Nullable Class<?> entityBehind(Object value) {
        Object owner = ProviderDetection.ownerOf(value);
        if (owner != null && counted.add(owner)) {
            read(owner);
        }
        Class<?> above = value.getClass().getSuperclass();
        return above != null && units.managing(above) != null ? above : null;
    }

    /** {@code entity} is null for a collection, which adds nothing to what its owner has told. */
    private void readLink(ProviderSession session, @Nullable Class<?> entity) {
        Set<Class<?>> seen = linkedTypes.computeIfAbsent(session.identity(), unused -> new HashSet<>());
        if (entity == null) {
            if (seen.isEmpty() && seen.add(Collection.class)) {
                add(ofLink(session));
            }
        } else if (seen.add(entity) && !add(ofLink(session).map(origin -> origin.concerning(entity)))) {
            ofUnknownUnits.add(session);
        }
    }

    /** A session that was over before the method began may have lacked the filters that signing in leads to. */
    private void readEarly(Sightings.Sighting sighting, Class<?> entity) {
        if (sightings.isEarly(sighting.session()) && !sighting.session().isOpen()) {
            add(ofSighting(sighting)
                    .filter(origin -> !origin.isComplete())
                    .map(origin -> Origin.stranger(origin.unit()).concerning(entity)));
        }
    }

    private void readOrphan(Object value, Class<?> entity) {
        orphans.add(entity);
        if (!add(EntityHome.of(value).map(units::of).map(Origin::untold))) {
            homeless.add(entity);
        }
    }

    private boolean add(Optional<Origin> origin) {
        origin.ifPresent(found -> byUnit.merge(found.unit(), found, (earlier, later) -> earlier.and(later)));
        return origin.isPresent();
    }

    /** A filter holds if it was on at the load, or is on now. For an entity that was loaded before all were, all hold that its session was seen with. */
    Optional<Origin> ofSighting(Sightings.Sighting sighting) {
        ProviderSession session = sighting.session();
        return unit(session).map(unit -> {
            boolean lacking = sighting.states().stream().noneMatch(SessionState::isComplete);
            if (lacking && sightings.hasDropped(session)) {
                return new Origin(unit, null, Origin.Unknown.MIXED);
            }
            List<SessionState> states = lacking
                    ? Stream.concat(sighting.states().stream(), sightings.statesOf(session).stream())
                            .toList()
                    : sighting.states();
            Origin.Knowledge noted =
                    states.stream().<Origin.Knowledge>map(Origin.Known::new).reduce(Origin.Unknown.UNTOLD, Origin::and);
            return new Origin(
                    unit,
                    usable(session),
                    states.stream().anyMatch(session::isStill) ? noted : Origin.and(noted, now(session, unit)));
        });
    }

    /** A session that nothing ties to this request, such as that of a cached entity, tells the unit and no more. */
    private Optional<Origin> ofLink(ProviderSession session) {
        return unit(session).map(unit -> {
            if (sightings.statesOf(session).isEmpty() && SessionHistory.isAnothers(session, thread)) {
                return Origin.stranger(unit);
            }
            if (sightings.statesOf(session).isEmpty() && SessionHistory.hasChanged(session)) {
                return new Origin(unit, null, Origin.Unknown.MIXED);
            }
            if (sightings.opened(session)
                    || usable(session) != null
                    || thread.standing() == RequestThread.Standing.IDLE) {
                return new Origin(unit, usable(session), now(session, unit));
            }
            if (!sightings.statesOf(session).isEmpty()) {
                return Origin.untold(unit);
            }
            boolean blank = now(session, unit) instanceof Origin.Known known
                    && known.state().isBlank();
            return blank ? Origin.stranger(unit) : new Origin(unit, null, Origin.Unknown.UNPROVEN);
        });
    }

    private static Origin.Knowledge now(ProviderSession session, Unit unit) {
        try {
            return new Origin.Known(session.state(unit.factory()));
        } catch (RuntimeException resolverWithoutRequest) {
            return Origin.Unknown.UNPROVEN;
        }
    }

    private @Nullable ProviderSession usable(ProviderSession session) {
        return thread.standing() != RequestThread.Standing.FOREIGN && session.isOpen() ? session : null;
    }

    private Optional<Unit> unit(ProviderSession session) {
        return session.factory(units.all().stream().map(Unit::vendor).toList()).map(units::of);
    }
}
