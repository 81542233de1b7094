package io.queryspec.internal.path;

import static java.util.Objects.requireNonNull;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.condition.ElementWord;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.settings.Feature;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.value.ValueReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Binds a condition to a filter. */
public final class ConditionBinder {
    private final BinderState state;
    private final String prefix;
    private final String within;

    /** {@code prefix} is the parameter that faults are reported under. */
    public ConditionBinder(BinderState state, String prefix) {
        this(state, prefix, "");
    }

    /** {@code within} is the path to the element that the condition speaks of. */
    ConditionBinder(BinderState state, String prefix, String within) {
        this.within = within;
        this.state = state;
        this.prefix = prefix;
    }

    public Filter bind(Condition condition, PathStart from) {
        if (condition instanceof Condition.Elements node) {
            return new ElementsBinder(state, prefix, within).bind(node, from);
        }
        if (condition instanceof Condition.Not not) {
            return Filter.not(bind(not.test(), from));
        }
        if (condition instanceof Condition.Test test) {
            return test(test, from, PathResolver.names(test.path()));
        }
        Faults faults = new Faults();
        List<Filter> filters = new ArrayList<>();
        for (Condition part :
                condition instanceof Condition.All all ? all.conditions() : ((Condition.Any) condition).conditions()) {
            filters.add(faults.attempt(() -> bind(part, from), Filter.TRUE));
        }
        faults.throwIfAny();
        if (condition instanceof Condition.All all) {
            new SearchNotices(state).ofEqualities(all.conditions(), from);
            return FilterJoin.all(filters);
        }
        return FilterJoin.any(filters);
    }

    private Filter test(Condition.Test test, PathStart from, List<String> names) {
        String parameter = prefix + "[" + ElementWord.join(within, test.path()) + "]";
        List<TermFilter.Term> terms = new ArrayList<>(1);
        QueryException misfit = null;
        for (ResolvedPath.End end :
                from.resolve(new PathResolver(state, PathResolver.Purpose.SEARCH, parameter), names)) {
            try {
                terms.add(term(test, end, parameter));
            } catch (QueryException e) {
                // Of two subtypes' properties with one name, the value need only fit one.
                misfit = e;
            }
        }
        if (terms.isEmpty()) {
            throw requireNonNull(misfit);
        }
        return TermFilter.where(terms);
    }

    private TermFilter.Term term(Condition.Test test, ResolvedPath.End end, String parameter) {
        ResolvedPath resolved = end.resolved();
        if (end instanceof ResolvedPath.Virtual virtual) {
            return TermFilter.Term.present(resolved.hops(), computed(test, virtual, parameter));
        }
        if (end instanceof ResolvedPath.Late late) {
            return late(test, late, parameter);
        }
        if (resolved.last() instanceof Step.Lower) {
            return lowered(test, resolved, parameter);
        }
        if (resolved.last() instanceof Step.Period period) {
            return test.operator() == Operator.IS_NULL || test.operator() == Operator.IS_EMPTY
                    ? TermFilter.Term.absent(resolved.hops())
                    : TermFilter.Term.present(
                            resolved.hops(),
                            new PeriodKeySearch(
                                            period.unit(),
                                            state.values((PlainType) resolved.type(), parameter),
                                            parameter)
                                    .filter(test));
        }
        boolean text = resolved.type() instanceof PlainType plain
                && plain.javaType() == String.class
                && !(resolved.last() instanceof Step.Each);
        if (test.operator() == Operator.IS_NULL || (test.operator() == Operator.IS_EMPTY && !text)) {
            // A map that has only hidden entries is shown as an empty one.
            if (resolved.type() instanceof ValueType.MapType && resolved.lens().narrowsEntries(state.model())) {
                throw Faults.unsupported(
                        parameter, "This map cannot be tested as a whole. Name one of its keys, with a dotted path.");
            }
            return TermFilter.Term.absent(
                    resolved.type() instanceof ValueType.MapType map
                            ? Hop.append(
                                    resolved.hops(),
                                    new Hop(Step.EACH, state.guards().filter(map.value(), resolved.lens())))
                            : resolved.hops());
        }
        ResolvedPath value =
                resolved.type() instanceof ObjectType relation ? id(resolved, relation, parameter) : resolved;
        if (!(value.type() instanceof PlainType plain)) {
            throw Faults.unsupported(
                    parameter,
                    "Only null can be asked of this property. Search for a value inside it, with a dotted path.");
        }
        ValueReader values = state.values(plain, parameter);
        if (plain.kind() == PlainType.Kind.TEMPORAL && test.values().stream().anyMatch(values::isPeriod)) {
            state.use(Feature.PERIODS, value.lens());
        }
        Filter filter = values.filter(test.operator(), test.values());
        if (value.converted() && plain.kind() != PlainType.Kind.CONSTANT && !ValueReader.isEquality(filter)) {
            throw Faults.unsupported(
                    parameter,
                    "This property is stored through a converter, so only equality and null can be asked of it.");
        }
        new SearchNotices(state).ofTime(test, values, parameter);
        return TermFilter.Term.present(value.hops(), filter);
    }

