package io.queryspec.jpa.internal.reads;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which request a session was first used by, and which filters or properties it has loaded with, on any thread. */
final class SessionHistory {
    private static final Cache<Object, SessionHistory> ALL =
            Caffeine.newBuilder().executor(Runnable::run).weakKeys().build();

    private final @Nullable WeakReference<RequestThread> request;
    private final Map<String, Integer> seen = new HashMap<>();
    private boolean changed;

    private SessionHistory() {
        RequestThread serving = served();
        request = serving == null ? null : new WeakReference<>(serving);
    }

    private static @Nullable RequestThread served() {
        RequestThread begun = RequestThread.begun();
        return begun != null && begun.standing() == RequestThread.Standing.OWN ? begun : null;
    }

    static void record(ProviderSession session) {
        ALL.get(session.identity(), unused -> new SessionHistory()).add(session.fingerprint());
    }

    private synchronized void add(Map<String, Integer> fingerprint) {
        fingerprint.forEach((name, hash) -> changed |= !hash.equals(seen.computeIfAbsent(name, unused -> hash)));
    }

    /** Whether it is another request's, as that of a cached entity is. */
    static boolean isAnothers(ProviderSession session, RequestThread own) {
        SessionHistory history = ALL.getIfPresent(session.identity());
        if (history == null || history.request == null) {
            return false;
        }
        RequestThread first = history.request.get();
        return first == null || (first != own && first != served());
    }

    /** Whether it has dropped or changed something that it has loaded with, so that its state now may show more. */
    static boolean hasChanged(ProviderSession session) {
        SessionHistory history = ALL.getIfPresent(session.identity());
        return history != null && history.differsFrom(session.fingerprint());
    }

    private synchronized boolean differsFrom(Map<String, Integer> now) {
        return changed || !now.entrySet().containsAll(seen.entrySet());
    }
}
