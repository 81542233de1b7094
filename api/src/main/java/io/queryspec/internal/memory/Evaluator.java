package io.queryspec.internal.memory;

import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Evaluates filters and operands on values in memory. What an entity has not loaded, its database evaluates. */
final class Evaluator {
    private final Unwrapper unwrapper;
    private final KeyReader keyReader;
    private final StepReader steps;
    private final FreshCopies copies;

    private final Budget budget;

    Evaluator(ObjectReaders readers, Budget budget) {
        this.unwrapper = readers.unwrapper();
        this.keyReader = readers.keyReader();
        this.steps = new StepReader(readers.unwrapper(), readers.loadState(), readers.copies(), budget, this);
        this.copies = readers.copies();

        this.budget = budget;
    }

    StepReader steps() {
        return steps;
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
                    value -> steps.site(has.step(), value),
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
            Batch.overlay(values, follow(route, operand.type(), objects));
        }
        Object zero = operand.zero();
        values.replaceAll(value -> value == null ? zero : value);
        return values;
    }

    private List<@Nullable Object> follow(List<Hop> route, @Nullable PlainType type, List<@Nullable Object> values) {
        if (route.isEmpty()) {
            return values;
        }
        Hop hop = route.get(0);
        if (hop.equals(Hop.INTO_VIEW)) {
            return Batch.map(existing(values), view -> Operand.of(route.subList(1, route.size()), type), this::values);
        }
        return Batch.map(values, value -> steps.site(hop.step(), value), (site, group) -> {
            if (site.isEmpty()) {
                return follow(
                        route.subList(1, route.size()), type, passing(hop.guard(), steps.step(hop.step(), group)));
            }
            List<@Nullable Object> keys = keyReader.keys(site.get(), group);
            return Batch.each(
                    keys, copies.database(site.get()).values(site.get(), distinct(keys), Operand.of(route, type))::get);
        });
    }

    private List<@Nullable Object> inDatabase(Filter filter, ObjectType entity, List<@Nullable Object> values) {
        List<@Nullable Object> keys = keyReader.keys(entity, values);
        Set<Object> matching = copies.database(entity).matching(entity, distinct(keys), filter);
        return Batch.each(keys, key -> matching.contains(key) ? key : null);
    }

    private BitSet inMemory(Filter.Has has, List<@Nullable Object> values) {
        if (!(has.step() instanceof Step.Each)) {
            List<@Nullable Object> reached = steps.step(has.step(), values);
            return test(
                    has.filter(),
                    readsProperty(has.filter())
                                    || (has.step() instanceof Step.Read read && read.sight() == Step.Sight.STORED)
                            ? reached
                            : existing(reached));
        }
        return present(Batch.each(steps.counts(has.filter(), values), count -> count.equals(0L) ? null : count));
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
