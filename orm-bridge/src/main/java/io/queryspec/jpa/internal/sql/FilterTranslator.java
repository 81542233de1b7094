package io.queryspec.jpa.internal.sql;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.jpa.internal.column.ColumnFacts;
import io.queryspec.jpa.internal.vendor.Mappings;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates filters. A list is searched with EXISTS, never a join, so that an object appears once. */
final class FilterTranslator {
    /**
     * Negations are pushed down to the tests. There SQL's "unknown" is guarded against, and no provider meets a double
     * negation, which Hibernate takes for a single one.
     */
    private enum Sign {
        HOLDS,
        FAILS;

        Sign opposite() {
            return this == HOLDS ? FAILS : HOLDS;
        }
    }

    private final CriteriaBuilder cb;
    private final ColumnFacts facts;
    private final PackedTranslator packed;
    private final Navigator navigator;
    private final Subqueries subqueries;
    private final ComparisonTranslator comparisons;
    private final OperandTranslator operands;

    FilterTranslator(ColumnFacts facts, Navigator navigator, ComparisonTranslator comparisons) {
        this.facts = facts;
        this.packed = new PackedTranslator(facts, navigator, comparisons);
        this.cb = facts.vendor().builder();
        this.navigator = navigator;
        this.subqueries = navigator.subqueries();
        this.comparisons = comparisons;
        this.operands = new OperandTranslator(facts, navigator, this, comparisons);
    }

    OperandTranslator operands() {
        return operands;
    }

    /** As conditions of which all must hold: none for a filter that always does. */
    List<Predicate> of(Filter filter, CriteriaPosition at) {
        Predicate found = navigator.isLoose(at) ? isElement(at) : null;
        return Stream.concat(
                        Stream.concat(Stream.ofNullable(found), navigator.gaps().lackedByEntering(at).stream()),
                        filter.equals(Filter.TRUE)
                                ? Stream.empty()
                                : Stream.of(translate(filter, at, ofColumn(at), Sign.HOLDS)))
                .toList();
    }

    /** Holds where an outer join has found an element. Null if nothing tells. */
    @Nullable
    Predicate isElement(CriteriaPosition at) {
        return at.type() == null
                ? cb.isNotNull(navigator.term(at))
                : at.entity().hasId() ? presence(at) : presenceOfParts(at, at.entity());
    }

    PackedTranslator packed() {
        return packed;
    }

    /** Holds where the place has a value, and that value passes. */
    Predicate present(Filter filter, CriteriaPosition at) {
        return present(filter, at, Sign.HOLDS);
    }

    private Predicate present(Filter filter, CriteriaPosition at, Sign sign) {
        Predicate presence = needsValue(filter) && (sign == Sign.HOLDS || !hasTest(filter)) ? null : presence(at);
        if (presence != null && filter.equals(Filter.TRUE)) {
            return signed(presence, sign);
        }
        Predicate passes = translate(filter, at, ofColumn(at), sign);
        return presence == null ? passes : all(List.of(signed(presence, sign), passes), sign);
    }

    private Function<Filter.Test, ColumnForm> ofColumn(CriteriaPosition at) {
        return test -> at.path().isEmpty() || at.last().storage() == OrmMapping.Storage.COLUMN
                ? ColumnForm.of(test, navigator.term(at), navigator.attribute(at), facts)
                : ColumnForm.asMapped(navigator.term(at));
    }

    /** Null unless a computed value is there and passes some tests. {@code value} is asked once for each. */
    Expression<?> flag(Filter tests, CriteriaPosition at, Operand operand, Supplier<Expression<?>> value) {
        Predicate passes = tests.equals(Filter.TRUE)
                ? cb.isNotNull(value.get())
                : translate(tests, at, computed(at, operand, value), Sign.HOLDS);
        return subqueries.flag(passes);
    }

    /** A minimum or a maximum compares as its column does. */
    private Function<Filter.Test, ColumnForm> computed(
            CriteriaPosition at, Operand operand, Supplier<Expression<?>> value) {
        return test -> ColumnFacts.isOfColumn(operand)
                ? ColumnForm.of(test, value.get(), navigator.attribute(at).after(operand), facts)
                : ColumnForm.asMapped(value.get());
    }

