package io.queryspec.jpa.internal;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.run.Container;
import io.queryspec.internal.run.Database;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.load.JpaDatabase;
import io.queryspec.jpa.internal.sql.WordSearch;
import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The persistence units of one application: those that it declares, those that CDI knows, and those that it queries. */
public final class Units implements io.queryspec.internal.run.Persistence {
    private final List<EntityManagerFactory> declared;
    private final Container container;
    private final @Nullable WordSearch words;
    private final UnaryOperator<Object> unwrapper = Vendor.unwrapper();
    private final List<Unit> units = new CopyOnWriteArrayList<>();
    private volatile int version;

    public Units(List<EntityManagerFactory> declared, Container container, @Nullable WordSearch words) {
        this.declared = declared;
        this.container = container;
        this.words = words;
    }

    Unit unit(EntityManagerFactory factory) {
        for (Unit unit : units) {
            if (unit.is(factory)) {
                return unit;
            }
        }
        return add(factory);
    }

    private synchronized Unit add(EntityManagerFactory factory) {
        units.removeIf(unit -> !unit.factory().isOpen());
        return units.stream().filter(unit -> unit.is(factory)).findFirst().orElseGet(() -> {
            Unit unit = new Unit(factory, words);
            units.add(unit);
            version += 2;
            return unit;
        });
    }

    /** The lowest bit says whether the units have been looked for. */
    @Override
    public int version() {
        return version % 2 == 1 ? version : discover();
    }

    private synchronized int discover() {
        if (version % 2 == 0) {
            List<Object> found = new ArrayList<>(declared);
            found.addAll(container.beans(EntityManagerFactory.class));
            found.addAll(container.injectedWith(Set.of(PersistenceContext.class, PersistenceUnit.class)));
            found.addAll(found.isEmpty() ? container.beans(EntityManager.class) : List.of());
            for (Object each : found) {
                if (each instanceof EntityManager || each instanceof EntityManagerFactory) {
                    unit(each instanceof EntityManager em ? em.getEntityManagerFactory() : (EntityManagerFactory) each);
                }
            }
            version++;
        }
        return version;
    }

    @Override
    public @Nullable MappedType describe(Class<?> type) {
        Unit unit = managing(type);
        return unit == null ? null : unit.describe(type);
    }

    private @Nullable Unit managing(Class<?> type) {
        for (Unit unit : units) {
            if (unit.manages(type)) {
                return unit;
            }
        }
        return null;
    }

    @Override
    public Object unwrap(Object value) {
        return unwrapper.apply(value);
    }

    @Override
    public boolean isLoaded(Object instance, Property property) {
        Unit unit = managing(property.owner().javaType());
        return unit == null || unit.vendor().isLoaded(instance, property);
    }

    @Override
    public boolean isLazyFailure(RuntimeException e) {
        return e.getClass().getName().equals("org.hibernate.LazyInitializationException");
    }

    @Override
    public boolean isProviders(Object collection) {
        String type = collection.getClass().getName();
        return type.startsWith("org.hibernate.") || type.startsWith("org.eclipse.persistence.");
    }

    @Override
    public Database open(ObjectType entity, Run run) {
        List<Unit> all = units.stream()
                .filter(unit ->
                        unit.manages(entity.javaType()) && unit.factory().isOpen())
                .toList();
        List<Unit> candidates = all.size() == 1
                ? all
                : all.stream()
                        .filter(unit -> declared.stream().anyMatch(unit::is))
                        .toList();
        if (candidates.size() != 1) {
            throw new IllegalStateException(
                    (all.isEmpty() ? "No known persistence unit manages " : "Several persistence units manage ")
                            + entity.javaType().getName()
                            + ", so its lazy relations cannot be loaded. Name the one to use with a JpaUnit.");
        }
        return JpaDatabase.withOwnManager(candidates.get(0), run);
    }
}
