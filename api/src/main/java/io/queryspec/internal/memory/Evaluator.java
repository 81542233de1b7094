package io.queryspec.internal.memory;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.OrmMapping;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates filters and operands on values in memory. What an entity has not loaded, its database evaluates. */
final class Evaluator {
    private final Unwrapper unwrapper;
    private final KeyReader keyReader;
    private final LoadState loadState;
    private final FreshCopies copies;

    private final Budget budget;

    Evaluator(ObjectReaders readers, Budget budget) {
        this.unwrapper = readers.unwrapper();
        this.keyReader = readers.keyReader();
        this.loadState = readers.loadState();
        this.copies = readers.copies();

        this.budget = budget;
    }

    /** The values, with null in place of those that fail the filter. */
    List<@Nullable Object> passing(Filter filter, List<@Nullable Object> values) {
        return filter.equals(Filter.TRUE) ? values : Batch.keep(values, test(filter, values));
    }

    /** Which values pass. A null passes nothing. */
    BitSet test(Filter filter, List<@Nullable Object> values) {
        if (filter instanceof Filter.Has has) {
            return present(Batch.map(
                    values,
                    value -> site(has.step(), value),
                    (site, group) -> site.isPresent()
                            ? inDatabase(has, site.get(), group)
                            : Batch.keep(group, inMemory(has, group))));
        }
        if (filter instanceof Filter.Late late) {
            // A proxy does not tell which subtype it stands for.
            List<@Nullable Object> real = copies.opened(
                    values,
                    value -> value instanceof Hollow
                            && !unwrapper.realType(value).subtypes().isEmpty());
            return present(Batch.map(
                    real,
                    value -> unwrapper.typeOf(value, Formats.NONE),
                    (type, group) -> passing(late.filters().apply(type), group)));
        }
        if (filter instanceof Filter.Test test) {
            Predicate<Object> holds = test.comparison().against(test.type(), test.values());
            return present(Batch.each(values, value -> {
                budget.step();
                return holds.test(value) ? value : null;
            }));
        }
        BitSet result = present(values);
        if (filter instanceof Filter.Not not) {
            result.andNot(test(not.filter(), values));
        } else if (filter instanceof Filter.All all) {
            all.filters().forEach(part -> result.and(test(part, Batch.keep(values, result))));
        } else {
            BitSet failing = present(values);
            ((Filter.Any) filter).filters().forEach(part -> failing.andNot(test(part, Batch.keep(values, failing))));
            result.andNot(failing);
        }
        return result;
    }

    /** An operand's value for each of these. */
    List<@Nullable Object> values(Operand operand, List<@Nullable Object> objects) {
        List<@Nullable Object> values = new ArrayList<>(Collections.nCopies(objects.size(), null));
        for (List<Hop> route : operand.routes()) {
            List<@Nullable Object> found = follow(route, operand.type(), objects);
            for (int i = 0; i < found.size(); i++) {
                values.set(i, found.get(i) != null ? found.get(i) : values.get(i));
            }
        }
        Object zero = operand.zero();
        values.replaceAll(value -> value == null ? zero : value);
        return values;
    }

    /** What the routes of an operand lead to from each of these, where no database need be asked. */
    List<@Nullable Object> atHand(Operand operand, List<@Nullable Object> objects) {
        List<@Nullable Object> found = new ArrayList<>(Collections.nCopies(objects.size(), null));
        for (List<Hop> route : operand.routes()) {
            List<@Nullable Object> at = objects;
            for (Hop hop : route) {
                at = step(
                        hop.step(),
                        Batch.each(at, value -> site(hop.step(), value).isEmpty() ? value : null));
            }
            for (int i = 0; i < at.size(); i++) {
                found.set(i, at.get(i) != null ? at.get(i) : found.get(i));
            }
        }
        return found;
    }

    /** All that a route through lists leads to from each of these, with a null for each way that ends early. */
    List<List<@Nullable Object>> reached(List<Hop> route, List<@Nullable Object> values) {
        if (route.isEmpty()) {
            return values.stream()
                    .map(Collections::<@Nullable Object>singletonList)
                    .toList();
        }
        Hop hop = route.get(0);
        List<Hop> rest = route.subList(1, route.size());
        if (!(hop.step() instanceof Step.Each)) {
            List<@Nullable Object> loaded =
                    copies.opened(values, value -> site(hop.step(), value).isPresent());
            return reached(rest, passing(hop.guard(), existing(step(hop.step(), loaded))));
        }
        Elements elements = new Elements(values);
        List<@Nullable Object> shown = passing(hop.guard(), existing(copies.asShown(elements.distinct)));
        List<List<@Nullable Object>> below = reached(rest, shown);
        return IntStream.range(0, values.size())
                .mapToObj(list -> {
                    Set<@Nullable Object> all = Collections.newSetFromMap(new IdentityHashMap<>());
                    elements.places(list)
                            .filter(place -> shown.get(place) != null)
                            .forEach(place -> {
                                budget.step();
                                all.addAll(below.get(place));
                            });
                    return all.isEmpty() ? Collections.<@Nullable Object>singletonList(null) : new ArrayList<>(all);
                })
                .toList();
    }

