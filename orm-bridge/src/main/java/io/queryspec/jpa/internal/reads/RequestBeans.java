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

    synchronized List<Origin> origins() {
        if (origins == null && thread.standing() == RequestThread.Standing.OWN) {
            List<Origin> found = new ArrayList<>();
            for (Container.Varying<?> bean : units.varying()) {
                try {
                    found.add(bean.use(instance -> origin(instance, bean.isScoped())));
                } catch (RuntimeException e) {
                    LOG.log(System.Logger.Level.DEBUG, "A producer has no persistence unit for this request", e);
                    failed = true;
                }
            }
            origins = found;
        }
        return requireNonNullElse(origins, List.of());
    }

    /** A manager that was made just for this question has none of the state that the application gives its own. */
    private Origin origin(Object instance, boolean scoped) {
        Unit unit = units.ofBean(instance);
        return new Origin(
                unit,
                null,
                scoped && instance instanceof EntityManager em
                        ? new Origin.Known(unit.vendor().session(em).state(unit.factory()))
                        : Origin.Unknown.UNTOLD);
    }

    /** Whether no producer can have chosen a unit that {@link #origins} lacks. */
    synchronized boolean areKnown() {
        return units.varying().isEmpty() || (origins != null && !failed);
    }
}
