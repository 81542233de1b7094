package io.queryspec.jpa.internal.reads;

import io.queryspec.jpa.internal.vendor.ProviderSession;
import org.jspecify.annotations.Nullable;

/**
 * Watches the application's sessions while an answer is made from its objects. A view, an adapter or a plain object's
 * getter may load in them, which is refused once a filter that they were seen with is off.
 */
final class LoadGuard implements AutoCloseable {
    private static final ThreadLocal<@Nullable LoadGuard> CURRENT = new ThreadLocal<>();

    private final Sightings sightings;
    private final @Nullable LoadGuard outer = CURRENT.get();
    private boolean lifted;

    private LoadGuard(Sightings sightings) {
        this.sightings = sightings;
    }

    /** On the current thread, until it is closed. */
    static LoadGuard start(Sightings sightings) {
        LoadGuard guard = new LoadGuard(sightings);
        CURRENT.set(guard);
        return guard;
    }

    /** The application has handed this run its entity manager, as it is now. */
    static void lift() {
        LoadGuard guard = CURRENT.get();
        if (guard != null) {
            guard.lifted = true;
        }
    }

    static void check(ProviderSession session) {
        LoadGuard guard = CURRENT.get();
        if (guard != null
                && !guard.lifted
                && guard.sightings.statesOf(session).stream().anyMatch(session::showsMoreThan)) {
            throw new IllegalStateException(
                    "A view, an adapter or a getter loads in an entity manager whose filter has been turned off or changed."
                            + " Load that before, call QuerySpec.applyTo while the filter is on, or answer with JpaQuery.");
        }
    }

    @Override
    public void close() {
        CURRENT.set(outer);
    }
}