    private List<@Nullable Object> follow(List<Hop> route, @Nullable PlainType type, List<@Nullable Object> values) {
        if (route.isEmpty()) {
            return values;
        }
        Hop hop = route.get(0);
        return Batch.map(values, value -> site(hop.step(), value), (site, group) -> {
            if (site.isEmpty()) {
                return follow(route.subList(1, route.size()), type, passing(hop.guard(), step(hop.step(), group)));
            }
            List<@Nullable Object> keys = keyReader.keys(site.get(), group);
            return Batch.each(
                    keys, copies.database(site.get()).values(site.get(), distinct(keys), Operand.of(route, type))::get);
        });
    }

    /** The entity whose database must take this step; empty if the value has all that it needs. */
    private Optional<ObjectType> site(Step step, Object value) {
        boolean hollow = value instanceof Hollow proxy && proxy.attribute() == null;
        boolean stored;
        if (step instanceof Step.Read read) {
            Property property = read.property();
            stored = property.owner().isStoredEntity()
                    && property.storage() != OrmMapping.Storage.OPAQUE
                    && (hollow
                            || loadState.hidesWhatIsStored(value, property)
                            || !loadState.isAtHand(value, property)
                            || !loadState.hasInnards(value, property));
        } else if (step instanceof Step.Cast cast) {
            stored = hollow && cast.type().isStoredEntity() && cast.type().isA(unwrapper.realType(value));
        } else {
            stored = false;
        }
        return stored ? Optional.of(unwrapper.realType(value)) : Optional.empty();
    }

    private List<@Nullable Object> inDatabase(Filter filter, ObjectType entity, List<@Nullable Object> values) {
        List<@Nullable Object> keys = keyReader.keys(entity, values);
        Set<Object> matching = copies.database(entity).matching(entity, distinct(keys), filter);
        return Batch.each(keys, key -> matching.contains(key) ? key : null);
    }

    private BitSet inMemory(Filter.Has has, List<@Nullable Object> values) {
        if (!(has.step() instanceof Step.Each)) {
            List<@Nullable Object> reached = step(has.step(), values);
            return test(
                    has.filter(),
                    readsProperty(has.filter())
                                    || (has.step() instanceof Step.Read read && read.sight() == Step.Sight.STORED)
                            ? reached
                            : existing(reached));
        }
        return present(Batch.each(counts(has.filter(), values), count -> count.equals(0L) ? null : count));
    }

    /** Whether a value can pass only by one of its properties, which for a proxy the database reads. */
    private static boolean readsProperty(Filter filter) {
        return filter instanceof Filter.All all
                ? all.filters().stream().anyMatch(Evaluator::readsProperty)
                : filter instanceof Filter.Has has && has.step() instanceof Step.Read;
    }

    /** A proxy is made from a foreign key, and may stand for a row that the provider or the database hides. */
    List<@Nullable Object> existing(List<@Nullable Object> values) {
        return Batch.map(
                values,
                value -> value instanceof Hollow proxy && proxy.attribute() == null
                        ? Optional.of(unwrapper.realType(value))
                        : Optional.<ObjectType>empty(),
                (entity, group) -> entity.filter(ObjectType::isStoredEntity).isEmpty()
                        ? group
                        : Batch.keep(group, present(inDatabase(Filter.TRUE, entity.orElseThrow(), group))));
    }

    /** How many elements of each list pass. */
    private List<@Nullable Object> counts(Filter filter, List<@Nullable Object> lists) {
        Elements elements = new Elements(lists);
        BitSet passing = test(filter, elements.distinct);
        return elements.each(places -> places.filter(passing::get).count());
    }

    private List<@Nullable Object> totals(Step.Total total, List<@Nullable Object> lists) {
        Elements elements = new Elements(lists);
        BitSet passing = test(total.filter(), elements.distinct);
        List<@Nullable Object> values = values(total.operand(), Batch.keep(elements.distinct, passing));
        return elements.each(places -> Aggregation.of(
                total, Batch.pick(values, places.filter(passing::get).boxed().toList())));
    }

    /** The elements of many lists. Each is there once, or a cyclic graph would multiply the work. */
    private final class Elements {
        private final List<@Nullable Object> lists;
        private final List<@Nullable Object> distinct = new ArrayList<>();
        private final IdentityHashMap<Object, int[]> members = new IdentityHashMap<>();

