package io.queryspec.internal.path;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.PeriodUnit;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.Summary;
import io.queryspec.internal.select.ListFields;
import io.queryspec.internal.settings.Feature;
import io.queryspec.internal.settings.Setting;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The words that may end a path: a total after a list, {@code lower} after a text, and a period after a date. */
record PathWords(BinderState state, PathResolver.Purpose purpose, String parameter) {
    private static final String LOWER = "lower";

    /** Empty where the names speak of the elements. */
    Optional<ResolvedPath> afterList(ResolvedPath at, ValueType element, List<String> names) {
        if (names.isEmpty() || purpose == PathResolver.Purpose.AIM) {
            return Optional.empty();
        }
        String name = names.get(0);
        Lens lens = at.lens();
        if (names.size() == 1 && name.endsWith("count") && ListFields.isOwn(name, element, lens)) {
            return Optional.of(size(at, element));
        }
        return Summary.Kind.named(ListFields.plain(name))
                .filter(kind -> ListFields.isWord(name, kind.toString(), element, lens))
                .map(kind -> total(at, kind, element, names.subList(1, names.size())));
    }

    ResolvedPath size(ResolvedPath at, ValueType element) {
        return at.then(
                        new Step.Size(state.guards().filter(element, at.lens())),
                        Filter.TRUE,
                        state.model().plain(Long.class))
                .within(null);
    }

    private ResolvedPath total(ResolvedPath at, Summary.Kind kind, ValueType element, List<String> argument) {
        if (argument.isEmpty() && !(element.unadapted() instanceof PlainType)) {
            throw Faults.unsupported(
                    parameter, "Name the property to take the " + kind + " of, as in list." + kind + ".price.");
        }
        state.use(Feature.TOTALS, at.lens());
        return total(
                at, kind, element, new OperandBinder(state, parameter).aggregated(kind, at.restart(element), argument));
    }

    ResolvedPath total(ResolvedPath at, Summary.Kind kind, ValueType element, Operand operand) {
        Step.Total total = new Step.Total(kind, state.guards().filter(element, at.lens()), operand);
        // Inside a column, every number is a decimal.
        boolean decimal = operand.type() != null
                && operand.type().kind() == PlainType.Kind.NUMBER
                && operand.reads().flatMap(List::stream).anyMatch(Property::isPacked);
        PlainType type = kind.adds() || decimal || operand.type() == null
                ? state.model().plain(total.isApproximate() ? Double.class : BigDecimal.class)
                : operand.type();
        ResolvedPath end = at.then(total, Filter.TRUE, type);
        return end.inEntity() ? end.stored() : end;
    }

    /** Empty where the names are no such word. */
    Optional<ResolvedPath> afterValue(ResolvedPath at, List<String> names) {
        // A database cannot tell a text inside untyped JSON from an object that has the word as a key.
        boolean untyped = at.packed() && at.hops().isEmpty();
        if (purpose == PathResolver.Purpose.AIM
                || names.size() > 1
                || untyped
                || !(at.type() instanceof PlainType plain)) {
            return Optional.empty();
        }
        String word = ListFields.plain(names.get(0));
        Optional<Step> step = word.equals(LOWER) && plain.javaType() == String.class
                ? Optional.of(new Step.Lower())
                : PeriodUnit.named(word)
                        .filter(unit -> PeriodUnit.fits(plain))
                        .map(unit ->
                                new Step.Period(unit, plain, state.settings().get(Setting.ZONE)));
        if (purpose != PathResolver.Purpose.GROUP
                && step.filter(Step.Period.class::isInstance).isPresent()) {
            throw new QueryException(
                    Fault.Code.UNKNOWN_PROPERTY,
                    parameter,
                    "A date has '" + word
                            + "' only inside 'by'. Search the date itself for a period, as in search[date]=2024-03.");
        }
        if (step.isPresent() && at.converted()) {
            throw Faults.unsupported(
                    parameter, "This property is stored through a converter, so it has no '" + word + "'.");
        }
        step.filter(Step.Lower.class::isInstance).ifPresent(lower -> state.use(Feature.LOWER, at.lens()));
        return step.map(next -> text(at, next));
    }

    /** A view's earliest or latest date has the least or the greatest of the periods. */
    private ResolvedPath text(ResolvedPath at, Step step) {
        PlainType text = state.model().plain(String.class);
        return at.last() instanceof Step.Total total
                ? at.along(at.hops().subList(0, at.hops().size() - 1))
                        .then(
                                new Step.Total(
                                        total.kind(),
                                        total.filter(),
                                        total.operand().then(step, text)),
                                Filter.TRUE,
                                text)
                : at.then(step, Filter.TRUE, text);
    }
}
