package io.queryspec.jpa.internal;

import io.queryspec.Caller;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.run.Container;
import io.queryspec.internal.run.Reads;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jpa.internal.reads.RequestReads;
import io.queryspec.jpa.internal.reads.Supply;
import io.queryspec.jpa.internal.reads.Witnessing;
import io.queryspec.jpa.internal.sql.WordSearch;
import io.queryspec.jpa.internal.unit.ProviderDetection;
import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.unit.UnitRegistry;
import io.queryspec.jpa.internal.vendor.LoadBan;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the core is told of the application's persistence units. */
public final class JpaPersistence implements io.queryspec.internal.run.Persistence {

    private final UnitRegistry units;
    private final List<Supply> supplies;
    private final UnaryOperator<Object> unwrapper = ProviderDetection.unwrapper();

    public JpaPersistence(
            List<EntityManagerFactory> declared,
            List<Supply> supplies,
            Container container,
            @Nullable WordSearch words,
            Set<Class<?>> harmless) {
        this.supplies = supplies;
        this.units = new UnitRegistry(declared, container, factory -> {
            Unit unit = new Unit(factory, words, harmless);
            unit.vendor().watch(new Witnessing(unit.hasState()));
            return unit;
        });
    }

    @Override
    public void prepare() {
        units.learnShared();
    }

    @Override
    public int version() {
        return units.version();
    }

    @Override
    public @Nullable MappedType describe(Class<?> type) {
        return units.all().stream()
                .filter(unit -> unit.manages(type) && unit.factory().isOpen())
                .map(unit -> unit.describe(type))
                .reduce(MappedType::and)
                .orElse(null);
    }

    @Override
    public Object unwrap(Object value) {
        return unwrapper.apply(value);
    }

    @Override
    public boolean isLoaded(Object instance, Property property) {
        // Each provider knows only its own lazy values.
        Class<?> asked = null;
        for (Unit unit : units.all()) {
            if (unit.vendor().getClass() != asked
                    && unit.manages(property.owner().javaType())) {
                if (!unit.vendor().isLoaded(instance, property)) {
                    return false;
                }
                asked = unit.vendor().getClass();
            }
        }
        return true;
    }

    @Override
    public boolean needsNoLoad(Runnable getter) {
        return LoadBan.passes(getter);
    }

    @Override
    public boolean isProviders(Object collection) {
        String type = collection.getClass().getName();
        return type.startsWith("org.hibernate.") || type.startsWith("org.eclipse.persistence.");
    }

    @Override
    public Reads reads(Caller caller, RequestThread thread) {
        return new RequestReads(units, supplies, caller, thread);
    }
}
