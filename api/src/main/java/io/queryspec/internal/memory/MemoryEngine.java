package io.queryspec.internal.memory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.Database;
import io.queryspec.internal.engine.ProviderObjects;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.View;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The engine for the application's own objects, during one run. It never changes them. */
public final class MemoryEngine {
    private final Unwrapper unwrapper;
    private final ObjectReaders readers;
    private final Budget budget;
    private final Evaluator evaluator;
    private final Projector projector;

    /** {@code met} hears of each object that is read, and {@code databases} has what an entity has not loaded. */
    public MemoryEngine(
            Model model,
            ProviderObjects provider,
            Budget budget,
            Consumer<Object> met,
            Function<ObjectType, Database> databases) {
        this.unwrapper = new Unwrapper(model, provider, met);
        KeyReader keyReader = new KeyReader(unwrapper);
        LoadState loadState = new LoadState(provider, unwrapper, keyReader);
        FreshCopies copies = new FreshCopies(provider, unwrapper, keyReader, databases);
        this.budget = budget;
        this.readers = new ObjectReaders(unwrapper, keyReader, loadState, copies);
        this.evaluator = new Evaluator(readers, budget);
        this.projector = new Projector(model, readers, evaluator, budget);
    }

    /** Whether a property can be read from this object without a statement. */
    public boolean isAtHand(Object instance, Property property) {
        return readers.loadState().isAtHand(instance, property);
    }

    /** Fills gaps that have one view, each from the object of its row. */
    public void fill(List<Row.Gap> gaps) {
        projector.fill(gaps, gaps.stream().map(gap -> gap.row().instance()).toList());
    }

    /** The same from fresh copies of the rows' entities. */
    public void fillFromCopies(Row.Site site, List<Row.Gap> gaps) {
        List<@Nullable Object> holders = holders(site, gaps);
        readers.copies()
                .database(site.entity())
                .expect(
                        site,
                        gaps.stream()
                                .map(gap -> gap.row().key())
                                .filter(Objects::nonNull)
                                .distinct()
                                .toList(),
                        gaps.get(0).member().property());
        projector.fill(gaps, holders);
    }

    /** Fresh copies of the entities with these keys. What they lead to is shown only if a query finds it too. */
    public List<Object> copies(ObjectType entity, List<Object> keys) {
        return readers.copies().open(new Row.Site(entity, List.of()), new ArrayList<>(keys)).stream()
                .filter(Objects::nonNull)
                .toList();
    }

    /** The entities that a relation of this one holds. Reading it makes the provider load it. */
    public List<Object> related(Object entity, Property relation) {
        return unwrapper.related(relation.read(real(entity)));
    }

    /** Applies a view to values in memory. The results may still have gaps. */
    public List<@Nullable Object> project(View view, List<@Nullable Object> values) {
        return projector.project(view, unwrapper.plain(values));
    }

    /** The elements of a list in memory that are null or pass a filter. */
    public List<@Nullable Object> passing(Filter filter, Object list) {
        List<@Nullable Object> elements = unwrapper.elements(requireNonNullElse(
                readers.copies()
                        .opened(unwrapper.plain(List.of(list)), ProviderObjects.Hollow.class::isInstance)
                        .get(0),
                List.of()));
        return kept(filter, elements, elements);
    }

    /** The same, with each element in the wrapping that it came in. */
    public List<@Nullable Object> passingAsGiven(Filter filter, List<?> given) {
        return kept(filter, unwrapper.plain(given), given);
    }

    private List<@Nullable Object> kept(Filter filter, List<@Nullable Object> elements, List<?> given) {
        BitSet passing = evaluator.test(filter, elements);
        return IntStream.range(0, elements.size())
                .filter(i -> passing.get(i) || elements.get(i) == null)
                .<@Nullable Object>mapToObj(given::get)
                .toList();
    }

    /** Whether an object is of a class, or a proxy that may turn out to be. */
    public boolean mayBeA(Class<?> type, Object object) {
        Object plain = unwrapper.plain(object);
        return plain instanceof ProviderObjects.Hollow
                ? unwrapper.realType(plain).family().stream().anyMatch(each -> type.isAssignableFrom(each.javaType()))
                : type.isInstance(plain);
    }

    /** The key of an entity, or of its id as Jakarta Persistence spells it. */
    public @Nullable Object key(ObjectType entity, Object instanceOrId) {
        return readers.keyReader().key(entity, requireNonNull(unwrapper.plain(instanceOrId)));
    }

    /** The entity behind a loaded proxy, whose own fields are empty. Any other object is returned as it is. */
    private Object real(Object object) {
        Object plain = unwrapper.plain(object);
        return plain == null || plain instanceof ProviderObjects.Hollow ? object : plain;
    }

    /** The objects on which a member's getter can be called. */
    private List<@Nullable Object> holders(Row.Site site, List<Row.Gap> gaps) {
        List<@Nullable Object> holders = readers.copies()
                .open(site, gaps.stream().map(gap -> gap.row().key()).toList());
        List<Integer> computed = IntStream.range(0, gaps.size())
                .filter(i -> gaps.get(i).row().instance() != null
                        && holders.get(i) != null
                        && isComputed(gaps.get(i).member().property()))
                .boxed()
                .toList();
        List<Object> standIns = StandInFactory.standIns(
                readers,
                budget,
                computed.stream()
                        .map(i -> requireNonNull(gaps.get(i).row().instance()))
                        .toList(),
                computed.stream().map(i -> requireNonNull(holders.get(i))).toList());
        for (int i = 0; i < computed.size(); i++) {
            holders.set(computed.get(i), standIns.get(i));
        }
        return holders;
    }

    private static boolean isComputed(Property property) {
        return property.attribute() == null || property.computes();
    }
}
