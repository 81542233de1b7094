package io.queryspec.internal.bind;

import static java.util.Objects.requireNonNull;

import io.queryspec.Condition;
import io.queryspec.Condition.Operator;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Binds a condition to a filter. */
final class Conditions {
    private final Context context;
    private final String prefix;

    /** {@code prefix} is the parameter that faults are reported under. */
    Conditions(Context context, String prefix) {
        this.context = context;
        this.prefix = prefix;
    }

    Filter bind(Condition condition, Route from) {
        if (condition instanceof Condition.Not not) {
            return Filter.not(bind(not.test(), from));
        }
        if (condition instanceof Condition.Test test) {
            return test(test, from, Paths.names(test.path()));
        }
        Faults faults = new Faults();
        List<Filter> filters = new ArrayList<>();
        for (Condition part :
                condition instanceof Condition.All all ? all.conditions() : ((Condition.Any) condition).conditions()) {
            filters.add(faults.attempt(() -> bind(part, from), Filter.TRUE));
        }
        faults.throwIfAny();
        return condition instanceof Condition.All ? SharedPaths.all(filters) : SharedPaths.any(filters);
    }

    private Filter test(Condition.Test test, Route from, List<String> names) {
        String parameter = prefix + "[" + test.path() + "]";
        List<Operands.Term> terms = new ArrayList<>(1);
        QueryException misfit = null;
        for (Route.End end : new Paths(context, Paths.Purpose.SEARCH, parameter).resolve(from, names)) {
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
        return Operands.where(terms);
    }

    private Operands.Term term(Condition.Test test, Route.End end, String parameter) {
        Route route = end.route();
        if (end instanceof Route.Virtual virtual) {
            return Operands.Term.present(route.hops(), computed(test, virtual, parameter));
        }
        if (end instanceof Route.Late late) {
            return late(test, late, parameter);
        }
        boolean text = route.type() instanceof PlainType plain
                && plain.javaType() == String.class
                && !(!route.hops().isEmpty()
                        && route.hops().get(route.hops().size() - 1).step() instanceof Step.Each);
        if (test.operator() == Operator.IS_NULL || (test.operator() == Operator.IS_EMPTY && !text)) {
            return Operands.Term.absent(
                    route.type() instanceof ValueType.MapType map
                            ? Hop.append(
                                    route.hops(),
                                    new Hop(Step.EACH, context.guards().filter(map.value(), route.lens())))
                            : route.hops());
        }
        Route value = route.type() instanceof ObjectType relation ? id(route, relation, parameter) : route;
        if (!(value.type() instanceof PlainType plain)) {
            throw Faults.unsupported(
                    parameter,
                    "Only null can be asked of this property. Search for a value inside it, with a dotted path.");
        }
        Filter filter = new Values(plain, context, parameter).filter(test.operator(), test.values());
        if (value.converted() && plain.kind() != PlainType.Kind.CONSTANT && !Values.isEquality(filter)) {
            throw Faults.unsupported(
                    parameter,
                    "This property is stored through a converter, so only equality and null can be asked of it.");
        }
        return Operands.Term.present(value.hops(), filter);
    }

    /** A path that ends in a relation stands for its id. */
    Route id(Route route, ObjectType relation, String parameter) {
        if (relation.ids().size() != 1
                || !route.lens().sees(relation, relation.ids().get(0))) {
            throw Faults.unsupported(
                    parameter,
                    "This object has no single id to compare. Name one of its properties, with a dotted path.");
        }
        Property id = relation.ids().get(0);
        Route.End end = new Paths(context, Paths.Purpose.SEARCH, parameter)
                .resolve(route, List.of(route.lens().key(relation, id)))
                .get(0);
        return end.route().type() instanceof ObjectType inner ? id(end.route(), inner, parameter) : end.route();
    }

    /** A real type that lacks the property, or that the value does not fit, is no fault: the value there is null. */
    private Operands.Term late(Condition.Test test, Route.Late late, String parameter) {
        if (test.operator() == Operator.REGEX || test.operator() == Operator.REGEX_IGNORE_CASE) {
            new Values(context.model().plain(String.class), context, parameter).filter(test.operator(), test.values());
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
                                return test(each, late.route().restart(real), late.rest());
                            } catch (QueryException e) {
                                return Filter.of(ofAbsent && e.code() == Fault.Code.UNKNOWN_PROPERTY);
                            }
                        })
                        .toList())));
        return new Operands.Term(
                late.route().hops(), filter, ofAbsent ? Operands.IfAbsent.HOLDS : Operands.IfAbsent.FAILS);
    }

    private Filter computed(Condition.Test test, Route.Virtual virtual, String parameter) {
        List<String> values = switch (test.operator()) {
            case EQUAL, EQUAL_IGNORE_CASE, IN -> test.values();
            case RANGE, OPEN_RANGE -> List.of(Values.asText(test.operator(), test.values()));
            default ->
                throw Faults.unsupported(
                        parameter,
                        Faults.quote(virtual.computation().name())
                                + " takes a plain value. Put \" before one that starts with a sign.");
        };
        context.settings().check(Setting.MAX_TERMS, values.size(), parameter, "search terms");
        Route at = virtual.route();
        Condition condition = Condition.anyOf(
                values.stream().map(virtual.computation().function()).toList());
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
