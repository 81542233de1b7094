package io.queryspec.jpa.internal.reads;

import io.queryspec.internal.engine.Database;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.run.Reads;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.load.JpaDatabase;
import io.queryspec.jpa.internal.vendor.Loan;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.SessionState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The databases that one run has opened for the application's own objects. */
final class RunDatabases implements Reads.Databases {

    /** {@code chosen} is null for an entity manager that the application has supplied. */
    private record Opened(
            JpaDatabase database,
            List<Origin> covered,
            @Nullable Origin chosen) {}

    private final RequestReads reads;
    private final Run run;
    private final OriginFinder origins;
    private final OriginChoice choice;
    private final Deque<Opened> opened = new ArrayDeque<>();

    RunDatabases(RequestReads reads, Run run, Sightings sightings, RequestBeans beans) {
        this.reads = reads;
        this.run = run;
        this.origins = new OriginFinder(reads.units(), sightings, reads.thread(), this::isOwn);
        this.choice = new OriginChoice(reads.units(), origins, sightings, beans);
    }

    @Override
    public void meet(Object value) {
        origins.meet(value);
    }

    /** One stays in use until an object turns up that has another origin. */
    @Override
    public Database of(ObjectType entity) {
        Class<?> type = entity.javaType();
        List<Origin> found = origins.of(type);
        Opened known = opened.stream()
                .filter(each -> each.database().manages(entity))
                .findFirst()
                .orElse(null);
        boolean serves = known != null
                && found.stream().allMatch(origin -> isCovered(origin, known.covered()))
                && (reads.supply(type) != null
                        || (known.chosen() != null && known.chosen().serves(type)));
        if (known == null || !serves) {
            return open(type, found);
        }
        Optional.ofNullable(known.chosen()).ifPresent(chosen -> choice.confirm(chosen.unit(), type));
        return known.database();
    }

    private boolean isOwn(ProviderSession session) {
        return opened.stream().anyMatch(each -> each.database().loadsIn(session));
    }

    private static boolean isCovered(Origin origin, List<Origin> used) {
        return used.stream()
                .anyMatch(other -> other.unit() == origin.unit()
                        && Origin.and(other.knowledge(), origin.knowledge()).equals(other.knowledge()));
    }

    private JpaDatabase open(Class<?> entity, List<Origin> found) {
        Supplier<Loan> supply = reads.supply(entity);
        if (supply != null && !(found.size() == 1 && found.get(0).isInTransaction())) {
            List<SessionState> states = found.stream()
                    .flatMap(origin -> origin.knowledge() instanceof Origin.Known known
                            ? Stream.of(known.state())
                            : Stream.empty())
                    .toList();
            boolean disputed = found.stream().anyMatch(origin -> origin.knowledge() == Origin.Unknown.MIXED);
            return keep(new Opened(
                    reads.lent(disputed ? reads.complete(supply, entity) : supply, states, entity, run), found, null));
        }
        Origin chosen = choice.of(entity);
        return keep(new Opened(
                reads.reach(chosen, entity, run),
                Stream.concat(Stream.of(chosen), found.stream()).toList(),
                chosen));
    }

    private JpaDatabase keep(Opened database) {
        opened.push(database);
        return database.database();
    }

    @Override
    public void close() {
        opened.forEach(each -> each.database().close());
    }
}