    /** {@code value} is what the filter's own tests compare. */
    private Predicate translate(
            Filter filter, CriteriaPosition at, Function<Filter.Test, ColumnForm> value, Sign sign) {
        if (filter instanceof Filter.Has has) {
            return has(has.step(), has.filter(), at, sign);
        }
        if (filter instanceof Filter.Test test) {
            return signed(comparisons.test(test, value.apply(test)), sign);
        }
        if (filter instanceof Filter.Not not) {
            return translate(not.filter(), at, value, sign.opposite());
        }
        List<Filter> parts = filter instanceof Filter.All all
                ? all.filters()
                : ((Filter.Any) filter)
                        .filters().stream()
                                .filter(part -> !asksForImpossibleNull(part, at))
                                .toList();
        Sign junction = filter instanceof Filter.All ? sign : sign.opposite();
        if (parts.isEmpty()) {
            // EclipseLink drops an empty conjunction or disjunction, whichever it is.
            return all(opposites(at), junction.opposite());
        }
        List<Predicate> translated = new ArrayList<>();
        for (Filter part : parts) {
            int tables = navigator.tables();
            Predicate predicate = translate(part, at, value, sign);
            translated.add(
                    junction == Sign.HOLDS && navigator.tables() > tables ? subqueries.fenced(predicate) : predicate);
        }
        return all(translated, junction);
    }

    /** Two conditions of which just one holds. An embedded value as a whole may be neither null nor not null. */
    private List<Predicate> opposites(CriteriaPosition at) {
        if (at.type() != null && !at.entity().hasId()) {
            CriteriaPosition element = at.along(List.of());
            Predicate present = isElement(element);
            if (present != null) {
                return List.of(cb.not(requireNonNull(isElement(element))), present);
            }
        }
        Expression<?> anything =
                at.type() != null && at.entity().hasId() ? navigator.key(at).get(0) : navigator.term(at);
        return List.of(cb.isNull(anything), cb.isNotNull(anything));
    }

    /** Every cursor asks for the nulls that come last, and that would keep an index from starting at it. */
    private boolean asksForImpossibleNull(Filter filter, CriteriaPosition at) {
        List<Hop> route = new ArrayList<>();
        Filter rest = filter instanceof Filter.Not not ? not.filter() : Filter.FALSE;
        while (rest instanceof Filter.Has has && has.step() instanceof Step.Read) {
            route.add(Hop.of(has.step()));
            rest = has.filter();
        }
        return rest.equals(Filter.TRUE)
                && at.from() instanceof Root
                && at.path().isEmpty()
                && !facts.mayBeNull(navigator.attribute(at), Operand.of(route, null))
                && ((Step.Read) route.get(route.size() - 1).step()).property().type() instanceof PlainType;
    }

    /** A conjunction; of negated parts, the disjunction that is its negation. */
    private Predicate all(List<Predicate> parts, Sign sign) {
        return sign == Sign.HOLDS ? navigator.all(parts) : navigator.any(parts);
    }

    private Predicate signed(Predicate predicate, Sign sign) {
        return sign == Sign.HOLDS ? predicate : cb.not(predicate);
    }

