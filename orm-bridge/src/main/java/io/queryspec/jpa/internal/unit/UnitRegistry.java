package io.queryspec.jpa.internal.unit;

import io.queryspec.internal.run.Container;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The persistence units of one application: those that it declares, those that CDI knows, and those that it queries. */
public final class UnitRegistry {

    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private final List<EntityManagerFactory> declared;
    private final Container container;
    private final Function<EntityManagerFactory, Unit> maker;
    private final List<Unit> units = new CopyOnWriteArrayList<>();
    private volatile List<Unit> shared = List.of();
    private volatile List<Container.Varying<?>> varying = List.of();
    private volatile List<Container.Varying<EntityManagerFactory>> scopedFactories = List.of();
    private final Set<Unit> ofUnscoped = ConcurrentHashMap.newKeySet();
    private volatile int version;
    private boolean sharedKnown;

    public UnitRegistry(
            List<EntityManagerFactory> declared, Container container, Function<EntityManagerFactory, Unit> maker) {
        this.declared = declared;
        this.container = container;
        this.maker = maker;
    }

    public Unit of(EntityManagerFactory factory) {
        for (Unit unit : units) {
            if (unit.is(factory)) {
                return unit;
            }
        }
        return add(factory);
    }

    /** The unit of an entity manager or a factory. */
    public Unit ofBean(Object bean) {
        return of(bean instanceof EntityManager em ? em.getEntityManagerFactory() : (EntityManagerFactory) bean);
    }

    private synchronized Unit add(EntityManagerFactory factory) {
        units.removeIf(unit -> !unit.factory().isOpen());
        ofUnscoped.retainAll(units);
        return units.stream().filter(unit -> unit.is(factory)).findFirst().orElseGet(() -> {
            Unit unit = maker.apply(factory);
            units.add(unit);
            version += 2;
            return unit;
        });
    }

    /** Changes when a further unit becomes known. The lowest bit says whether the units have been looked for. */
    public int version() {
        return version % 2 == 1 ? version : discover();
    }

    /** Gets to know the units that no request chooses. */
    public synchronized void learnShared() {
        if (!sharedKnown) {
            declared.forEach(this::of);
            shared = Stream.of(
                            container.sharedBeans(EntityManagerFactory.class),
                            container.injectedWith(Set.of(PersistenceContext.class, PersistenceUnit.class)))
                    .<Object>flatMap(List::stream)
                    .filter(each -> each instanceof EntityManager || each instanceof EntityManagerFactory)
                    .map(this::ofBean)
                    .distinct()
                    .toList();
            sharedKnown = true;
        }
    }

    private synchronized int discover() {
        if (version % 2 == 0) {
            learnShared();
            List<Container.Varying<EntityManagerFactory>> factories =
                    container.varyingBeans(EntityManagerFactory.class);
            List<Container.Varying<EntityManager>> managers = container.varyingBeans(EntityManager.class);
            varying = Stream.<Container.Varying<?>>concat(factories.stream(), managers.stream())
                    .toList();
            factories.forEach(this::learn);
            if (units.isEmpty()) {
                managers.forEach(this::learn);
                shared = container.sharedBeans(EntityManager.class).stream()
                        .map(this::ofBean)
                        .toList();
            }
            scopedFactories =
                    factories.stream().filter(Container.Varying::isScoped).toList();
            version++;
        }
        return version;
    }

    /** Gets to know the factories that the current request may choose, before it loads anything from them. */
    public void learnChosen() {
        version();
        scopedFactories.forEach(this::learn);
        units.forEach(unit -> unit.vendor().watchTwins());
    }

    private void learn(Container.Varying<?> bean) {
        try {
            Unit unit = bean.peek(this::ofBean);
            if (!bean.isScoped()) {
                ofUnscoped.add(unit);
            }
        } catch (RuntimeException e) {
            LOG.log(System.Logger.Level.DEBUG, "A producer has no persistence unit for this request", e);
        }
    }

    public List<Unit> all() {
        return units;
    }

    public @Nullable Unit managing(Class<?> type) {
        for (Unit unit : units) {
            if (unit.manages(type)) {
                return unit;
            }
        }
        return null;
    }

    /** The beans of entity managers and factories of which each request has its own. */
    public List<Container.Varying<?>> scoped() {
        return varying.stream().filter(Container.Varying::isScoped).toList();
    }

    /** Asks all producers again, for an entity of a unit that is not known. One without a scope may make a factory each time. */
    public void learnAll() {
        varying.forEach(this::learn);
    }

    /** Whether a producer without a scope has given this unit, and there is no other that it could give. */
    public boolean isSole(Unit unit, Class<?> entity) {
        return ofUnscoped.contains(unit)
                && unit.vendor().twins() == Vendor.Twins.NONE
                && units.stream().filter(each -> each.manages(entity)).count() == 1;
    }

    /** Whether the container gives every request this unit. */
    public boolean isShared(Unit unit) {
        return shared.contains(unit);
    }

    /** Whether the application has named this unit. */
    public boolean isDeclared(Unit unit) {
        return declared.stream().anyMatch(unit::is);
    }
}
