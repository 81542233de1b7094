package io.queryspec.internal.memory;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.Aggregation;
import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Step;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes one step of a path from many values at once. */
record StepReader(Unwrapper unwrapper, LoadState loadState, FreshCopies copies, Budget budget, Evaluator evaluator) {

    /** The entity whose database must take this step; empty if the value has all that it needs. */
    Optional<ObjectType> site(Step step, Object value) {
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

    List<@Nullable Object> step(Step step, List<@Nullable Object> values) {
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
            return new EntryReader(unwrapper, evaluator)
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
                    evaluator::values);
        }
        // A list in memory is in the order of its positions already.
        return Batch.each(
                evaluator.existing(real),
                value -> step instanceof Step.NameOfType name
                        ? (name.declared().isDto() ? name.declared() : unwrapper.realType(value)).name()
                        : null);
    }

    private List<@Nullable Object> read(Step.Read step, ObjectType type, List<@Nullable Object> objects) {
        Property declared = step.property();
        Property real = requireNonNullElse(type.javaProperty(declared.javaName()), declared);
        boolean known = declared.owner().family().contains(type);
        // A subtype that the binder has not seen may hide what its supertype shows. It hides nothing from a rule.
        if (!known && step.sight() == Step.Sight.SHOWN && mayShowLess(type, real, declared)) {
            return Batch.each(objects, object -> null);
        }
        List<@Nullable Object> readable =
                copies.opened(objects, object -> type.isStoredEntity() && !loadState.isAtHand(object, real));
        // Only the server's own conditions reach an attribute whose getter changes it, and they mean what is stored.
        boolean raw =
                ((known && declared.owner().kind() == ObjectType.Kind.ENTITY) || step.sight() == Step.Sight.STORED)
                        && real.attribute() != null
                        && !real.isStored();
        return Batch.each(readable, object -> {
            budget.step();
            Object value = unwrapper.plain(raw ? real.readField(object) : copies.read(real, object));
            if (real.type() instanceof ValueType.ListType) {
                unwrapper.refuseConverted(value);
            }
            return value;
        });
    }

    private boolean mayShowLess(ObjectType subtype, Property real, Property declared) {
        return !real.exposure().equals(declared.exposure())
                || !real.hiddenInside().equals(declared.hiddenInside())
                || (real.type() instanceof ValueType.AdaptedType adapted && !isAdaptedAlike(adapted, real, declared))
                || (subtype.isAdaptedUnlike(declared.owner()) && !declared.isId());
    }

    /** Behind {@code Object}, a value goes through the adapter of its class. */
    private boolean isAdaptedAlike(ValueType.AdaptedType adapted, Property real, Property declared) {
        ValueType expected =
                declared.type() instanceof ValueType.AnyType ? unwrapper.typeOfClass(real) : declared.type();
        return expected instanceof ValueType.AdaptedType other
                && other.adapter().equals(adapted.adapter());
    }

    /** How many elements of each list pass. */
    List<@Nullable Object> counts(Filter filter, List<@Nullable Object> lists) {
        ElementLists elements = elements(lists);
        BitSet passing = evaluator.test(filter, elements.distinct());
        return elements.each(places -> places.filter(passing::get).count());
    }

    private List<@Nullable Object> totals(Step.Total total, List<@Nullable Object> lists) {
        ElementLists elements = elements(lists);
        BitSet passing = evaluator.test(total.filter(), elements.distinct());
        List<@Nullable Object> values = evaluator.values(total.operand(), Batch.keep(elements.distinct(), passing));
        return elements.each(places -> Aggregation.of(
                total, Batch.pick(values, places.filter(passing::get).boxed().toList())));
    }

    ElementLists elements(List<@Nullable Object> lists) {
        return new ElementLists(copies.opened(lists, Hollow.class::isInstance), unwrapper, budget);
    }
}
