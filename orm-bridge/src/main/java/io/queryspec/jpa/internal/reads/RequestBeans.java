package io.queryspec.jpa.internal.reads;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.run.Container;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.unit.UnitRegistry;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entity managers and factories that the application's producers give one request. Only its own thread can ask for them. */
final class RequestBeans {

    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private final UnitRegistry units;
    private final RequestThread thread;
    private @Nullable List<Origin> origins;
    private boolean failed;

    RequestBeans(UnitRegistry units, RequestThread thread) {
        this.units = units;
        this.thread = thread;
        units.learnChosen();
        if (thread.isAsynchronous()) {
            origins();
        }
    }

    /** Gets to know the units that any producer gives this request. */
    void learn() {
        if (thread.standing() == RequestThread.Standing.OWN) {
            units.learnAll();
        }
    }

    synchronized List<Origin> origins() {
        if (origins == null && thread.standing() == RequestThread.Standing.OWN) {
            List<Origin> found = new ArrayList<>();
            for (Container.Varying<?> bean : units.scoped()) {
                try {
                    found.add(
                            bean.present().map(this::origin).orElseGet(() -> Origin.untold(bean.peek(units::ofBean))));
                } catch (RuntimeException e) {
                    LOG.log(System.Logger.Level.DEBUG, "A producer has no persistence unit for this request", e);
                    failed = true;
                }
            }
            origins = found;
        }
        return requireNonNullElse(origins, List.of());
    }

    /** Of the request's own bean. One that is made just for the question has none of the state that the application gives that. */
    private Origin origin(Object present) {
        Unit unit = units.ofBean(present);
        return present instanceof EntityManager em
                ? new Origin(
                        unit, null, new Origin.Known(unit.vendor().session(em).state(unit.factory())))
                : Origin.untold(unit);
    }

    /** Whether no producer can have chosen a unit that {@link #origins} lacks. */
    synchronized boolean areKnown() {
        return units.scoped().isEmpty() || (origins != null && !failed);
    }
}