        Elements(List<@Nullable Object> given) {
            lists = copies.opened(given, Hollow.class::isInstance);
            IdentityHashMap<@Nullable Object, Integer> places = new IdentityHashMap<>();
            for (Object list : lists) {
                if (list != null && !members.containsKey(list)) {
                    members.put(
                            list,
                            (list instanceof Bucket bucket ? bucket.members() : unwrapper.elements(list))
                                    .stream()
                                            .mapToInt(element -> places.computeIfAbsent(element, unused -> {
                                                budget.step();
                                                distinct.add(element);
                                                return distinct.size() - 1;
                                            }))
                                            .toArray());
                }
            }
        }

        /** Where the elements of one list are among the distinct ones. */
        IntStream places(int list) {
            return Arrays.stream(members.getOrDefault(lists.get(list), new int[0]));
        }

        /** A result for each list that is there. */
        List<@Nullable Object> each(Function<IntStream, @Nullable Object> result) {
            IdentityHashMap<Object, @Nullable Object> results = new IdentityHashMap<>();
            members.forEach((list, places) -> results.put(list, result.apply(Arrays.stream(places))));
            return Batch.each(lists, results::get);
        }
    }

    private List<@Nullable Object> step(Step step, List<@Nullable Object> values) {
        if (step instanceof Step.Read read) {
            return Batch.map(copies.opened(values, Hollow.class::isInstance), unwrapper::realType, (type, group) -> {
                List<@Nullable Object> found = read(read, type, group);
                return read.sight() == Step.Sight.SHOWN ? copies.asShown(found) : found;
            });
        }
        if (step instanceof Step.Size size) {
            return values.stream().anyMatch(Bucket.class::isInstance)
                    ? Batch.each(
                            values, bucket -> (long) ((Bucket) bucket).members().size())
                    : counts(size.filter(), values);
        }
        if (step instanceof Step.Total total) {
            return totals(total, values);
        }
        if (step instanceof Step.Sample) {
            return Batch.each(values, bucket -> ((Bucket) bucket).sample());
        }
        if (step instanceof Step.Lower) {
            return Batch.each(values, text -> Comparison.fold(text.toString()));
        }
        if (step instanceof Step.Period period) {
            return Batch.each(values, date -> period.unit().of(date, period.date(), period.zone()));
        }
        if (step instanceof Step.Entry entry) {
            return new EntryReader(unwrapper, this)
                    .first(entry.keys(), entry.guard(), copies.opened(values, Hollow.class::isInstance));
        }
        if (step instanceof Step.Adapt adapt) {
            return Batch.each(
                    copies.opened(values, Hollow.class::isInstance),
                    value -> unwrapper.plain(adapt.adapter().apply(value)));
        }
        List<@Nullable Object> real = copies.opened(
                values,
                value -> value instanceof Hollow
                        && !unwrapper.realType(value).subtypes().isEmpty());
        if (step instanceof Step.Cast cast) {
            return Batch.each(real, value -> unwrapper.realType(value).isA(cast.type()) ? value : null);
        }
        if (step instanceof Step.Late late) {
            return Batch.map(
                    real,
                    value -> late.operands()
                            .apply(unwrapper.typeOf(value, Formats.NONE))
                            .orElse(null),
                    this::values);
        }
        // A list in memory is in the order of its positions already.
        return Batch.each(
                existing(real),
                value -> step instanceof Step.NameOfType
                        ? unwrapper.realType(value).name()
                        : null);
    }

    private List<@Nullable Object> read(Step.Read step, ObjectType type, List<@Nullable Object> objects) {
        Property declared = step.property();
        Property real = requireNonNullElse(type.javaProperty(declared.javaName()), declared);
        boolean known = declared.owner().family().contains(type);
        // A subtype that the binder has not seen may hide what its supertype shows.
        if (!known && !real.exposure().equals(declared.exposure())) {
            return Batch.each(objects, object -> null);
        }
        List<@Nullable Object> readable =
                copies.opened(objects, object -> type.isStoredEntity() && !loadState.isAtHand(object, real));
        // Only the server's own conditions reach an attribute whose getter changes it, and they mean what is stored.
        boolean raw = (declared.owner().kind() == ObjectType.Kind.ENTITY || step.sight() == Step.Sight.STORED)
                && real.attribute() != null
                && !real.isStored();
        return Batch.each(readable, object -> {
            budget.step();
            Object value = unwrapper.plain(raw ? real.readField(object) : real.read(object));
            if (real.type() instanceof ValueType.ListType) {
                unwrapper.refuseConverted(value);
            }
            return value;
        });
    }

    private static Set<Object> distinct(List<@Nullable Object> keys) {
        Set<Object> distinct = new LinkedHashSet<>(keys);
        distinct.remove(null);
        return distinct;
    }

    private static BitSet present(List<@Nullable Object> values) {
        BitSet present = new BitSet(values.size());
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) != null) {
                present.set(i);
            }
        }
        return present;
    }
}
