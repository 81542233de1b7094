package io.queryspec.jpa.internal.reads;

import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.SessionState;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Watches the application's sessions while an answer is made from its objects. A view, an adapter or a plain object's
 * getter may load in them, which is refused once a filter that they were seen with is off.
 */
final class LoadGuard {
    private static final ThreadLocal<@Nullable LoadGuard> CURRENT = new ThreadLocal<>();

    private final Sightings sightings;

    private LoadGuard(Sightings sightings) {
        this.sightings = sightings;
    }

    /** On the current thread, while the work lasts. */
    static <T> T around(Sightings sightings, Supplier<T> work) {
        LoadGuard outer = CURRENT.get();
        CURRENT.set(new LoadGuard(sightings));
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    static void check(ProviderSession session) {
        LoadGuard guard = CURRENT.get();
        if (guard != null && guard.mayShowMore(session)) {
            throw new IllegalStateException(
                    "A view, an adapter or a getter loads in an entity manager whose tenant or filter has been turned off or changed, or that is closed."
                            + " Load that before, call QuerySpec.applyTo while the filter is on, or answer with JpaQuery.");
        }
    }

    /** A session without a noted state, as the temporary one for a detached entity, is held to its own past and to what all the others had. */
    private boolean mayShowMore(ProviderSession session) {
        List<SessionState> own = sightings.statesOf(session);
        return sightings.hasDropped(session)
                || (own.isEmpty() && SessionHistory.hasChanged(session))
                || (own.isEmpty() ? sightings.states() : own).stream().anyMatch(session::showsMoreThan);
    }
}