    private Predicate has(Step step, Filter filter, CriteriaPosition at, Sign sign) {
        if (facts.vendor().lacks(step)) {
            return translate(Filter.FALSE, at, ofColumn(at), sign);
        }
        if (step instanceof Step.Cast cast && cast.isOfEmbedded()) {
            return ofClass(cast.type(), filter, at, sign);
        }
        if (step instanceof Step.Read read && read.property().isPacked()) {
            Predicate passes = packed.passes(filter, at.into(read.property()));
            return sign == Sign.HOLDS ? passes : packed.not(passes);
        }
        if (step instanceof Step.Read read && navigator.gaps().mustEnter(at, read)) {
            return has(Step.EACH, Filter.all(navigator.reachable(read), filter), at.into(read.property()), sign);
        }
        if (step instanceof Step.Read read && !navigator.isFull(at, read)) {
            return present(Filter.all(navigator.reachable(read), filter), navigator.read(at, read), sign);
        }
        if (step instanceof Step.Size || step instanceof Step.Total) {
            return total(step, filter, at, sign);
        }
        if (step instanceof Step.Lower || step instanceof Step.Period) {
            Predicate passes = filter.equals(Filter.TRUE)
                    ? null
                    : translate(filter, at, test -> ColumnForm.asMapped(operands.text(step, at)), sign);
            Predicate present = signed(cb.isNotNull(navigator.term(at)), sign);
            return passes == null ? present : all(List.of(present, passes), sign);
        }
        if (step instanceof Step.Entry entry) {
            return entry(entry, filter, at, sign);
        }
        if (step instanceof Step.Each && subqueries.prefersSets(at)) {
            return inSet(filter, at, sign);
        }
        Subqueries.Nested nested =
                subqueries.nest(at, step instanceof Step.Cast cast ? cast.type() : at.entity(), Object.class);
        CriteriaPosition inside = step instanceof Step.Each ? navigator.enter(nested.start()) : nested.start();
        return signed(
                subqueries.exists(
                        nested, of(step instanceof Step.Read ? new Filter.Has(step, filter) : filter, inside)),
                sign);
    }

    /** Holds where an embedded value is of a class or below it, and passes. */
    private Predicate ofClass(ObjectType embeddable, Filter filter, CriteriaPosition at, Sign sign) {
        Mappings mappings = facts.vendor().mappings();
        ObjectType declared =
                at.path().isEmpty() ? at.entity() : (ObjectType) at.last().storedType();
        if (!mappings.storesSubtypes(declared.javaType())) {
            return translate(declared.isA(embeddable) ? filter : Filter.FALSE, at, ofColumn(at), sign);
        }
        if (!mappings.testsEmbeddedClasses()) {
            throw Faults.unsupported(
                    "search",
                    "This depends on the class of an embedded value, which the database cannot be asked for.");
        }
        // False, not null, where there is no value.
        Predicate isOf = cb.isNotNull(subqueries.flag(navigator.any(embeddable.concrete().stream()
                .map(type -> cb.equal(at.value().type(), type.javaType()))
                .toList())));
        return all(List.of(signed(isOf, sign), translate(filter, at, ofColumn(at), sign)), sign);
    }

    /** "Some element passes" as: the owner is among those that have such an element. */
    private Predicate inSet(Filter filter, CriteriaPosition list, Sign sign) {
        Expression<?> key = navigator.key(list).get(0);
        Subqueries.Nested nested = subqueries.nest(
                list,
                list.entity(),
                MethodType.methodType(key.getJavaType()).wrap().returnType());
        Subquery<?> owners = subqueries.keys(nested, of(filter, navigator.enter(nested.start())));
        return all(List.of(signed(cb.isNotNull(key), sign), signed(key.in(owners), sign)), sign);
    }

    private Predicate total(Step total, Filter tests, CriteriaPosition list, Sign sign) {
        Operand operand = Operand.of(List.of(Hop.of(total)), null);
        if (subqueries.testsInSelect()
                && (total instanceof Step.Total
                        || tests(tests) > 2
                        || operands.totals().isTabulated(list))) {
            // One subquery serves all the tests, and its flag has two values where the total may be null.
            return signed(
                    cb.isNotNull(operands.totals().flag(total, list, value -> flag(tests, list, operand, value))),
                    sign);
        }
        Supplier<Expression<?>> value = () -> operands.totals().of(total, list);
        Predicate passes = translate(tests, list, computed(list, operand, value), sign);
        return operand.zero() != null ? passes : all(List.of(signed(cb.isNotNull(value.get()), sign), passes), sign);
    }

