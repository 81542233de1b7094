package io.queryspec.jpa.internal.reads;

import io.queryspec.internal.run.RequestThread;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import jakarta.persistence.EntityManagerFactory;

/**
 * Hears what the application loads from one unit, and tells the request that the loading thread serves.
 *
 * @param stateful whether the unit has tenants or filters, so that it matters whose each session is
 */
public record Witnessing(boolean stateful) implements ProviderSession.Witness {
    @Override
    public void saw(Object mark, ProviderSession session) {
        used(session);
        RequestThread request = RequestThread.begun();
        if (request != null && !request.isIgnored()) {
            Sightings.ofRequest(request).heard(mark, session);
        }
    }

    @Override
    public void loadedFromTwin(Object entity, EntityManagerFactory factory) {
        EntityHome.record(entity, factory);
    }

    @Override
    public void loading(ProviderSession session) {
        LoadGuard.check(session);
    }

    @Override
    public void used(ProviderSession session) {
        if (stateful) {
            SessionHistory.record(session);
        }
    }
}
