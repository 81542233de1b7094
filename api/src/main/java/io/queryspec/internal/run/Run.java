package io.queryspec.internal.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.queryspec.Window;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Setting;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One execution of a plan. It is not shared between threads. */
public final class Run implements AutoCloseable {
    private final Plan plan;
    private final Reads.Databases found;
    private final Budget budget;
    private final @Nullable Trace trace;
    private final List<Database> given = new ArrayList<>(1);
    private final Instances instances;
    private final Projector projector;

    public Run(Plan plan, Persistence persistence, Reads reads, Budget budget, @Nullable Trace trace) {
        this.plan = plan;

        this.budget = budget;
        this.trace = trace;
        this.found = reads.databases(this);
        this.instances = new Instances(plan.model(), persistence, found::meet, this::database);
        this.projector = new Projector(plan.model(), instances, budget);
    }

    public Plan plan() {
        return plan;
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

    /** Applies a view to values in memory. The results may still have gaps. */
    public List<@Nullable Object> project(View view, List<@Nullable Object> values) {
        return projector.project(view, instances.plain(values));
    }

    /** The elements of a list in memory that are null or pass a filter. */
    public List<@Nullable Object> passing(Filter filter, Object list) {
        List<@Nullable Object> elements = instances.elements(requireNonNullElse(
                instances
                        .opened(instances.plain(List.of(list)), Persistence.Hollow.class::isInstance)
                        .get(0),
                List.of()));
        BitSet passing = new Evaluator(instances, budget).test(filter, elements);
        return IntStream.range(0, elements.size())
                .filter(i -> passing.get(i) || elements.get(i) == null)
                .mapToObj(elements::get)
                .toList();
    }

    /** The key of an entity, or of its id as Jakarta Persistence spells it. */
    public @Nullable Object key(ObjectType entity, Object instanceOrId) {
        return instances.key(entity, requireNonNull(instances.plain(instanceOrId)));
    }

    /** The entity behind a loaded proxy, whose own fields are empty. Any other object is returned as it is. */
    public Object real(Object object) {
        Object plain = instances.plain(object);
        return plain == null || plain instanceof Persistence.Hollow ? object : plain;
    }

    /** Loads all that the answer needs below a root, and returns the root. */
    public <T> T complete(T root) {
        new Walk(this, Window.UNLIMITED).from(root);
        budget.confirm();
        return root;
    }

    /** The same for a page of an export, whose limit holds for each of its objects. */
    public Slice completeExport(Slice page) {
        new Walk(this, plan.settings().get(Setting.MAX_EXPORT_OBJECTS_EACH)).from(page);
        budget.confirm();
        return page;
    }

    /** Fills gaps that have one view, from wherever each row has its values. */
    void load(List<Row.Gap> gaps) {
        List<Row.Gap> atHand = new ArrayList<>();
        Map<Row.Site, List<Row.Gap>> stored = new LinkedHashMap<>();
        for (Row.Gap gap : gaps) {
            Row.Site site = gap.row().site();
            Object instance = gap.row().instance();
            if (site != null
                    && (instance == null
                            || !instances.isAtHand(instance, gap.member().property()))) {
                stored.computeIfAbsent(site, unused -> new ArrayList<>()).add(gap);
            } else if (instance != null) {
                atHand.add(gap);
            } else {
                View.Many list = (View.Many) gap.member().view();
                gap.fill(database(((View.One) list.element()).level().type()).list(list));
            }
        }
        projector.fill(atHand, atHand.stream().map(gap -> gap.row().instance()).toList());
        stored.forEach((site, here) -> {
            Database database = database(site.entity());
            if (database.reaches(here.get(0).member())) {
                database.load(site, here);
            } else {
                projector.fill(here, holders(site, here));
            }
        });
    }

    /** The objects on which a member's getter can be called. */
    private List<@Nullable Object> holders(Row.Site site, List<Row.Gap> gaps) {
        List<@Nullable Object> holders =
                instances.open(site, gaps.stream().map(gap -> gap.row().key()).toList());
        for (int i = 0; i < gaps.size(); i++) {
            Object original = gaps.get(i).row().instance();
            Object copy = holders.get(i);
            if (original != null
                    && copy != null
                    && gaps.get(i).member().property().attribute() == null) {
                holders.set(i, instances.blend(original, copy));
            }
        }
        return holders;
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