    private static int tests(Filter filter) {
        if (filter instanceof Filter.Not not) {
            return tests(not.filter());
        }
        return filter instanceof Filter.Test
                ? 1
                : (filter instanceof Filter.All all ? all.filters() : ((Filter.Any) filter).filters())
                        .stream().mapToInt(FilterTranslator::tests).sum();
    }

    /** The entry under the first key passes, or there is none and the same holds for the other keys. */
    private Predicate entry(Step.Entry entry, Filter filter, CriteriaPosition map, Sign sign) {
        List<Object> keys = entry.keys();
        Predicate first = signed(hasEntry(keys.get(0), Filter.all(entry.guard(), filter), map), sign);
        if (keys.size() == 1) {
            return first;
        }
        Predicate missing = signed(hasEntry(keys.get(0), entry.guard(), map), sign.opposite());
        Step.Entry others = new Step.Entry(keys.subList(1, keys.size()), entry.guard());
        return all(List.of(first, all(List.of(missing, entry(others, filter, map, sign)), sign)), sign.opposite());
    }

    Predicate hasEntry(Object key, Filter filter, CriteriaPosition map) {
        Subqueries.Nested nested = subqueries.nest(map, map.entity(), Object.class);
        CriteriaPosition value = navigator.enter(nested.start());
        return subqueries.exists(
                nested,
                Stream.concat(Stream.of(hasKey(value, List.of(key))), of(filter, value).stream())
                        .toList());
    }

    Predicate hasKey(CriteriaPosition entry, List<Object> keys) {
        return comparisons.in(((MapJoin<?, ?, ?>) entry.from()).key(), keys);
    }

    /** Null where there always is a value: a collection, or an embedded object that holds one. */
    @Nullable
    Predicate presence(CriteriaPosition at) {
        if (at.path().isEmpty()) {
            return cb.isNotNull(navigator.key(at).get(0));
        }
        Property property = at.last();
        if (property.storage() != OrmMapping.Storage.EMBEDDED || !(property.type() instanceof ObjectType embeddable)) {
            return property.storage() == OrmMapping.Storage.COLUMN ? cb.isNotNull(navigator.term(at)) : null;
        }
        return presenceOfParts(at, embeddable);
    }

    private @Nullable Predicate presenceOfParts(CriteriaPosition at, ObjectType embeddable) {
        List<Predicate> parts = new ArrayList<>();
        for (Property part : embeddable.properties()) {
            if (part.storage() != OrmMapping.Storage.OPAQUE && !part.isAlias()) {
                Predicate presence = presence(navigator.read(at, part));
                if (presence == null) {
                    return at.entity().hasId() ? presence(at.along(List.of())) : null;
                }
                parts.add(presence);
            }
        }
        return parts.isEmpty() ? null : navigator.any(parts);
    }

    /** Whether a filter cannot be true of an absent value, so that presence need not be tested beside it. */
    private static boolean needsValue(Filter filter) {
        if (filter instanceof Filter.All all) {
            return all.filters().stream().anyMatch(FilterTranslator::needsValue);
        }
        if (filter instanceof Filter.Any any) {
            return any.filters().stream().allMatch(FilterTranslator::needsValue);
        }
        if (filter instanceof Filter.Has has && has.step() instanceof Step.Read read) {
            OrmMapping.Storage storage = read.property().storage();
            return storage == OrmMapping.Storage.COLUMN
                    || storage == OrmMapping.Storage.TO_ONE
                    || needsValue(has.filter());
        }
        return filter instanceof Filter.Has has
                ? !(has.step() instanceof Step.Size || has.step() instanceof Step.Total)
                : filter instanceof Filter.Test;
    }

    /** Whether a filter compares the value itself, and so is unknown where that is null. */
    private static boolean hasTest(Filter filter) {
        if (filter instanceof Filter.All all) {
            return all.filters().stream().anyMatch(FilterTranslator::hasTest);
        }
        if (filter instanceof Filter.Any any) {
            return any.filters().stream().anyMatch(FilterTranslator::hasTest);
        }
        return filter instanceof Filter.Not not ? hasTest(not.filter()) : filter instanceof Filter.Test;
    }
}