    /** Where the text itself can be tested whatever its letter case, it is: a database then lowers both sides by its own rules. */
    private TermFilter.Term lowered(Condition.Test test, ResolvedPath lower, String parameter) {
        Operator onText = switch (test.operator()) {
            case EQUAL -> Operator.EQUAL_IGNORE_CASE;
            case REGEX -> Operator.REGEX_IGNORE_CASE;
            case IN, GREATER, AT_LEAST, LESS, AT_MOST, RANGE, OPEN_RANGE -> null;
            default -> test.operator();
        };
        return onText != null
                ? term(
                        new Condition.Test(test.path(), onText, test.values()),
                        new ResolvedPath.Value(
                                lower.along(lower.hops().subList(0, lower.hops().size() - 1))),
                        parameter)
                : TermFilter.Term.present(
                        lower.hops(),
                        state.values((PlainType) lower.type(), parameter)
                                .filter(
                                        test.operator(),
                                        test.values().stream()
                                                .map(Comparison::fold)
                                                .toList()));
    }

    /** A path that ends in a relation stands for its id. */
    public ResolvedPath id(ResolvedPath resolved, ObjectType relation, String parameter) {
        if (relation.ids().size() != 1
                || !resolved.lens().sees(relation, relation.ids().get(0))) {
            throw Faults.unsupported(
                    parameter,
                    "This object has no single id to compare. Name one of its properties, with a dotted path.");
        }
        Property id = relation.ids().get(0);
        ResolvedPath.End end = new PathResolver(state, PathResolver.Purpose.SEARCH, parameter)
                .resolve(resolved, List.of(resolved.lens().key(relation, id)))
                .get(0);
        return end.resolved().type() instanceof ObjectType inner
                ? id(end.resolved(), inner, parameter)
                : end.resolved();
    }

    /** A real type that lacks the property, or that the value does not fit, is no fault: the value there is null. */
    private TermFilter.Term late(Condition.Test test, ResolvedPath.Late late, String parameter) {
        if (test.operator() == Operator.REGEX || test.operator() == Operator.REGEX_IGNORE_CASE) {
            state.values(state.model().plain(String.class), parameter).filter(test.operator(), test.values());
        }
        boolean ofAbsent = test.operator() == Operator.IS_NULL;
        // Of a list of values, some may fit one type and some another.
        List<Condition.Test> tests = test.operator() == Operator.IN
                ? test.values().stream()
                        .map(value -> new Condition.Test(test.path(), Operator.EQUAL, List.of(value)))
                        .toList()
                : List.of(test);
        Map<ValueType, Filter> known = new ConcurrentHashMap<>();
        Filter filter = new Filter.Late(real -> known.computeIfAbsent(
                real,
                unused -> Filter.any(tests.stream()
                        .map(each -> {
                            try {
                                return test(each, late.resolved().restart(real), late.rest());
                            } catch (QueryException e) {
                                return Filter.of(ofAbsent && e.code() == Fault.Code.UNKNOWN_PROPERTY);
                            }
                        })
                        .toList())));
        return new TermFilter.Term(
                late.resolved().hops(), filter, ofAbsent ? TermFilter.IfAbsent.HOLDS : TermFilter.IfAbsent.FAILS);
    }

    /** Only a value tells which names a function needs. One that needs a hidden name must not be refused as one that exists. */
    void requireVisible(ResolvedPath.Virtual virtual, String parameter) {
        try {
            computed(new Condition.Test("", Operator.EQUAL, List.of("1")), virtual, parameter);
        } catch (RuntimeException e) {
            if (e instanceof QueryException fault && fault.code() == Fault.Code.UNKNOWN_PROPERTY) {
                throw fault;
            }
        }
    }

    private Filter computed(Condition.Test test, ResolvedPath.Virtual virtual, String parameter) {
        List<String> values = switch (test.operator()) {
            case EQUAL, EQUAL_IGNORE_CASE, IN -> test.values();
            case RANGE, OPEN_RANGE -> List.of(ValueReader.asText(test.operator(), test.values()));
            default -> {
                requireVisible(virtual, parameter);
                throw Faults.unsupported(
                        parameter,
                        Faults.quote(virtual.computation().name())
                                + " takes a plain value. Put \" before one that starts with a sign.");
            }
        };
        if (values.size() != 1) {
            requireVisible(virtual, parameter);
        }
        state.settings().check(Setting.MAX_TERMS, values.size(), parameter, "search terms");
        ResolvedPath at = virtual.resolved();
        Condition condition = Condition.anyOf(values.stream()
                .map(virtual.computation().function())
                .map(Conjunction::read)
                .toList());
        try {
            return bind(condition, at.restart(at.type()).through(at.lens().asApplication()));
        } catch (QueryException e) {
            // The condition may hold a name that this caller must not learn.
            boolean hidden = e.faults().stream().anyMatch(fault -> fault.code() == Fault.Code.UNKNOWN_PROPERTY);
            throw hidden
                    ? at.lens()
                            .unknown(
                                    (ObjectType) at.type(),
                                    virtual.computation().name(),
                                    parameter)
                    : new QueryException(e.code(), parameter, e.faults().get(0).message());
        }
    }
}
