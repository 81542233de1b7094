package io.queryspec.internal.run;

import io.queryspec.Window;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.Database;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.engine.Trace;
import io.queryspec.internal.memory.MemoryEngine;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One execution of a plan. It is not shared between threads. */
public final class Run implements AutoCloseable {
    /** Two maps of one type may share their view. */
    private record Place(Row.Site site, Property property) {}

    private final Plan plan;
    private final Reads.Databases found;
    private final Budget budget;
    private final @Nullable Trace trace;
    private final List<Database> given = new ArrayList<>(1);
    private final Map<ObjectType, List<Object>> unchecked = new LinkedHashMap<>();
    private final MemoryEngine memory;

    public Run(Plan plan, Persistence persistence, Reads reads, Budget budget, @Nullable Trace trace) {
        this.plan = plan;

        this.budget = budget;
        this.trace = trace;
        this.found = reads.databases(this);
        this.memory = new MemoryEngine(plan.model(), persistence, budget, found::meet, this::database);
    }

    public Plan plan() {
        return plan;
    }

    public MemoryEngine memory() {
        return memory;
    }

    public Budget budget() {
        return budget;
    }

    public @Nullable Trace trace() {
        return trace;
    }

    /** Serves the entities of this database's unit from it, wherever they come from. */
    public <D extends Database> D using(D database) {
        given.add(database);
        return database;
    }

    /** Loads all that the answer needs below a root, and returns the root. */
    public <T> T complete(T root) {
        new Walk(this, Window.UNLIMITED).from(root);
        runCallbacks();
        budget.confirm();
        return root;
    }

    /** The same for a page of an export, whose limit holds for each of its objects. */
    public Slice completeExport(Slice page) {
        new Walk(this, plan.settings().get(Setting.MAX_EXPORT_OBJECTS_EACH)).from(page);
        runCallbacks();
        budget.confirm();
        return page;
    }

    /** Notes a row that a statement has given, and that a callback may refuse. The answer may have no member that would load it. */
    public void awaitCallback(ObjectType entity, Object key) {
        unchecked.computeIfAbsent(entity, unused -> new ArrayList<>()).add(key);
    }

    private void runCallbacks() {
        unchecked.forEach(memory::copies);
        unchecked.clear();
    }

    /** Fills gaps that have one view, from wherever each row has its values. */
    void load(List<Row.Gap> gaps) {
        List<Row.Gap> atHand = new ArrayList<>();
        Map<Member, List<Row.Gap>> derived = new LinkedHashMap<>();
        Map<Place, List<Row.Gap>> stored = new LinkedHashMap<>();
        for (Row.Gap gap : gaps) {
            Row.Site site = gap.row().site();
            Object instance = gap.row().instance();
            if (gap.member().source() != null) {
                derived.computeIfAbsent(gap.member(), unused -> new ArrayList<>())
                        .add(gap);
            } else if (site != null
                    && (instance == null
                            || !memory.isAtHand(instance, gap.member().property()))) {
                stored.computeIfAbsent(new Place(site, gap.member().property()), unused -> new ArrayList<>())
                        .add(gap);
            } else if (instance != null) {
                atHand.add(gap);
            } else {
                View.Many list = (View.Many) gap.member().view();
                gap.fill(database(((View.One) list.element()).level().type()).list(list));
            }
        }
        memory.fill(atHand);
        derived.forEach(new DtoLoader(this)::fill);
        stored.forEach((place, here) -> {
            Row.Site site = place.site();
            Database database = database(site.entity());
            if (database.reaches(here.get(0).member())) {
                database.load(site, here);
            } else {
                memory.fillFromCopies(site, here);
            }
        });
    }

    private Database database(ObjectType entity) {
        for (Database database : given) {
            if (database.manages(entity)) {
                return database;
            }
        }
        return found.of(entity);
    }

    @Override
    public void close() {
        try (found) {
            given.forEach(Database::close);
        } finally {
            budget.end();
        }
    }
}
