package io.queryspec.jpa.internal.reads;

import static java.util.Objects.requireNonNullElseGet;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.SessionState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the application has loaded while its thread served one request, and the state that its sessions had just then. */
final class Sightings {

    private static final System.Logger LOG = System.getLogger("io.queryspec");
    private static final int MOST_SESSIONS = 64;

    /** A session, and the states in which it was seen. */
    record Sighting(ProviderSession session, List<SessionState> states) {

        Sighting and(Sighting later) {
            return states.containsAll(later.states)
                    ? new Sighting(later.session, states)
                    : new Sighting(
                            later.session,
                            Stream.concat(states.stream(), later.states.stream())
                                    .toList());
        }
    }

    private final RequestThread thread;
    private final List<Sighting> sessions = new ArrayList<>();

    // By identity and weak: a method may stream through more entities than the heap holds.
    private @Nullable Map<Object, Optional<Sighting>> marks;
    private @Nullable Set<Object> dropped;
    private @Nullable Sighting last;
    private final Set<Object> early = Collections.newSetFromMap(new IdentityHashMap<>());
    private int ownLoans;
    private boolean resolving;

    private Sightings(RequestThread thread) {
        this.thread = thread;
    }

    static Sightings ofRequest(RequestThread thread) {
        return thread.notes(Sightings.class, Sightings::new);
    }

    /** A provider has told of a load on the thread that began this request. */
    synchronized void heard(Object mark, ProviderSession session) {
        if (ownLoans == 0 && (isLast(session) || thread.standing() == RequestThread.Standing.OWN)) {
            note(mark, session);
        }
    }

    synchronized void note(Object mark, ProviderSession session) {
        // A resolver may itself load, and is asked below.
        if (resolving) {
            return;
        }
        resolving = true;
        try {
            Sighting sighting = sighting(session);
            marks = requireNonNullElseGet(marks, Sightings::weakMap);
            marks.merge(
                    mark,
                    mark == session.identity() ? Optional.empty() : Optional.of(sighting),
                    (earlier, later) ->
                            earlier.equals(later) ? earlier : earlier.flatMap(first -> later.map(first::and)));
        } catch (RuntimeException | LinkageError e) {
            // The application's own load must not fail for this.
            LOG.log(System.Logger.Level.DEBUG, "The state of a session could not be noted", e);
        } finally {
            resolving = false;
        }
    }

    private Sighting sighting(ProviderSession session) {
        if (last != null
                && isLast(session)
                && last.states().stream()
                        .allMatch(state ->
                                session.isStill(state) && state.resolvedAnew().equals(state))) {
            return last;
        }
        Sighting sighting =
                new Sighting(session, session.fleetingState().stream().toList());
        last = sighting;
        early.remove(session.identity());
        if (sessions.size() <= MOST_SESSIONS) {
            sessions.add(sighting);
        } else if (!sighting.states().stream().allMatch(SessionState::isBlank)) {
            dropped = requireNonNullElseGet(dropped, () -> Collections.newSetFromMap(weakMap()));
            dropped.add(session.identity());
        }
        return sighting;
    }

    private static <V> Map<Object, V> weakMap() {
        return Caffeine.newBuilder()
                .executor(Runnable::run)
                .weakKeys()
                .<Object, V>build()
                .asMap();
    }

    /** The method is about to run. What filters have loaded, they may have loaded before the resolvers knew the tenant. */
    synchronized void resolveAnew() {
        if (marks == null) {
            return;
        }
        sessions.forEach(sighting -> early.add(sighting.session().identity()));
        IdentityHashMap<SessionState, SessionState> renewed = new IdentityHashMap<>();
        UnaryOperator<Sighting> renewal = sighting -> new Sighting(
                sighting.session(),
                sighting.states().stream()
                        .map(state -> renewed.computeIfAbsent(state, SessionState::resolvedAnew))
                        .toList());
        Map<Sighting, Sighting> shared = new HashMap<>();
        resolving = true;
        try {
            sessions.replaceAll(renewal);
            marks.replaceAll((mark, noted) -> noted.map(sighting -> shared.computeIfAbsent(sighting, renewal)));
        } catch (RuntimeException e) {
            LOG.log(
                    System.Logger.Level.DEBUG,
                    "A resolver has no value yet, so what was loaded so far counts as not noted",
                    e);
            sessions.clear();
            marks.clear();
        } finally {
            last = null;
            resolving = false;
        }
    }

    /** Whether a session has loaded nothing since the method began, as that of a sign-in has not. */
    synchronized boolean isEarly(ProviderSession session) {
        return early.contains(session.identity());
    }

    /** Whether a session was seen in a state that there was no room to keep. */
    synchronized boolean hasDropped(ProviderSession session) {
        return dropped != null && dropped.contains(session.identity());
    }

    private boolean isLast(ProviderSession session) {
        return last != null && last.session().identity() == session.identity();
    }

    /** Takes no note of what is loaded while this loan of the library's lasts. */
    Loan unnoted(Supplier<Loan> lender) {
        count(1);
        try {
            return lender.get().andThen(() -> count(-1));
        } catch (RuntimeException e) {
            count(-1);
            throw e;
        }
    }

    private synchronized void count(int loans) {
        ownLoans += loans;
    }

    /** How this request loaded an entity or a proxy, if it did. */
    synchronized Optional<Sighting> of(Object entity) {
        return marks == null ? Optional.empty() : marks.getOrDefault(entity, Optional.empty());
    }

    /** Whether this request opened the session. */
    synchronized boolean opened(ProviderSession session) {
        return marks != null && marks.containsKey(session.identity());
    }

    /** All the states that a session was seen in. */
    synchronized List<SessionState> statesOf(ProviderSession session) {
        return sessions.stream()
                .filter(each -> each.session().identity() == session.identity())
                .flatMap(each -> each.states().stream())
                .toList();
    }

    /** Those of all its sessions. */
    synchronized List<SessionState> states() {
        return sessions.stream().flatMap(each -> each.states().stream()).toList();
    }

    /** The sessions of this request; none if there were too many to keep. */
    synchronized List<Sighting> sessions() {
        return sessions.size() > MOST_SESSIONS ? List.of() : List.copyOf(sessions);
    }
}
